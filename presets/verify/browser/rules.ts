import type { Browser } from 'playwright-core';
import { isInherited, physical } from '../compare/properties';
import type { Look, Part, State } from '../look';
import { findRoots } from './in-page/elements';
import { rebuild } from './in-page/rebuild';
import { forcingOf } from './states';
import { Tab } from './tab';

/** The parts of the protocol's answer that are read. */
interface Declaration {
  name: string;
  value: string;
  important?: boolean;
  /** Only one that was written has it. Each longhand of a shorthand is listed too. */
  range?: unknown;
  longhandProperties?: { name: string }[];
}
interface Matches {
  inlineStyle?: { cssProperties: Declaration[] };
  matchedCSSRules?: {
    matchingSelectors: number[];
    rule: {
      origin: string;
      styleSheetId?: string;
      selectorList: { selectors: { text: string }[] };
      /** Both go from the innermost rule outwards. */
      nestingSelectors?: string[];
      media?: { text: string }[];
      style: { cssProperties: Declaration[] };
    };
  }[];
}

export interface Winner {
  /** Such as `.card { color: red }`. The rules that set its variables follow it. */
  text: string;
  /** The same without selectors, which a renaming changes. */
  declared: string;
  sheet?: string;
}

export interface Question {
  look: Look;
  state: State;
  element: number;
  part: Part;
  property: string;
}

/**
 * Asks Chromium which rule wins. That takes milliseconds for each element, and the old build has gone by the time that
 * it is clear which elements matter. So it is asked of a copy of the page, which has no scripts and no network.
 */
export class Cascade {
  #shown?: Look;
  #state?: State;
  readonly #sheets = new Map<string, number>();

  private constructor(readonly tab: Tab) {
    tab.session.on('CSS.styleSheetAdded', ({ header }) =>
      this.#sheets.set(header.styleSheetId, Number(/\d+$/.exec(header.sourceURL)?.[0])),
    );
  }

  static async open(browser: Browser): Promise<Cascade> {
    return new Cascade(await Tab.of(await browser.newPage({ javaScriptEnabled: false, offline: true })));
  }

  async winner({ look, state, element, part, property }: Question): Promise<Winner | undefined> {
    await this.#show(look, state);
    const nodeId = await this.tab.nodeId('elements', element);
    const answer = await this.tab.session.send('CSS.getMatchedStylesForNode', { nodeId });
    const pseudo = answer.pseudoElements?.find(({ pseudoType }) => part === `::${pseudoType}`);
    const levels: Matches[] = [
      ...(part ? [{ matchedCSSRules: pseudo?.matches }] : []),
      answer,
      ...(answer.inherited ?? []),
    ];

    const found = new Map<string, Winner | undefined>([[property, undefined]]);
    for (const name of found.keys()) {
      const candidates = isInherited(name) ? levels : levels.slice(0, 1);
      const winner = candidates.map((level) => this.#winnerIn(level, name, look)).find(Boolean);
      found.set(name, winner);
      for (const [variable] of winner?.declared.matchAll(/(?<=var\()--[^\s,)]+/g) ?? [])
        if (!found.has(variable)) found.set(variable, undefined);
    }
    const winners = [...found.values()].filter((winner) => winner !== undefined);
    const join = (key: 'text' | 'declared'): string => winners.map((winner) => winner[key]).join(' ');
    return winners[0] && { ...winners[0], text: join('text'), declared: join('declared') };
  }

  async #show(look: Look, state: State): Promise<void> {
    const { tab } = this;
    if (look !== this.#shown) {
      await tab.show(look.view);
      await tab.page.goto('data:text/html,<!doctype html>');
      await tab.run(rebuild, look.elements, look.sheets);
      await tab.run(findRoots);
      [this.#shown, this.#state] = [look, 'rest'];
    }
    if (state !== this.#state) await tab.force(forcingOf((this.#state = state), look.stateful));
  }

  /** The protocol lists rules from the weakest to the strongest, as if none were important. */
  #winnerIn(
    { matchedCSSRules = [], inlineStyle }: Matches,
    property: string,
    look: Look,
  ): Winner | undefined {
    const blocks = matchedCSSRules
      .filter(({ rule }) => rule.origin === 'regular')
      .map(({ rule, matchingSelectors }) => ({
        heads: [
          matchingSelectors.map((index) => rule.selectorList.selectors[index]?.text).join(', '),
          ...(rule.nestingSelectors ?? []),
          ...(rule.media ?? []).map(({ text }) => `@media ${text}`),
        ],
        sheet: look.sheets[this.#sheets.get(rule.styleSheetId ?? '') ?? -1]?.name,
        declaration: declarationOf(rule.style.cssProperties, property),
      }));
    const inline = declarationOf(inlineStyle?.cssProperties ?? [], property);
    const all = [...blocks, { heads: ['element.style'], sheet: undefined, declaration: inline }];
    const block =
      all.findLast((each) => each.declaration?.important) ?? all.findLast((each) => each.declaration);
    if (!block?.declaration) return undefined;
    const declared = `${block.declaration.name}: ${block.declaration.value}`;
    // Declarations that follow a nested rule, or stand in a nested @media, have no selector of their own.
    const text = block.heads.filter(Boolean).reduce((inner, head) => `${head} { ${inner} }`, declared);
    return { text, declared, sheet: block.sheet };
  }
}

/** The declaration of a block that sets a property, as it was written. */
function declarationOf(all: Declaration[], property: string): Declaration | undefined {
  const longhands = (each: Declaration): string[] =>
    [each, ...(each.longhandProperties ?? [])].map(({ name }) => name);
  const sets = (each: Declaration): boolean => longhands(each).map(physical).includes(property);
  const longhand = all.findLast(sets);
  if (!longhand) return undefined;
  const written = all.filter(({ range }) => range);
  // A shorthand with a variable in it does not list its longhands.
  const family = longhand.name.split('-')[0];
  return written.findLast(sets) ?? written.findLast(({ name }) => name.split('-')[0] === family) ?? longhand;
}
