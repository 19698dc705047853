import { type Look, type PageElement, type Part, PARTS, type State, STATES } from '../look';
import { align } from './align';
import { isInherited } from './properties';
import { isScaledLike, styleComparer, type ValueChange } from './values';

/** One property of one element, in one state. For an element that only one side has, the other side's index is its parent's. */
export interface Change extends ValueChange {
  kind: 'style' | 'added' | 'removed';
  state: State;
  part: Part;
  indexBefore: number;
  indexAfter: number;
  /** The change of an ancestor that this one follows from. */
  cause?: Change;
}

/** The changes between two loads, each after its cause. States that only one of them has are left out. */
export function* changesBetween(before: Look, after: Look): Generator<Change> {
  const { pairs, removed, added } = align(before, after);
  const whole = { state: 'rest', part: '', property: 'element' } as const;
  const tagOf = ({ elements }: Look, index: number): string => `<${elements[index]?.tag}>`;
  for (const [indexBefore, indexAfter] of removed)
    yield {
      ...whole,
      kind: 'removed',
      indexBefore,
      indexAfter,
      before: tagOf(before, indexBefore),
      after: 'none',
    };
  for (const [indexAfter, indexBefore] of added)
    yield {
      ...whole,
      kind: 'added',
      indexBefore,
      indexAfter,
      before: 'none',
      after: tagOf(after, indexAfter),
    };

  const compare = styleComparer(before, after);
  const contentOf = ({ styles }: Look, style: number): string => styles[style]?.content ?? 'none';
  const compareParts = (part: Part, a: number, b: number): ValueChange[] => {
    if (a >= 0 && b >= 0) return compare(a, b);
    // A marker comes and goes with its element's `display`.
    if (a === b || !/before|after/.test(part)) return [];
    return [{ property: 'content', before: contentOf(before, a), after: contentOf(after, b) }];
  };
  for (const state of STATES) {
    const [old, now] = [before.readings[state], after.readings[state]];
    if (!old || !now) continue;
    const own = new Map<number, Change[]>();
    for (const [indexBefore, indexAfter] of pairs)
      for (const part of PARTS) {
        const values = compareParts(part, old[part][indexBefore] ?? -1, now[part][indexAfter] ?? -1);
        if (values.length === 0) continue;
        const above =
          own.get(part ? indexBefore : (before.elements[indexBefore] as PageElement).parent) ?? [];
        const changes = values.map((value): Change => {
          const parent = above.find((each) => follows(value, each));
          return {
            ...value,
            kind: 'style',
            state,
            part,
            indexBefore,
            indexAfter,
            cause: parent?.cause ?? parent,
          };
        });
        if (!part) own.set(indexBefore, changes);
        yield* changes;
      }
  }
}

function follows(child: ValueChange, parent: ValueChange): boolean {
  if (child.property !== parent.property) return false;
  // The children of a flex box or a grid become blocks.
  if (child.property === 'display')
    return (
      /flex|grid/.test(parent.before + parent.after) &&
      /^(inline\S* block|block inline\S*)$/.test(`${child.before} ${child.after}`)
    );
  const isEqual = child.before === parent.before && child.after === parent.after;
  return isInherited(child.property) && (isEqual || isScaledLike(child, parent));
}
