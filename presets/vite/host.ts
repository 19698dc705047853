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
  isInside,
  manifestIn,
  nearestProject,
  type PostcssSetup,
  workspaceOf,
} from '../core';

type Data = string | ((source: string, file: string) => unknown) | undefined;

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
    outputs: [path.resolve(config.root, config.build.outDir)],
    aliasPatterns: config.resolve.alias.flatMap((alias) => patternsOf(alias, config.root)),
    compilers: compilersOf((config.css.preprocessorOptions ?? {}) as Record<string, CompilerOptions>),
    postcss: postcssOf(config),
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

function compilersOf(given: Record<string, CompilerOptions | undefined>): Host['compilers'] {
  // Vite has options for each extension, and core for each compiler.
  const joined = (...extensions: string[]): CompilerOptions => {
    const options = Object.assign({}, ...extensions.map((name) => given[name])) as CompilerOptions;
    const additionalData = (source: string, { resourcePath }: { resourcePath: string }): unknown =>
      addData(
        given[path.extname(resourcePath).slice(1).toLowerCase()]?.additionalData as Data,
        source,
        resourcePath,
      );
    return options.additionalData ? { ...options, additionalData } : options;
  };
  const { imports, ...stylus } = joined('stylus', 'styl');
  return { less: joined('less'), sass: joined('sass', 'scss'), stylus: { ...stylus, import: imports ?? [] } };
}

function addData(data: Data, source: string, file: string): unknown {
  if (typeof data !== 'function') return data ? `${data}\n${source}` : source;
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
  const config = first(folders, configIn);
  return config ? { config, search: [] } : false;
}
