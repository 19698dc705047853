import path from 'node:path';
import { extendChain } from '../chain/extend';
import type { Chain } from '../chain/types';
import {
  escapeRegExp,
  isAskedByTool,
  openProject,
  PACKAGE,
  type Project,
  SHEET_EXTENSIONS,
  StyleError,
} from '../core';
import type { ChainWebpack, Config } from './config';
import type { Service } from './for-tools';

/** What umi gives its bundler. */
interface BundlerOptions {
  config: Config;
}

/** The parts of umi's plugin API that are used here. */
interface Api extends Service {
  appData?: { bundler?: string };
  describe(description: object): void;
  onStart(hook: () => unknown): void;
  modifyConfig(hook: { stage: number; fn: (config: Config) => Config }): void;
  chainWebpack(hook: { stage: number; fn: ChainWebpack }): void;
  onBuildComplete(hook: () => void): void;
  onBeforeCompiler(hook: { stage: number; fn(args: { opts: BundlerOptions }): void }): void;
  modifyWebpackConfig(hook: { stage: number; fn(config: { resolve?: Pick<Config, 'alias'> }): object }): void;
}

const OTHER_BUNDLERS = ['mako', 'vite'];
/** umi's compiler of scripts adds a query to these. */
const AUTO_MODULE = /\.(css|less|sass|scss|stylus|styl)$/;
/** After other plugins, so that the rules that they add are extended too. */
const LAST = Number.MAX_SAFE_INTEGER;

function scopedStyles(api: Api): void {
  api.describe({
    key: 'scopedStyles',
    // The preset's own schema gives the better message.
    config: { schema: (joi: { any(): unknown; zod?: { any(): unknown } }) => (joi.zod ?? joi).any() },
  });

  api.onStart(() => {
    if (!api.appData)
      throw new StyleError('this is umi 3, whose css-loader is too old for the preset. Upgrade to umi 4.');
    const bundler = OTHER_BUNDLERS.find((name) => api.config[name] || api.appData?.bundler === name);
    if (!bundler) return;
    throw new StyleError(
      `umi is set to build with ${bundler}, which would ignore the preset. Remove "${bundler}" from umi's config to build with webpack.`,
    );
  });

  if (isAskedByTool())
    api.onStart(() =>
      (require('./for-tools') as typeof import('./for-tools')).reportToTool(api, usesUtoopack(api)),
    );

  const whenBound = (request: string): string =>
    api.config.autoCSSModules !== false && AUTO_MODULE.test(request) ? `${request}?modules` : request;
  const extend = (chain: Chain, isPartial: boolean): Chain =>
    extendChain(chain, api.config.scopedStyles, { name: 'umi', root: api.cwd, isPartial, whenBound });
  // utoopack takes no rules from the chain, but webpack may still build its server.
  api.chainWebpack({
    stage: LAST,
    fn: (chain, { ssr }) => (usesUtoopack(api) && !ssr ? chain : extend(chain, false)),
  });
  extendUtoopack(api);

  // In dev, MFSU builds dependencies with a chain and a cache of their own.
  api.modifyConfig({
    stage: LAST,
    fn(config) {
      const { mfsu = {} } = config;
      if (!mfsu) return config;
      const { fingerprint, settings } = openProject(config.scopedStyles, {
        root: api.cwd,
        production: false,
      });
      const cache = mfsu.cacheDirectory ?? path.join(api.cwd, 'node_modules/.cache/mfsu');
      const chainWebpack: ChainWebpack = async (chain, args) => {
        await mfsu.chainWebpack?.(chain, args);
        return extend(chain, true);
      };
      const exclude = [...(mfsu.exclude ?? []), ...keptFromMfsu(settings)];
      return {
        ...config,
        mfsu: { ...mfsu, chainWebpack, exclude, cacheDirectory: path.join(cache, fingerprint) },
      };
    },
  });
}

function usesUtoopack(api: Api): boolean {
  return api.appData?.bundler === 'utoopack';
}

function extendUtoopack(api: Api): void {
  let addAliases: ((alias: Config['alias']) => void) | undefined;
  api.onBeforeCompiler({
    // The server is built in this hook too.
    stage: -LAST,
    fn({ opts }) {
      if (!usesUtoopack(api)) return;
      const { utoopackConfig } = require('./utoopack') as typeof import('./utoopack');
      const given = { ...opts.config };
      const keys = utoopackConfig(given, api);
      // The server's build reads umi's own object.
      for (const config of [opts.config, api.config]) Object.assign(config, keys);
      const rulesOf = ({ utoopack }: Config): object => utoopack?.module?.rules ?? {};
      addAliases = (alias) => Object.assign(rulesOf(keys), rulesOf(utoopackConfig({ ...given, alias }, api)));
    },
  });
  api.onBuildComplete(() => {
    if (usesUtoopack(api))
      (require('./utoopack') as typeof import('./utoopack')).markOutput(api.config, api.cwd);
  });
  // utoopack takes its aliases from a webpack config, to which `chainWebpack` may have added.
  api.modifyWebpackConfig({ stage: LAST, fn: (config) => (addAliases?.(config.resolve?.alias), config) });
}

/** MFSU would build these apart from their importer, which decides what a sheet is and where a redirect leads. */
function keptFromMfsu({ redirects, packages }: Project['settings']): RegExp[] {
  const redirected = redirects.map(({ from }) =>
    typeof from === 'string' ? new RegExp(`(^|/)${escapeRegExp(from)}$`) : from,
  );
  const sheets = new RegExp(`\\.(${SHEET_EXTENSIONS.join('|')})($|[?:])`);
  const own = [PACKAGE, ...packages].map((name) => new RegExp(`(^|/)${escapeRegExp(name)}(/|$)`));
  return [...own, sheets, ...redirected];
}

export = scopedStyles;
