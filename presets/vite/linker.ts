import type { Environment } from 'vite' with { 'resolution-mode': 'import' };
import { OWN_MODULES, type OwnModule, PACKAGE } from '../core/base/own-package';
import { toPosix } from '../core/base/paths';
import { type Steps, wait } from '../core/base/steps';
import { exportKeys } from '../core/modules/export-keys';
import { surveyProcessed } from '../core/modules/naming';
import { foreseeExports } from '../core/modules/served';
import { mayExportOthers } from '../core/modules/source-hints';
import { resolveFile } from '../core/resolve/resolver';
import { type Constants, type Linker, queryLinker } from '../core/script/linker';
import { readId } from './ids';
import { pipelineOf } from './pipeline';

export const EMPTY = 'virtual:scoped-styles-empty';

/** `resolve` gives the id that Vite takes one of the script's requests for. */
export function viteLinker(
  environment: Environment,
  resolve: (request: string) => Promise<string | undefined>,
): Linker {
  const { project, division } = pipelineOf(environment);
  const isFinal = environment.mode === 'build' && project.host.production;

  const resolves = (find: () => string | undefined): boolean => {
    const file = isFinal ? find() : undefined;
    return file !== undefined && !division.viteNames(file);
  };

  // Another plugin, or a library's `external`, may have a say in what the request leads to.
  function* constantsOf(request: string): Steps<Constants | undefined> {
    const { file, form } = readId((yield* wait('Vite', resolve(request))) ?? '') ?? {};
    const exports =
      file && form === 'names' && (yield* foreseeExports(project, file, division.conventionOf(file)));
    return exports ? { exports, requests: [request] } : undefined;
  }

  return {
    lacksRequire: environment.mode === 'dev',
    own: (module) => ownRequest(module, environment),
    keeps: ({ request, role }, _project, from) =>
      role === 'global' || !resolves(() => resolveFile(project, { request, from, kind: 'script' })),
    link(sheet, script) {
      const link = queryLinker.link(sheet, script);
      function* findClasses(): Steps<string[] | undefined> {
        const file = sheet.file();
        if (!file || !division.viteNames(file)) return undefined;
        const isRespelled = division.conventionOf(file) !== undefined;
        return isRespelled || mayExportOthers(division.textOf(file), file)
          ? (yield* surveyProcessed(project, file))?.localClasses
          : undefined;
      }
      const keyOf = (name: string): string =>
        exportKeys([name], division.conventionOf(sheet.file() ?? ''))[0]?.[0] ?? name;
      return sheet.role === 'module' && resolves(sheet.file)
        ? { ...link, findConstants: () => constantsOf(link.request as string) }
        : { ...link, findClasses, keyOf };
    },
  };
}

/** By its path, a module is found from a linked package too, is bundled into a server's build, and costs no reload in dev. */
export function pathOf(module: OwnModule): string {
  return toPosix(OWN_MODULES[module]);
}

function ownRequest(module: OwnModule, environment: Environment): string {
  // A library's `external` may keep the import, which must then be a name.
  if (environment.mode !== 'dev') return `${PACKAGE}/${module}`;
  if (module !== 'empty') return pathOf(module);
  // A browser refuses a named import that a module lacks, unless Vite knows that module as CommonJS.
  return environment.depsOptimizer && environment.config.consumer === 'client' ? `${PACKAGE}/empty` : EMPTY;
}
