/** What Vite's config says of the project. */
import path from 'node:path';
import type { Alias, ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import {
  type CompilerOptions,
  configIn,
  escapeRegExp,
  first,
  foldersUp,
  type Host,
  type HostResolver,
  memo,
  isFile,
  isInside,
  SCRIPT,
  toPosix,
  manifestIn,
  nearestProject,
  packageHome,
  type PostcssSetup,
  workspaceOf,
} from '../core';

export type Data = string | ((source: string, file: string) => unknown) | undefined;

const SCRIPTS = ['ts', 'cts', 'mts', 'js', 'cjs', 'mjs'];
const POSTCSS_CONFIGS = [
  '.postcssrc',
  ...['json', 'yaml', 'yml', ...SCRIPTS].map((end) => `.postcssrc.${end}`),
  ...SCRIPTS.map((end) => `postcss.config.${end}`),
];

/** Vite's own root may be a folder of pages inside the project. Names must not depend on that. */
export function projectFolder(viteRoot: string): string {
  return nearestProject(path.resolve(viteRoot));
}

export function viteHost(config: ResolvedConfig): Host {
  return {
    root: projectFolder(config.root),
    production: config.isProduction,
    watching: config.command === 'serve' || Boolean(config.build.watch),
    sourceMaps: config.command === 'serve' && wantsCssMaps(config),
    outputs: [config, ...Object.values(config.environments)].map(({ build }) =>
      path.resolve(config.root, build.outDir),
    ),
    aliasPatterns: config.resolve.alias.flatMap((alias) => patternsOf(alias, config.root)),
    compilers: compilersOf((config.css.preprocessorOptions ?? {}) as Record<string, CompilerOptions>),
    postcss: postcssOf(config),
    resolve: resolverOf(config),
    library:
      config.command === 'build' && config.build.lib ? { hasOwnNames: hasOwnNames(config) } : undefined,
    ...(!hasModules(config) && { modulesByName: () => false }),
  };
}

function hasOwnNames({ css: { modules, lightningcss } }: ResolvedConfig): boolean {
  const { generateScopedName } = modules || {};
  return Boolean(
    generateScopedName ?? (lightningcss?.cssModules as { pattern?: string } | undefined)?.pattern,
  );
}

export function hasModules({ css }: ResolvedConfig): boolean {
  return (css.transformer === 'lightningcss' ? css.lightningcss?.cssModules : css.modules) !== false;
}

/** Vite's own resolver, set up for each language as Vite sets it up. */
function resolverOf(config: ResolvedConfig): HostResolver {
  const settings = (fields: string[], ...extensions: string[]): object => ({
    extensions: [...extensions, '.css'],
    mainFields: [...fields, 'style'],
    conditions: [...fields, 'style', 'development|production'],
  });
  const all = {
    asset: { extensions: [] },
    css: settings([]),
    stylus: settings([]),
    less: settings(['less'], '.less'),
    sass: { ...settings(['sass'], '.scss', '.sass'), tryIndex: true, tryPrefix: '_', skipMainField: true },
  };
  const resolvers = new Map<string, ReturnType<ResolvedConfig['createResolver']>>();
  return async (request, from, kind) => {
    const create = (): ReturnType<ResolvedConfig['createResolver']> =>
      config.createResolver({ preferRelative: true, tryIndex: false, ...all[kind] });
    // A resolver remembers where a package's link led, and gives only the real path. So each place has one of its own.
    const resolve = memo(resolvers, `${kind} ${packageHome(request, path.resolve(from, '..'))}`, create);
    // It throws for a path that a package does not export, which core's rules may still find.
    const found = await resolve(request, toPosix(from)).catch(() => undefined);
    return found && isFile(found) && (kind === 'asset' || !SCRIPT.test(found))
      ? path.resolve(found)
      : undefined;
  };
}

/** The option has moved within Vite 8. */
function wantsCssMaps({ css, dev: { sourcemap } }: ResolvedConfig): boolean {
  return Boolean((typeof sourcemap === 'object' && sourcemap.css) || css.devSourcemap);
}

/** Vite also reads a path that starts with a slash from its root. */
function patternsOf({ find, replacement }: Alias, root: string): [RegExp, string][] {
  const pattern = typeof find === 'string' ? new RegExp(`^${escapeRegExp(find)}(?=/|$)`) : find;
  const targets = replacement.startsWith('/') ? [replacement, root + replacement] : [replacement];
  return targets.map((target) => [pattern, target]);
}

/** For what core compiles itself. Vite has options for each extension, and core for each compiler. */
export function compilersOf(given: Record<string, CompilerOptions | undefined>): Host['compilers'] {
  const joined = (...extensions: string[]): CompilerOptions => {
    const additionalData = (source: string, { resourcePath: file }: { resourcePath: string }): unknown => {
      const extension = path.extname(file).slice(1).toLowerCase();
      return addData(given[extension]?.additionalData as Data, extension, source, toPosix(file));
    };
    const options = forCore(Object.assign({}, ...extensions.map((name) => given[name])) as CompilerOptions);
    if (!options.additionalData) return options;
    const texts = extensions.map((name) => [name, given[name]?.additionalData]);
    const hasFunction = texts.some(([, data]) => typeof data === 'function');
    return { ...options, additionalData: hasFunction ? additionalData : Object.fromEntries(texts) };
  };
  return { less: joined('less'), sass: joined('sass', 'scss'), stylus: joined('stylus', 'styl') };
}

/** Core has these two under the names that webpack's loaders give them. */
export function forCore({ imports, importer, ...options }: CompilerOptions): CompilerOptions {
  if (imports) options.import = imports;
  if (importer) options.importers = [importer, ...((options.importers ?? []) as object[])];
  return options;
}

/** What Vite puts between `additionalData` and a sheet. */
export function separatorFor(extension: string): string {
  return extension.startsWith('styl') ? '\n' : '';
}

export function addData(data: Data, extension: string, source: string, file: string): unknown {
  if (typeof data !== 'function') return data ? data + separatorFor(extension) + source : source;
  const textOf = (result: unknown): unknown =>
    (result as { content?: string } | undefined)?.content ?? result;
  const result = data(source, file);
  return result instanceof Promise ? result.then(textOf) : textOf(result);
}

function postcssOf({ css, root }: ResolvedConfig): PostcssSetup | false {
  const { postcss = root, transformer } = css;
  if (transformer === 'lightningcss') return false;
  if (typeof postcss !== 'string') {
    const { plugins = [] } = postcss;
    return plugins.length > 0 && { config: false, search: [], inline: () => ({ plugins, folder: root }) };
  }
  const start = path.resolve(postcss);
  // Vite looks no higher.
  const within = workspaceOf(root) ?? foldersUp(root).find(manifestIn) ?? root;
  const folders = foldersUp(start).filter((folder) => folder === start || isInside(within, folder));
  const config = first(folders, (folder) => configIn(folder, POSTCSS_CONFIGS));
  return config ? { config, search: [] } : false;
}
