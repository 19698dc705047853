import fs from 'node:fs';
import path from 'node:path';
import type { ResolveFunction } from 'enhanced-resolve';
import { SCRIPT_EXTENSIONS, SHEET } from '../languages';
import { lazy } from '../packages';
import { isRelative } from '../paths';
import type { Project } from '../project';
import { expandAliases } from './aliases';
import { candidatesFor, type ImportKind, lookUp } from './candidates';

const enhanced = lazy<typeof import('enhanced-resolve')>('enhanced-resolve');

export interface Import {
  request: string;
  /** The importing file. */
  from: string;
  kind: ImportKind;
  /** A compiler's load paths. */
  paths?: string[];
}

/** The real path that an import names, before redirects. */
export function resolveFile(
  project: Project,
  { request, from, kind, paths = [] }: Import,
): string | undefined {
  const folder = path.dirname(from);
  if (path.isAbsolute(request)) return lookUp(request, kind);
  // Only in a script does a bare request never mean a neighbour.
  if (isRelative(request) || kind !== 'script') {
    const near = first([folder, ...paths], (base) => lookUp(path.join(base, request), kind));
    if (near || isRelative(request)) return near;
  }
  const bare = request.replace(/^~(?!\/)/, '');
  const requests = new Set([...expandAliases(project, request), ...expandAliases(project, bare), bare]);
  return first([...requests], (option) =>
    path.isAbsolute(option)
      ? lookUp(option, kind)
      : first([folder, project.root], (base) => resolvePackage(project, option, base, kind)),
  );
}

function first<T>(items: T[], find: (item: T) => string | undefined): string | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}

function resolvePackage(
  project: Project,
  request: string,
  folder: string,
  kind: ImportKind,
): string | undefined {
  const requests = kind === 'script' ? [request] : [...new Set([request, ...candidatesFor(request, kind)])];
  // Many packages ship sheets that their `exports` forgets.
  return first([true, false], (byExports) => {
    const resolve = project.memo(`resolver ${kind} ${byExports}`, () =>
      createResolver(project, kind, byExports),
    );
    return first(requests, (option) => {
      try {
        const found = resolve(
          folder,
          option.replaceAll('#', (sign, at: number) => (at ? `\0${sign}` : sign)),
        );
        return found ? found.replaceAll('\0', '') : undefined;
      } catch {
        return undefined;
      }
    });
  });
}

function createResolver(project: Project, kind: ImportKind, byExports: boolean): ResolveFunction {
  const isSheet = kind !== 'script' && kind !== 'asset';
  return enhanced().create.sync({
    // Uncached, so that a file created while the host runs is found.
    fileSystem: fs as never,
    modules: ['node_modules', ...(project.host.moduleFolders ?? [])],
    exportsFields: byExports ? ['exports'] : [],
    conditionNames: isSheet ? [kind, 'style', 'import', 'require'] : ['import', 'require'],
    mainFields: isSheet ? [kind, 'style', 'main'] : ['module', 'main'],
    extensions: kind === 'script' ? [...SCRIPT_EXTENSIONS, 'json'].map((name) => `.${name}`) : [],
    restrictions: isSheet ? [SHEET] : [],
  });
}
