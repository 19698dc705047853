/**
 * In production, a script takes its sheets' names from the host's own build of them. Core could not foresee what the
 * user's loaders make of a sheet.
 */
import path from 'node:path';
import type { Module, NormalModule } from 'webpack';
import {
  type Constants,
  done,
  type Link,
  type Linker,
  PACKAGE,
  queryLinker,
  sheets,
  splitQuery,
  type Steps,
  wait,
} from '../core';
import type { Context } from '../loader-api/context';
import { sheet } from '../runtime/sheet';
import { bundledRequest, bundlelessLink } from './library-linker';
import { type Chain, CHAIN_QUERY, CLASSES_QUERY, type Found, FOUND_KEY } from './loaders/constants';
import { tableRequest } from './loaders/table';
import { plainRuleOf } from './plain-rule';

/** What the linker must know of the host's rules. */
export interface Naming {
  /** Whether the preset names the module that a request leads to. */
  presetNames(request: string): boolean;
  /** The request as the host's compiler of scripts leaves it, in an import that has a binding. */
  whenBound(request: string): string;
}

const LOADER = path.join(__dirname, 'loaders/constants.js');

export function webpackLinker(context: Context, naming: Naming | undefined): Linker {
  return {
    own: (module, { project, file }) =>
      project.host.library ? bundledRequest(module, file) : `${PACKAGE}/${module}`,
    redirectsScripts: true,
    dropsUnused: true,
    skipsIdle: true,
    // A type checker would look for its types.
    scopeTable: (sheet, script) => (checksTypes(context) ? undefined : tableRequest(sheet, script)),
    link(use, script) {
      if (script.project.host.library?.isBundleless) return bundlelessLink(use, script);
      const link = queryLinker.link(use, script);
      if (!naming || use.role !== 'module') return link;
      const request = naming.whenBound(link.request as string);
      // A script that only reads the host's names is left as it is.
      if (!(use.mapped || naming.presetNames(request)) || needsPlainImport(context, request)) return link;
      return { ...link, ...askingLink(context, request, use.mapped) };
    },
  };
}

/** The request for a module's CSS alone. */
export function withoutTable(request: string): string {
  return `${LOADER}!${request}`;
}

/** Whether a request is such a one. */
export function isWithoutTable(request: string): boolean {
  return /^[^!]*[\\/]loaders[\\/]constants\.js(\?\w+)?![^!]*$/.test(request);
}

/** A type checker needs the import's binding. And a plugin may replace or ignore a request by how it starts. */
function needsPlainImport(context: Context, request: string): boolean {
  const isWatchedFor = (plugin: unknown): boolean => {
    type Matcher = { resourceRegExp?: RegExp };
    const { resourceRegExp, options } = (plugin ?? {}) as Matcher & { options?: Matcher };
    const pattern = resourceRegExp ?? options?.resourceRegExp;
    return pattern !== undefined && request.search(pattern) >= 0;
  };
  return checksTypes(context) || (context._compiler?.options.plugins ?? []).some(isWatchedFor);
}

function checksTypes({ loaders }: Context): boolean {
  return loaders.some(
    ({ path: file, options }) =>
      /[\\/]ts-loader[\\/]/.test(file) &&
      !(options as { transpileOnly?: boolean } | undefined)?.transpileOnly,
  );
}

function askingLink(context: Context, request: string, isMapped: boolean): Partial<Link> {
  const folder = path.dirname(context.resourcePath);
  const loader = context.utils.contextify(folder, LOADER);
  const requests = [`${loader}!${request}`];
  const isRspack = 'rspack' in (context._compiler ?? {});
  let hostClasses: string[] | undefined;

  function* findConstants(): Steps<Constants | undefined> {
    // A request that only a Babel plugin understands must not fail the build here. The resolver is one of its own,
    // since the host's would keep this answer for the import, whose issuer it has not seen.
    const resolve = context.getResolve({ dependencyType: 'esm', cache: false });
    const resolved = yield* wait(
      'webpack',
      resolve(folder, request).catch(() => undefined),
    );
    if (!resolved) return undefined;
    const [file, query] = splitQuery(resolved);
    const rule = isRspack ? plainRuleOf(context, file, query) : undefined;
    const foreseen = rule && sheets().foreseeForCssLoader(rule, file);
    if (foreseen && rule.coreNames) return { exports: foreseen, requests };
    if (foreseen && isMapped) return void (hostClasses = Object.keys(foreseen.__classes));
    const asked = isRspack
      ? askRspack(context, `${loader}${CHAIN_QUERY}!${request}`).catch(() => undefined)
      : askWebpack(context, `${loader}!${request}`, file);
    const found = yield* wait('webpack', asked);
    // A loader's requests are resolved under other conditions than a script's.
    return found?.file === file ? { exports: sheet(found.locals, found.named), requests } : undefined;
  }
  return {
    findConstants,
    findAllClasses: () => done(hostClasses),
    classesRequest: `${loader}${CLASSES_QUERY}!${request}`,
  };
}

/**
 * Rspack has no `loadModule`, and can hang when a module that `importModule` builds calls it too, as the loader that
 * extracts CSS does. So this learns the sheet's loaders first, and then makes the call that that loader will make.
 */
async function askRspack(context: Context, request: string): Promise<Found | undefined> {
  const { chain } = (await context.importModule(request, {})) as { chain?: Chain };
  if (!chain) return undefined;
  const exports = (await context.importModule(`${chain.file}.rspack[javascript/auto]!=!!!${chain.request}`, {
    publicPath: '',
    baseUri: 'webpack://',
  })) as Record<string, unknown>;
  // With the CSS, css-loader gives a list that has the names on it.
  const list = [exports, exports.default].find(Array.isArray) as { locals?: object } | undefined;
  return { ...chain, locals: { ...(list ? list.locals : exports) } };
}

async function askWebpack(context: Context, request: string, file: string): Promise<Found | undefined> {
  const [error, module] = await new Promise<[Error | null, Module | undefined]>((settle) =>
    context.loadModule(request, (failure, _source, _map, loaded) => settle([failure, loaded])),
  );
  disconnect(context, request);
  if (!module || module.buildInfo?.cacheable === false) context.cacheable(false);
  // The build has failed. Imported in another way, the sheet would report its error again.
  if (error?.message === 'The loaded module contains errors') return { file, locals: {}, named: true };
  return module?.buildInfo?.[FOUND_KEY] as Found | undefined;
}

/** Next orders CSS by a module's connections. An older webpack's `loadModule` puts one before the script's imports. */
function disconnect({ _compilation, _module }: Context, request: string): void {
  const graph = _compilation?.moduleGraph;
  for (const { dependency } of [...(graph?.getOutgoingConnections(_module as NormalModule) ?? [])]) {
    if (dependency?.type === 'loader' && (dependency as { request?: string }).request === request)
      graph?.removeConnection(dependency);
  }
}
