/** Reads every string of a script that may name a class, mapped or not. */
import type { Node } from 'oxc-parser';
import { unlessBroken } from '../../core/base/errors';
import { SHEET } from '../../core/base/languages';
import { placer } from '../../core/base/lines';
import { splitQuery } from '../../core/base/paths';
import type { Project } from '../../core/project/project';
import { locate } from '../../core/resolve/redirects';
import { ClassValues } from '../../core/script/class-strings/class-values';
import { attributeText } from '../../core/script/class-strings/elements';
import { findScopedCalls, mayCallScoped } from '../../core/script/class-strings/scoped-calls';
import { findSites, type Site } from '../../core/script/class-strings/sites';
import { isBuilt, isSum } from '../../core/script/class-strings/value-parts';
import { findImports, type ScriptImport } from '../../core/script/imports';
import type { Script } from '../../core/script/tree/script';
import { keyName, stringOf } from '../../core/script/tree/walk';
import type { Strings, Use } from '../entries';
import { readLoosely } from '../pages';
import {
  HOLE,
  isPattern,
  knownLetters,
  markupWords,
  selectorWords,
  sheetNamesIn,
  withoutAddresses,
  type Word,
  wordsIn,
} from '../words';
import { type Arrival, Flow } from './flow';
import type { Held } from './held';
import { elementsOf, scriptOf, sourceOf } from './last-script';
import { formOfKey } from './lookups';
import { isKnown, receiversOf } from './sites';
import { holesOf, joinedIn, spellingsOf } from './spellings';
import { CLASS_NAME, type Exit, LEAVES } from './takers';

const MAY_HOLD_TEXT = new Set([
  'Property',
  'Literal',
  'TemplateLiteral',
  'BinaryExpression',
  'CallExpression',
]);

export function readStrings(project: Project, file: string): Strings {
  return project.cache.get(`inspect strings ${file}`, () => {
    const source = sourceOf(project, file);
    return (
      unlessBroken(() => new StringReader(scriptOf(project, file, source)).read()) ??
      readLoosely(file, source)
    );
  });
}

/** Without its requests, which take longer to resolve than all else takes. */
export function usesOfScript(script: Script): Use[] {
  return new StringReader(script).readUses();
}

class StringReader {
  private readonly uses = new Map<string, Use>();
  private readonly imports: ScriptImport[];
  private readonly values?: ClassValues;
  private readonly sites: Map<Node, Site>;
  private readonly flow: Flow;
  private readonly placeAt: ReturnType<typeof placer>;
  /** The words that each class string has whichever way its conditions go. */
  private readonly fixedWords = new Map<Site, string[]>();
  private readonly sheetNames: string[] = [];
  private readonly written: [Use, Site][] = [];

  constructor(private readonly script: Script) {
    const options = script.project.settings.classNames;
    // One walk of the whole script makes each later look-up cheap.
    script.bindings.nodes();
    this.imports = findImports(script.program, script.source);
    this.values = options && new ClassValues(script, options);
    const calls = options && mayCallScoped(script.source) ? findScopedCalls(script) : [];
    this.sites =
      options && this.values ? findSites(this.values, elementsOf(script, options), calls) : new Map();
    this.flow = new Flow(script, this.values, this.sites);
    this.placeAt = placer(script.file, script.source);
  }

  readUses(): Use[] {
    const literals = new Set(this.imports.map(({ literal }) => literal));
    for (const node of this.script.bindings.nodes())
      if (MAY_HOLD_TEXT.has(node.type) && !literals.has(node)) this.readNode(node);
    for (const [use, site] of this.written)
      use.neighbours = [...new Set(use.neighbours?.concat(this.fixedWords.get(site) ?? []))];
    return [...this.uses.values()];
  }

  read(): Strings {
    const { script, values, imports } = this;
    const { project, file: from } = script;
    const requests = imports
      .map(({ request }) => splitQuery(request)[0])
      .filter((request) => !SHEET.test(request));
    const uses = this.readUses();
    const [open] =
      [...this.sites].find(([root, { isDeep }]) => values && !isKnown(values, root, isDeep)) ?? [];
    return {
      uses,
      openAt: open && {
        ...this.placeAt(open.start),
        foldsCase: /\.to(Locale)?LowerCase\b/.test(script.source),
      },
      requests: new Map(
        requests.map((request) => [request, locate(project, { request, from, kind: 'script' }) || undefined]),
      ),
      // A sheet with a query or a loader of its own is not among the script's links.
      sheetNames: [
        ...this.sheetNames,
        ...imports.flatMap(({ request }) => (/[?!]/.test(request) ? sheetNamesIn(request) : [])),
      ],
    };
  }

  private readNode(node: Node): void {
    const { script } = this;
    const parent = script.bindings.parentOf(node);
    if (node.type === 'Property' && !node.computed && parent?.type === 'ObjectExpression')
      return node.key.type === 'Literal' || this.flow.mayReadKeys()
        ? this.follow(parent, node.key, [keyName(node) ?? ''], 'key')
        : undefined;
    if (node.type === 'Literal' && 'regex' in node && node.regex)
      return this.addExit(node, node.regex.pattern.replace(/\\.|[^\w-]/g, ' '), LEAVES);
    const isKey =
      (parent as { key?: Node; computed?: boolean }).key === node &&
      !(parent as { computed?: boolean }).computed;
    // A sum is read whole, with the strings that it is made of.
    if (
      isKey ||
      !(isBuilt(node) || joinedIn(node) || stringOf(node) !== undefined) ||
      (isSum(parent) && (!isSum(node) || parent.left === node))
    )
      return;
    const texts = parent?.type === 'JSXAttribute' ? [attributeText(script, node)] : spellingsOf(script, node);
    this.sheetNames.push(...texts.flatMap(sheetNamesIn));
    const isAppended = parent?.type === 'AssignmentExpression' && parent.operator === '+=';
    // It may be joined to another string later, as in `name = 'size-'; name += n`.
    const open = (text: string): string =>
      (isAppended && /^[-_]/.test(text) ? HOLE : '') + text + (/\w[-_]+$/.test(text) ? HOLE : '');
    this.follow(node, node, texts.map(open), 'text');
  }

