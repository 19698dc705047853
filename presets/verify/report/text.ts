import { count } from '../../core/base/words';
import { type Difference, firstPlace, type Place } from '../compare/differences';
import { blocksOf, conditionsOf, describeChange, describePlace, describeReach, rulesOf } from './words';

const SHOWN = 25;
const LINE = 400;

/** A page's text must not move a terminal's cursor. */
export function printable(text: string): string {
  return text.replace(/[^\n\P{Cc}]/gu, '\ufffd');
}

/** A paragraph for each of the first differences. */
export function asText(differences: Difference[]): string[] {
  const blocks = blocksOf(differences);
  const paragraphs = blocks.slice(0, SHOWN).map((block) => {
    const [first] = block;
    const [place, when] = [firstPlace(first), conditionsOf(first).join(', ')];
    const lines = [
      `${place.route}  ${describePlace(place)}${when && `  (${when})`}`,
      ...block.map(describeChange),
      ...rulesOf(first).map(([heading, text]) => `${heading}: ${text}`),
      describeReach(first),
    ];
    const short = lines
      .filter(Boolean)
      .map((line) => (line.length > LINE ? `${line.slice(0, LINE)}…` : line));
    return printable(short.join('\n  '));
  });
  const hidden = blocks.slice(SHOWN).flat().length;
  return hidden > 0
    ? [...paragraphs, `The report and --json have ${count(hidden, 'more difference')}.`]
    : paragraphs;
}

export function asJson(differences: Difference[]): string {
  const list = (places: Map<string, Place>): object[] =>
    [...places.values()].map(({ route, element }) => ({ route, element }));
  const entries = differences.map((difference) => {
    const { kind, property, before, after, rule, sheet, ruleNow, places, inherited } = difference;
    const { route, element } = firstPlace(difference);
    return {
      kind,
      route,
      element,
      property,
      before,
      after,
      when: conditionsOf(difference),
      rule,
      sheet,
      ruleNow,
      others: list(places).slice(1),
      inherited: list(inherited),
    };
  });
  return JSON.stringify(entries, null, 2);
}
