/** What umi's config says of a project that builds with utoopack. */
import path from 'node:path';
import { type CompilerOptions, findPackage, type Host, isInside, requireIn } from '../core';
import { OWN_FOLDER } from '../turbopack/own-files';
import { sheetRulesOf } from '../turbopack/user-rules';
import type { Config } from './config';

export function utoopackHost(config: Config, root: string, production: boolean): Host {
  const { module, resolve, styles } = config.utoopack ?? {};
  const within = utoopackRoot(config, root);
  const alias = Object.entries({ ...config.alias, ...resolve?.alias }).filter(
    ([, target]) => typeof target === 'string',
  );
  const flexbugs = umiPackage('@umijs/bundler-webpack/compiled/postcss-flexbugs-fixes');
  return {
    root,
    production,
    copiesOwnFiles: !isInside(within, OWN_FOLDER),
    hasWorkers: true,
    watching: !production,
    sourceMaps: !production || Boolean(config.devtool),
    cacheDir: path.join(root, 'node_modules/.cache/scoped-styles'),
    outputs: [path.resolve(root, config.outputPath ?? 'dist')],
    alias: Object.fromEntries(alias) as Record<string, string>,
    postcss: {
      config: true,
      isNext: true,
      search: ['root', 'sheet'],
      within,
      plugins: { ...(flexbugs && { [flexbugs]: {} }), ...styles?.postcss?.plugins },
    },
    sheetRules: sheetRulesOf(module?.rules),
    compilers: compilersOf(config),
    ownModules: {
      byName: /\.module\.(css|scss|sass|less)$/,
      byQuery: styles?.autoCssModules === false ? undefined : /\.(css|scss|sass|less)$/,
    },
  };
}

/** The folder beyond which utoopack reads nothing. */
export function utoopackRoot({ utoopack }: Config, root: string): string {
  if (process.env.UTOO_ROOT_PATH) return path.resolve(process.env.UTOO_ROOT_PATH);
  if (utoopack?.root !== undefined) return path.resolve(root, utoopack.root);
  const bundler = requireIn(root)(bundlerEntry()) as { findRootDir(folder: string): string };
  return path.resolve(bundler.findRootDir(root));
}

function compilersOf({ theme, lessLoader, sassLoader, stylusLoader, utoopack }: Config): Host['compilers'] {
  const flat = (given: CompilerOptions, nested: string): CompilerOptions => {
    const { [nested]: inner, loader: _loader, prependData, ...outer } = given;
    return { additionalData: prependData, ...outer, ...(inner as object) };
  };
  const less = {
    implementation: umiPackage('@umijs/bundler-utils/compiled/less'),
    modifyVars: theme,
    javascriptEnabled: true,
    ...lessLoader,
  };
  const modifyVars = { ...less.modifyVars, ...(utoopack?.styles?.less?.modifyVars as object) };
  return {
    less: flat({ ...less, ...utoopack?.styles?.less, modifyVars }, 'lessOptions'),
    sass: flat({ ...sassLoader, ...utoopack?.styles?.sass }, 'sassOptions'),
    stylus: flat({ ...stylusLoader }, 'stylusOptions'),
  };
}

/** umi sets this as it starts, and loads the bundler by it. */
function bundlerEntry(): string {
  return process.env.UTOOPACK ?? '@umijs/bundler-utoopack';
}

function umiPackage(request: string): string | undefined {
  return findPackage(request, path.dirname(bundlerEntry()));
}
