import path from 'node:path';
import { StyleError } from '../base/errors';
import { type Family, familyOf } from '../base/languages';
import { isInside, toPosix } from '../base/paths';
import { glob, isFile, realPath } from '../files/ask';
import type { ResourceGroup } from '../options/settings';
import type { Project } from '../project/project';
import { locate } from '../resolve/redirects';

export interface ResourceFile {
  file: string;
  group: ResourceGroup;
}

/** The resources that reach `sheet`, in list order. One that is a resource itself gets those before it. */
export function resourcesFor(project: Project, sheet: string, family: Family): ResourceFile[] {
  if (project.settings.resources.length === 0) return [];
  const all = project.cache.get('resources', () => listResources(project));
  const own = all.filter(({ file }) => familyOf(file) === family);
  const index = own.findIndex(({ file }) => file === sheet);
  return index < 0 ? own : own.slice(0, index);
}

function listResources(project: Project): ResourceFile[] {
  const found = new Map<string, ResourceFile>();
  const from = path.join(project.root, 'package.json');
  for (const group of project.settings.resources) {
    for (const pattern of group.patterns.filter((entry) => !entry.startsWith('!'))) {
      for (const match of matchPattern(project, pattern, group)) {
        const file = locate(project, { request: match, from, kind: familyOf(match) ?? 'css' });
        if (file && !found.has(file)) found.set(file, { file, group });
      }
    }
  }
  return [...found.values()];
}

function matchPattern(project: Project, pattern: string, group: ResourceGroup): string[] {
  const { dot, ignore = [], nocase, follow = true, cwd = '.' } = group.globOptions;
  const base = path.resolve(project.root, cwd);
  const named = path.resolve(base, pattern);
  // A path may hold brackets, as Next's folders do.
  if (isFile(named)) return [named];

  const written =
    path.isAbsolute(pattern) && isInside(base, pattern) ? path.relative(base, pattern) : pattern;
  const relative = toPosix(written);
  const negated = group.patterns.filter((entry) => entry.startsWith('!')).map((entry) => entry.slice(1));
  const options = {
    cwd: base,
    dot,
    followSymbolicLinks: follow,
    caseSensitiveMatch: !nocase,
  };
  const skipped = [ignore, negated, relative.includes('node_modules') ? [] : '**/node_modules/**'].flat();
  const files = glob(relative, { ...options, ignore: skipped, expandDirectories: false }).filter(familyOf);
  if (files.length > 0) return files.map((file) => realPath(path.normalize(file)));

  const packaged = locate(project, {
    request: pattern,
    from: path.join(base, 'package.json'),
    kind: familyOf(pattern) ?? 'css',
  });
  if (packaged) return [packaged];
  throw new StyleError(
    `the resource pattern "${pattern}" matches no sheet. Patterns start from the root: correct it or remove it.`,
  );
}
