import { memo } from '../../core/base/lists';
import { type Look, type PageLooks, type State, type View, withoutLabels } from '../look';
import type { Change } from './changes';
import { stableChanges } from './noise';
import { selectorsOf } from './selectors';

/** An element of a route. */
export interface Place {
  route: string;
  element: string;
  /** The start of its text. */
  text: string;
  /** Where it was first seen: the index of a view, and the change there. */
  view: number;
  change: Change;
}

/** All the changes of one property from one value to another. */
export interface Difference extends Pick<Change, 'kind' | 'property' | 'before' | 'after'> {
  places: Map<string, Place>;
  /** The elements that only take the change from an ancestor in `places`. */
  inherited: Map<string, Place>;
  /** The widths, schemes and states in which any of them shows. */
  conditions: Set<View['width'] | View['scheme'] | State>;
  /** The rules that won for the first place. */
  rule?: string;
  sheet?: string;
  ruleNow?: string;
  /** Whether the same declaration wins as before, so that the cause lies elsewhere. */
  isSideEffect?: boolean;
}

export type Differences = Map<string, Difference>;

/** Adds what has changed on a route to the differences of the whole site. */
export function addDifferences(all: Differences, route: string, before: PageLooks, after: PageLooks): void {
  const groupOf = ({ kind, property, before: a, after: b }: Change): Difference =>
    memo(all, withoutLabels(`${property}\n${a}\n${b}`), () => ({
      kind,
      property,
      before: a,
      after: b,
      places: new Map(),
      inherited: new Map(),
      conditions: new Set(),
    }));
  for (const [view, old] of before.looks.entries()) {
    const now = after.looks[view] as Look;
    const selectors = { before: selectorsOf(old), after: selectorsOf(now) };
    for (const change of stableChanges(before, after, view)) {
      const group = groupOf(change.cause ?? change);
      const [look, names, index] =
        change.kind === 'added'
          ? [now, selectors.after, change.indexAfter]
          : [old, selectors.before, change.indexBefore];
      memo(
        change.cause ? group.inherited : group.places,
        `${route} ${names.key(index)}${change.part}`,
        () => ({
          route,
          view,
          change,
          element: names.shown(index) + change.part,
          text: look.elements[index]?.text ?? '',
        }),
      );
      if (!change.cause) group.conditions.add(old.view.width).add(old.view.scheme).add(change.state);
    }
  }
}

export function firstPlace({ places }: Difference): Place {
  return places.values().next().value as Place;
}

/** Causes come first, and of those the ones that reach the most elements. */
export function inOrder(all: Iterable<Difference>): Difference[] {
  const reach = ({ places, inherited }: Difference): number => places.size + inherited.size;
  return [...all].sort(
    (a, b) => Number(a.isSideEffect ?? 0) - Number(b.isSideEffect ?? 0) || reach(b) - reach(a),
  );
}
