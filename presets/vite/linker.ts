import type { Environment, Rolldown } from 'vite' with { 'resolution-mode': 'import' };
import {
  classesAmongExports,
  type Constants,
  type Linker,
  OWN_MODULES,
  type OwnModule,
  PACKAGE,
  queryLinker,
  sheets,
  sourceText,
  type Steps,
  toPosix,
  wait,
} from '../core';
import { bundledRequest } from '../rolldown/own-modules';
import { pipelineOf } from './pipeline';
import { constantsOf } from './sheets/exports';
import { tableId } from './sheets/ids';
import { takeExports } from './sheets/lightning';
import { build, type Context, namedIn } from './sheets/named';

export const EMPTY = 'virtual:scoped-styles-empty';

/** What Lightning CSS exports beside classes, ids and keyframes. */
const MORE_NAMES = /\bgrid\b|\bcontainer\b|--/;

/** For the script with this id. */
export function viteLinker(
  context: Context & Pick<Rolldown.PluginContext, 'resolve' | 'parse'>,
  id: string,
): Linker {
  const { environment } = context;
  const pipeline = pipelineOf(environment);
  const { project, modules } = pipeline;
  const isFinal = environment.mode === 'build' && project.host.production;

  // Another plugin, or a library's `external`, may have a say in what the request leads to.
  async function findConstants(request: string): Promise<Constants | undefined> {
    const resolved = await context.resolve(request, id);
    // A sheet that fails reports that itself.
    const named =
      resolved && !resolved.external && (await build(context, resolved.id).catch(() => undefined));
    return named && !named.isVites
      ? { ...constantsOf(environment, resolved.id, named), requests: [request] }
      : undefined;
  }

  /** The keys of a module that Vite names. */
  async function findKeys(request: string): Promise<string[] | undefined> {
    const resolved = await context.resolve(request, id);
    const loaded = resolved && !resolved.external && (await context.load(resolved).catch(() => undefined));
    if (!loaded) return undefined;
    // Lightning CSS has no hook that tells them.
    const { exports = {} } = modules.isLightning
      ? takeExports(context, loaded.code ?? '', new Map())
      : (namedIn(environment).get(resolved.id) ?? {});
    return Object.keys(exports).length > 0 ? Object.keys(exports) : undefined;
  }

  // A test's mock of a module throws when it is asked for an export that it lacks.
  const namesOf = (name: string): string =>
    environment.mode === 'dev' ? `("default"in ${name}?${name}.default:${name})` : `${name}.default`;

  return {
    lacksRequire: environment.mode === 'dev',
    own: (module) => ownRequest(module, environment),
    skipsIdle: true,
    scopeTable: (file) => tableId(pipeline.vitesPathOf(file)),
    link(sheet, script) {
      const link = queryLinker.link(sheet, script);
      if (sheet.role !== 'module' || !(isFinal || sheet.mapped)) return link;
      const file = sheet.file();
      if (
        !modules.apply(sheet.request) ||
        project.namesEveryModule ||
        (file && pipeline.plan(file).presetNames)
      ) {
        return {
          ...link,
          tableOf: (name) =>
            `(Object.getOwnPropertyDescriptor(${namesOf(name)},"__classes")?.value??${namesOf(name)})`,
          findConstants: isFinal ? () => wait('Vite', findConstants(link.request as string)) : undefined,
        };
      }
      if (!file) return { ...link, tableOf: namesOf };
      const convention = modules.conventionOf(pipeline.vitesPathOf(file));
      const hasMore = (): boolean => modules.isLightning && MORE_NAMES.test(sourceText(project, file));
      const findClasses = (): Steps<string[] | undefined> =>
        classesAmongExports(project, file, convention !== undefined || hasMore());
      const keyOf = (name: string): string => sheets().exportKeys([name], convention)[0]?.[0] ?? name;
      function* findAllClasses(): Steps<string[] | undefined> {
        const keys = yield* wait('Vite', findKeys(link.request as string));
        return keys && ((yield* findClasses())?.filter((name) => keys.includes(keyOf(name))) ?? keys);
      }
      return { ...link, tableOf: namesOf, findClasses, keyOf, ...(isFinal && { findAllClasses }) };
    },
  };
}

/** By its path, a module is found from a linked package too, is bundled into a server's build, and costs no reload in dev. */
export function pathOf(module: OwnModule): string {
  return toPosix(OWN_MODULES[module]);
}

function ownRequest(module: OwnModule, environment: Environment): string {
  if (pipelineOf(environment).project.host.library) return bundledRequest(module);
  // A build's `external` may keep the import, which must then be a name.
  if (environment.mode !== 'dev') return `${PACKAGE}/${module}`;
  if (module !== 'empty') return pathOf(module);
  // A browser refuses a named import that a module lacks, unless Vite knows that module as CommonJS.
  return environment.depsOptimizer && environment.config.consumer === 'client' ? `${PACKAGE}/empty` : EMPTY;
}
