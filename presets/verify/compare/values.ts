import { memo } from '../../core/base/lists';
import type { Look } from '../look';
import { drawTheSame } from './spelling';

/** The properties whose values hold names that some hosts scope as they do classes. */
const NAMING =
  /^(grid-(template|row|column)-.*|(container|anchor|view-transition|(view|scroll)-timeline)-name|view-transition-class|position-anchor|animation-timeline|timeline-scope)$/;
const NAMES =
  /(?<![\w.%-])(?!(?:none|auto|auto-fill|auto-fit|span|subgrid|root|match-element|m(?:in|ax)-content)(?![\w-]))[a-z_-][\w-]*(?![\w(-])/gi;
const PIXELS = /-?[\d.]+(?:e[+-]\d+)?(?=px)/g;

export interface ValueChange {
  property: string;
  before: string;
  after: string;
}

/** Gives a function that compares a style of one look with one of another, by their indexes. */
export function styleComparer(before: Look, after: Look): (a: number, b: number) => ValueChange[] {
  const [[first = {}], [second = {}]] = [before.styles, after.styles];
  const isRenaming = renamings(before, after);
  // Another version of the browser knows other properties.
  const shared = new Set(Object.keys(first).filter((property) => property in second));
  const unequalRoots = [...shared].filter((property) => first[property] !== second[property]);
  const known = new Map<string, ValueChange[]>();
  return (a, b) =>
    memo(known, `${a} ${b}`, () => {
      const [old = {}, now = {}] = [before.styles[a], after.styles[b]];
      const changes = [...new Set([...Object.keys(old), ...Object.keys(now), ...unequalRoots])]
        .filter((property) => shared.has(property))
        .map((property) => ({
          property,
          before: (old[property] ?? first[property]) as string,
          after: (now[property] ?? second[property]) as string,
        }))
        .filter(
          (change) => !drawTheSame(change.property, change.before, change.after) && !isRenaming(change),
        );
      return withoutFollowers(changes);
    });
}

/** A name that has gone may stand for one that is new, if it does so all over the page. */
function renamings(before: Look, after: Look): (change: ValueChange) => boolean {
  const namesIn = ({ styles }: Look): Set<string> =>
    new Set(
      styles.flatMap((style) =>
        Object.keys(style).flatMap(
          (property) => (NAMING.test(property) && style[property]?.match(NAMES)) || [],
        ),
      ),
    );
  const [old, now] = [namesIn(before), namesIn(after)];
  const [forward, backward] = [new Map<string, string>(), new Map<string, string>()];
  const isPair = (a: string, b: string): boolean =>
    a === b ||
    (!now.has(a) && !old.has(b) && memo(forward, a, () => b) === b && memo(backward, b, () => a) === a);
  return ({ property, before: a, after: b }) => {
    if (!NAMING.test(property) || a.replace(NAMES, '?') !== b.replace(NAMES, '?')) return false;
    const names = b.match(NAMES) ?? [];
    return (a.match(NAMES) ?? []).every((name, index) => isPair(name, names[index] as string));
  };
}

/** A dozen properties default to `currentcolor`, and lengths in `em` follow the font's size. */
function withoutFollowers(changes: ValueChange[]): ValueChange[] {
  const color = changes.find(({ property }) => property === 'color');
  const size = changes.find(({ property }) => property === 'font-size');
  return changes.filter((change) => {
    if (change === color || change === size) return true;
    if (color && change.before.replaceAll(color.before, color.after) === change.after) return false;
    return !(size && isScaledLike(change, size));
  });
}

/** Whether each length in a value has grown by as much as the one length of `cause`. */
export function isScaledLike({ before, after }: ValueChange, cause: ValueChange): boolean {
  const lengths = (value: string): number[] => value.match(PIXELS)?.map(Number) ?? [];
  const ratio = (lengths(cause.after)[0] ?? NaN) / (lengths(cause.before)[0] ?? NaN);
  const grown = lengths(after);
  return (
    before.replace(PIXELS, '') === after.replace(PIXELS, '') &&
    lengths(before).every((length, index) => Math.abs(length * ratio - (grown[index] as number)) < 0.01)
  );
}
