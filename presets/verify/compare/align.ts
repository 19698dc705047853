import { digest } from '../../core/base/hash';
import { addTo, memo } from '../../core/base/lists';
import type { Look, PageElement } from '../look';

/** How far a child may have moved among its siblings, beyond what their numbers differ by. */
const REACH = 40;

/** What two elements may have in common, and how much each says that they are one. Any of it may also have changed. */
const WEIGHTS = { id: 6, content: 4, text: 2, classes: 1, style: 1 };
/** More than classes and style together, so two siblings that swap their styles are not taken to have moved. */
const SAME_TAG = 3;

type Traits = Record<keyof typeof WEIGHTS | 'tag', string> & { index: number };

export interface Alignment {
  /** Indexes of the same element before and after. A parent comes before its children. */
  pairs: [number, number][];
  /** The top of each subtree that only one side has, with its parent on the other side. */
  removed: [index: number, parentAfter: number][];
  added: [index: number, parentBefore: number][];
}

/** Pairs the elements of two loads, parent by parent. */
export function align(before: Look, after: Look): Alignment {
  const [old, now] = [childrenOf(before), childrenOf(after)];
  const result: Alignment = { pairs: [[0, 0]], removed: [], added: [] };
  for (const [parentBefore, parentAfter] of result.pairs) {
    for (const [a, b] of alignSiblings(old.get(parentBefore) ?? [], now.get(parentAfter) ?? [])) {
      if (a && b) result.pairs.push([a.index, b.index]);
      else if (a) result.removed.push([a.index, parentAfter]);
      else if (b) result.added.push([b.index, parentBefore]);
    }
  }
  result.pairs.sort(([a], [b]) => a - b);
  return result;
}

function childrenOf({ elements, styles, readings }: Look): Map<number, Traits[]> {
  const children = new Map<number, Traits[]>();
  const digests = new Map<number, string>();
  // Backwards, so that an element's children are known before it is.
  for (let index = elements.length - 1; index >= 0; index--) {
    const { parent, inShadow, tag, attributes, text } = elements[index] as PageElement;
    const below = children.get(index)?.reverse() ?? [];
    const style = readings.rest?.[''][index] ?? -1;
    addTo(children, parent, {
      index,
      tag: inShadow ? `#${tag}` : tag,
      id: attributes.id ?? '',
      content: digest(JSON.stringify([tag, text, below.map(({ content }) => content)])),
      text: text || (below.find((child) => child.text)?.text ?? ''),
      classes: attributes.class ?? '',
      style: memo(digests, style, () => digest(JSON.stringify(styles[style] ?? {}))),
    });
  }
  return children;
}

const TRAITS = Object.keys(WEIGHTS) as (keyof typeof WEIGHTS)[];

function likeness(a: Traits, b: Traits): number {
  if (a.tag !== b.tag) return -Infinity;
  return TRAITS.reduce(
    (sum, trait) => sum + (a[trait] && a[trait] === b[trait] ? WEIGHTS[trait] : 0),
    SAME_TAG,
  );
}

/** The pairing in order with the greatest likeness. Only a band of the table is filled, so a long list takes linear time. */
function alignSiblings(a: Traits[], b: Traits[]): [Traits?, Traits?][] {
  const low = Math.max(Math.min(0, b.length - a.length) - REACH, -a.length);
  const high = Math.min(Math.max(0, b.length - a.length) + REACH, b.length);
  const band = high - low + 1;
  const table = new Float32Array((a.length + 1) * band);
  /** The best score for what follows `a[i]` and `b[j]`, both included. */
  const best = (i: number, j: number): number =>
    j - i < low || j - i > high ? -Infinity : (table[i * band + j - i - low] as number);
  const paired = (i: number, j: number): number =>
    likeness(a[i] as Traits, b[j] as Traits) + best(i + 1, j + 1);
  for (let i = a.length - 1; i >= 0; i--)
    for (let j = Math.min(b.length - 1, i + high); j >= Math.max(0, i + low); j--)
      table[i * band + j - i - low] = Math.max(paired(i, j), best(i + 1, j), best(i, j + 1));

  const result: [Traits?, Traits?][] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (i < a.length && j < b.length && best(i, j) === paired(i, j)) result.push([a[i++], b[j++]]);
    else if (j === b.length || (i < a.length && best(i, j) === best(i + 1, j)))
      result.push([a[i++], undefined]);
    else result.push([undefined, b[j++]]);
  }
  return result;
}
