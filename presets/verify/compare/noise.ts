import type { Look, PageLooks } from '../look';
import { type Change, changesBetween } from './changes';
import { type Selectors, selectorsOf } from './selectors';

/** What a change is known by in one side's page. An element that comes or goes is known by its parent and its tag. */
function keyOf(change: Change, side: 'before' | 'after', selectors: Selectors): string {
  const key = selectors.key(side === 'before' ? change.indexBefore : change.indexAfter);
  if (change.kind === 'style') return `${key}${change.part} ${change.property}`;
  const [owner, tag] = change.kind === 'added' ? ['after', change.after] : ['before', change.before];
  return `${side === owner ? key.replace(/[/#][^/#]*$/, '') : key} ${tag}`;
}

/** What differs in any view counts for all, since two loads may agree by chance. */
export function findUnstable(first: Look[], second: Look[]): string[] {
  const keys = new Set<string>();
  for (const [index, look] of first.entries()) {
    const selectors = selectorsOf(look);
    for (const change of changesBetween(look, second[index] as Look))
      keys.add(keyOf(change, 'before', selectors));
  }
  return [...keys];
}

/** The changes in one view that neither build makes between two loads of its own. */
export function* stableChanges(before: PageLooks, after: PageLooks, view: number): Generator<Change> {
  const [old, now] = [before.looks[view] as Look, after.looks[view] as Look];
  const testFor = (
    { unstable }: PageLooks,
    look: Look,
    side: 'before' | 'after',
  ): ((change: Change) => boolean) => {
    if (unstable.length === 0) return () => false;
    const [keys, selectors] = [new Set(unstable), selectorsOf(look)];
    return (change) => keys.has(keyOf(change, side, selectors));
  };
  const tests = [testFor(before, old, 'before'), testFor(after, now, 'after')];
  const isUnstable = (change: Change): boolean => tests.some((test) => test(change));
  for (const change of changesBetween(old, now))
    if (!isUnstable(change))
      yield change.cause && isUnstable(change.cause) ? { ...change, cause: undefined } : change;
}
