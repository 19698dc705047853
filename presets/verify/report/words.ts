import { addTo } from '../../core/base/lists';
import { count } from '../../core/base/words';
import type { Difference, Place } from '../compare/differences';
import type { Summary } from '../session';

/** Differences of the same elements from the same rule, such as the four sides of a `padding`. */
export function blocksOf(differences: Difference[]): [Difference, ...Difference[]][] {
  const blocks = new Map<string, Difference[]>();
  for (const each of differences) {
    const key = JSON.stringify([
      each.kind,
      each.rule,
      each.ruleNow,
      [...each.places.keys()],
      conditionsOf(each),
    ]);
    addTo(blocks, key, each);
  }
  return [...blocks.values()] as [Difference, ...Difference[]][];
}

/** What must hold for a difference to show, such as `narrow` and `hover`. */
export function conditionsOf({ conditions }: Difference): string[] {
  const among = (...names: string[]): string[] => [...conditions].filter((name) => names.includes(name));
  const [widths, schemes] = [among('wide', 'narrow'), among('light', 'dark')];
  const hover = among(conditions.has('hover') ? 'hover' : 'parent hover');
  return [
    ...(widths.length === 1 ? widths : []),
    ...(schemes.length === 1 ? schemes : []),
    ...(conditions.has('rest') ? [] : [[...hover, ...among('focus')].join(' or ')]),
  ];
}

export function describePlace({ element, text }: Place): string {
  return text ? `${element} ${JSON.stringify(text)}` : element;
}

export function describeChange({ kind, property, before, after }: Difference): string {
  return kind === 'style' ? `${property}: ${before} → ${after}` : `this element was ${kind}`;
}

/** The rules that won, each with its heading. */
export function rulesOf({ rule, sheet, ruleNow }: Difference): [heading: string, text: string][] {
  if (!rule && !ruleNow) return [];
  return [
    ['won before', rule ? rule + (sheet ? ` in ${sheet}` : '') : 'no rule'],
    ['wins now', ruleNow ?? 'no rule'],
  ];
}

/** How far a difference reaches beyond its first place. */
export function describeReach(difference: Difference): string {
  const { places, inherited } = difference;
  const routes = new Set([...places.values()].map(({ route }) => route));
  const where = routes.size > 1 ? ` on ${routes.size} routes` : '';
  return [
    ...(places.size > 1 ? [`the same on ${count(places.size - 1, 'more element')}${where}`] : []),
    ...(inherited.size > 0 ? [`inherited by ${count(inherited.size, 'element')}`] : []),
  ].join(', and ');
}

export function describeExtent({ routes, elements }: Summary): string {
  return `${count(routes.length, 'route')} with ${count(elements, 'element')}`;
}

export function describeResult(summary: Summary, differences: Difference[]): string {
  const found = differences.length === 0 ? 'No difference' : count(differences.length, 'difference');
  return `${found} in ${describeExtent(summary)}.`;
}

/** What a reader must know to judge the result. `most` limits the list of blocked requests. */
export function notesOf({ leftOut, blocked, warnings }: Summary, most = Infinity): string[] {
  const rest = blocked.length > most ? [`and ${blocked.length - most} more`] : [];
  const heading = `Blocked ${count(blocked.length, 'request')} to other origins, which --online allows:`;
  return [
    ...warnings,
    ...(blocked.length > 0 ? [[heading, ...blocked.slice(0, most), ...rest].join('\n  ')] : []),
    ...(leftOut > 0
      ? [`Left out ${count(leftOut, 'value')} that differed between two loads of the same page.`]
      : []),
  ];
}