  /** `start` is the value that holds the texts, and `node` is where they are written. */
  private follow(start: Node, node: Node, texts: string[], as: Held['as']): void {
    if (!texts.some((text) => /[^\s\0]/.test(text))) return;
    const { script, values } = this;
    const isPadded = texts.some((text) => /\s/.test(text));
    // A word that is made from a caller's class, such as `${className}-title`, is never mapped.
    const isDerived =
      isBuilt(node) && [...holesOf(node)].some(([hole, isGlued]) => isGlued && values?.isFinal(hole));
    const parent = script.bindings.parentOf(node);
    const key = as === 'text' && parent?.type === 'Property' ? (keyName(parent) ?? '') : '';
    for (const end of this.flow.endsOf(start, {
      as,
      isExact: true,
      isPadded,
      isQuoted: node.type === 'Literal',
    })) {
      for (const text of texts) {
        if (!('site' in end))
          this.addExit(
            node,
            text,
            CLASS_NAME.test(key) && end.way === 'string' ? { way: 'key', isSure: true, taker: key } : end,
          );
        else {
          this.addMapped(node, text, texts.length > 1 ? { ...end, isChosen: true } : end);
          if (isDerived)
            this.add(
              node,
              text,
              wordsIn(text).filter(({ word }) => isPattern(word)),
              LEAVES,
            );
        }
      }
    }
  }

  private addMapped(node: Node, text: string, { site, isExact: isSure, isChosen, isPassed }: Arrival): void {
    const words = wordsIn(text);
    const neighbours = words.map(({ word }) => word);
    if (isSure && !isChosen) this.fixedWords.set(site, [...(this.fixedWords.get(site) ?? []), ...neighbours]);
    const receivers = receiversOf(this.script, this.values, site.readAt ?? site.node);
    const isWithin = site.node.start <= node.start && node.end <= site.node.end;
    const isKey = node.type === 'Identifier';
    const form = isKey ? formOfKey(this.script.bindings.parentOf(node) as Node) : 'text';
    for (const use of this.add(node, text, words, { way: 'class string', isSure })) {
      use.form = form;
      if (isPassed) use.route = 'passed';
      else if (!isSure || !isWithin) use.route ??= 'held';
      use.receivers = [...(use.receivers ?? []), ...receivers];
      if (!isSure || !this.script.slice(node).includes(use.word)) continue;
      if (!use.neighbours) this.written.push([use, site]);
      use.neighbours = neighbours;
    }
  }

  private addExit(node: Node, text: string, end: Exit): void {
    const isMarkup = /<[a-z][^>]*\sclass/i.test(text);
    if (text.includes('=')) this.add(node, text, markupWords(text), { way: 'markup', isSure: isMarkup });
    const isSelector = end.way === 'selector';
    if (/[.[]/.test(text)) {
      const selectors = selectorWords(withoutAddresses(text, isSelector && end.isSure));
      this.add(node, text, selectors, isSelector ? end : { ...end, way: 'selector', isSure: false });
    }
    if (isMarkup) return;
    // In a selector, a word without a dot is a tag's name.
    const words = wordsIn(text);
    this.add(node, text, words, isSelector ? LEAVES : end);
  }

  private add(node: Node, text: string, words: Word[], facts: Exit): Use[] {
    if (words.length === 0) return [];
    const written = this.script.slice(node);
    return words.flatMap(({ word, offset }) => {
      // `${a}-${b}` or `${n}s`, in a string that may be anything, would name most classes.
      if (isPattern(word) && facts.way !== 'class string' && !facts.isSure && knownLetters(word) < 2)
        return [];
      const at = node.start + offsetIn(written, word, offset);
      const key = `${at} ${word} ${facts.way}`;
      const known = this.uses.get(key);
      if (!known || (facts.isSure && !known.isSure))
        this.uses.set(key, {
          word,
          place: this.placeAt(at),
          way: facts.way,
          isSure: facts.isSure,
          form: undefined,
          neighbours: undefined,
          receivers: undefined,
          route: known?.route,
          taker: facts.taker,
        });
      return this.uses.get(key) as Use;
    });
  }
}

/** Quotes, escapes and holes make a text shorter than its source, so a word stands at its offset or after it. */
function offsetIn(written: string, word: string, offset: number): number {
  const known = word.split(HOLE).find(Boolean) ?? '';
  const isWhole = (at: number): boolean =>
    isPattern(word) || !/[\w-]/.test((written[at - 1] ?? '') + (written[at + known.length] ?? ''));
  for (let at = written.indexOf(known, offset); at >= 0; at = written.indexOf(known, at + 1))
    if (isWhole(at)) return at;
  return Math.max(0, written.indexOf(known));
}
