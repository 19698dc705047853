/** Finds a file in a package. */
import fs from 'node:fs';
import path from 'node:path';
import type { ResolveFunction } from 'enhanced-resolve';
import { SCRIPT_EXTENSIONS, SHEET } from '../base/languages';
import { lazy, requireIn } from '../base/loading';
import { isInstalled } from '../base/paths';
import type { Entry } from '../files/cache';
import { Dependencies, isFresh, type Snapshot } from '../files/dependencies';
import { candidatesFor, first, type ImportKind } from '../files/look-up';
import type { Project } from '../project/project';

const enhanced = lazy<typeof import('enhanced-resolve')>('enhanced-resolve');

/** Every sheet repeats the imports of its resources, so what is found in an installed package is remembered. */
export function resolvePackage(
  project: Project,
  request: string,
  folder: string,
  kind: ImportKind,
): string | undefined {
  const known = project.memo('installed files', () => new Map<string, Entry<string>>());
  const key = [kind, folder, request].join('\0');
  const entry = known.get(key);
  if (entry && isFresh(entry.snapshot)) return entry.value;
  const file = search(project, request, folder, kind);
  if (file && isInstalled(project.root, file) && !request.startsWith('#'))
    known.set(key, { value: file, snapshot: installState(request, folder, file) });
  return file;
}

/** Changes when the package is installed anew, or a copy of it appears nearer to `folder`. */
function installState(request: string, folder: string, file: string): Snapshot {
  const name = request.split('/', request.startsWith('@') ? 2 : 1).join('/');
  const state = new Dependencies();
  state.addFile(file);
  for (const modules of requireIn(folder).resolve.paths(request) ?? []) {
    state.addFolder(path.join(modules, name));
    state.addFile(path.join(modules, name, 'package.json'));
  }
  return state.snapshot();
}

function search(project: Project, request: string, folder: string, kind: ImportKind): string | undefined {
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
