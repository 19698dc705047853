/**
 * Whether a script needs the loader may depend on its sheets, which no rule's condition can see. No file changes during
 * a build, so one look before it can name the scripts that do not. All others keep the loader: those of linked
 * packages, those in hidden folders, and those that appear later.
 */
import { escapeRegExp } from '../core';

/** Turbopack crashes on one pattern of 200,000 paths. */
const PATHS_IN_A_PATTERN = 10_000;

/** No group may capture: Turbopack's memory grows with the number of groups times the pattern's length. */
export function patternsFor(paths: string[]): RegExp[] {
  const patterns: RegExp[] = [];
  for (let start = 0; start < paths.length; start += PATHS_IN_A_PATTERN) {
    const some = paths.slice(start, start + PATHS_IN_A_PATTERN);
    patterns.push(new RegExp(`^(?:${some.map(escapeRegExp).join('|')})$`));
  }
  return patterns;
}
