/**
 * Whether a script needs the loader may depend on its sheets, which no rule's condition can see. No file changes during
 * a build, so one look before it can name the scripts that do not. All others keep the loader: those of linked
 * packages, those in hidden folders, and those that appear later.
 */
import { escapeRegExp, relativePath } from '../core/base/paths';
import { readText, startsAsUtf16 } from '../core/files/text';
import { listSources } from '../core/names/sources';
import type { Project } from '../core/project/project';
import { canBeIdle, isIdle } from '../core/script/idle';
import { turbopackLinker } from './linker';

/** Turbopack crashes on one pattern of 200,000 paths. */
const PATHS_IN_A_PATTERN = 10_000;

/** Patterns that match their paths from `root`. */
export function idleScripts(project: Project, root: string): RegExp[] {
  if (!canBeIdle(project)) return [];
  const idle = listSources(project).scripts.filter((file) => needsNothing(project, file));
  return patternsFor(idle.map((file) => relativePath(root, file)));
}

/** No group may capture: Turbopack's memory grows with the number of groups times the pattern's length. */
export function patternsFor(paths: string[]): RegExp[] {
  const patterns: RegExp[] = [];
  for (let start = 0; start < paths.length; start += PATHS_IN_A_PATTERN) {
    const some = paths.slice(start, start + PATHS_IN_A_PATTERN);
    patterns.push(new RegExp(`^(?:${some.map(escapeRegExp).join('|')})$`));
  }
  return patterns;
}

function needsNothing(project: Project, file: string): boolean {
  try {
    return !startsAsUtf16(file) && isIdle(project, file, readText(file, project.root), turbopackLinker);
  } catch {
    // The loader reports it, if the app imports this script at all.
    return false;
  }
}
