import type { Environment } from 'vite' with { 'resolution-mode': 'import' };
import {
  classesAmongExports,
  type Constants,
  type Linker,
  OWN_MODULES,
  type OwnModule,
  PACKAGE,
  queryLinker,
  sheets,
  type Steps,
  toPosix,
  wait,
} from '../core';
import { idOf, readId } from './sheets/ids';
import { pipelineOf } from './pipeline';

export const EMPTY = 'virtual:scoped-styles-empty';

/** `resolve` gives the id that Vite takes one of the script's requests for. */
export function viteLinker(
  environment: Environment,
  resolve: (request: string) => Promise<string | undefined>,
): Linker {
  const pipeline = pipelineOf(environment);
  const { project } = pipeline;
  const isFinal = environment.mode === 'build' && project.host.production;

  // Another plugin, or a library's `external`, may have a say in what the request leads to.
  function* constantsOf(request: string): Steps<Constants | undefined> {
    const { file, form } = readId((yield* wait('Vite', resolve(request))) ?? '') ?? {};
    const exports =
      file &&
      form === 'names' &&
      (yield* sheets().foreseeExports(project, file, pipeline.conventionOf(file)));
    return exports ? { exports, requests: [request] } : undefined;
  }

  return {
    lacksRequire: environment.mode === 'dev',
    own: (module) => ownRequest(module, environment),
    skipsIdle: true,
    scopeTable: (file) => idOf({ file, form: 'table' }),
    link(sheet, script) {
      const link = queryLinker.link(sheet, script);
      const file = sheet.role === 'module' && (isFinal || sheet.mapped) ? sheet.file() : undefined;
      if (!file) return link;
      if (pipeline.plan(file).presetNames)
        return isFinal ? { ...link, findConstants: () => constantsOf(link.request as string) } : link;
      const convention = pipeline.conventionOf(file);
      return {
        ...link,
        findClasses: () => classesAmongExports(project, file, convention !== undefined),
        keyOf: (name) => sheets().exportKeys([name], convention)[0]?.[0] ?? name,
      };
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
