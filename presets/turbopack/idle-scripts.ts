/**
 * Whether a script needs the loader may depend on its sheets, which no rule's condition can see. No file changes during
 * a build, so one look before it can name the scripts that do not. All others keep the loader: those of linked
 * packages, those in hidden folders, and those that appear later.
 */
import path from 'node:path';
import { addTo } from '../core/base/lists';
import { escapeRegExp, relativePath } from '../core/base/paths';
import { readText, startsAsUtf16 } from '../core/files/text';
import { listSources } from '../core/names/sources';
import type { Project } from '../core/project/project';
import { canBeIdle, isIdle } from '../core/script/idle';
import { turbopackLinker } from './linker';

/** Matches their paths from `root`. `undefined` if there are none. */
export function idleScripts(project: Project, root: string): RegExp | undefined {
  if (!canBeIdle(project)) return undefined;
  const byFolder = new Map<string, string[]>();
  for (const file of listSources(project).scripts.filter((script) => needsNothing(project, script))) {
    const { dir, base } = path.posix.parse(relativePath(root, file));
    addTo(byFolder, dir && `${dir}/`, escapeRegExp(base));
  }
  const folders = Array.from(byFolder, ([folder, names]) => `${escapeRegExp(folder)}(${names.join('|')})`);
  return folders.length > 0 ? new RegExp(`^(${folders.join('|')})$`) : undefined;
}

function needsNothing(project: Project, file: string): boolean {
  try {
    return !startsAsUtf16(file) && isIdle(project, file, readText(file, project.root), turbopackLinker);
  } catch {
    // The loader reports it, if the app imports this script at all.
    return false;
  }
}
