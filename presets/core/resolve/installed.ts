/** Finds a file in a package. */
import type { ResolveFunction } from 'enhanced-resolve';
import { SCRIPT_EXTENSIONS, SHEET } from '../base/languages';
import { lazy } from '../base/loading';
import { realPath } from '../files/ask';
import { candidatesFor, first, type ImportKind } from '../files/look-up';
import { RESOLVER_FILES } from '../files/packages';
import type { Project } from '../project/project';

const enhanced = lazy<typeof import('enhanced-resolve')>('enhanced-resolve');

/** Every sheet repeats the imports of its resources, so what is found is remembered. */
export function resolvePackage(
  project: Project,
  request: string,
  folder: string,
  kind: ImportKind,
): string | undefined {
  return project.cache.get(`package ${kind} ${folder}\0${request}`, () =>
    search(project, request, folder, kind),
  );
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
        return found ? realPath(found.replaceAll('\0', '')) : undefined;
      } catch {
        return undefined;
      }
    });
  });
}

function createResolver(project: Project, kind: ImportKind, byExports: boolean): ResolveFunction {
  const isSheet = kind !== 'script' && kind !== 'asset';
  return enhanced().create.sync({
    fileSystem: RESOLVER_FILES as never,
    // The caller follows them, in one recorded step.
    symlinks: false,
    modules: ['node_modules', ...(project.host.moduleFolders ?? [])],
    exportsFields: byExports ? ['exports'] : [],
    conditionNames: isSheet ? [kind, 'style', 'import', 'require'] : ['import', 'require'],
    mainFields: isSheet ? [kind, 'style', 'main'] : ['module', 'main'],
    extensions: kind === 'script' ? [...SCRIPT_EXTENSIONS, 'json'].map((name) => `.${name}`) : [],
    restrictions: isSheet ? [SHEET] : [],
  });
}
