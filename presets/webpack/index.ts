import path from 'node:path';
import type { Configuration, RuleSetRule } from 'webpack';
import type { Options } from '..';
import { callingFiles, hasConfigFile, isAskedByTool, warnOnce } from '../core';
import type { AppHost } from '../host-config/beside';
import { BUNDLED_LOADERS } from './bundled-loaders';
import { extendWebpack } from './extend';

type ConfigFunction = (...args: never[]) => unknown;

/** Adds the preset to a webpack config, a list of them, or a function or promise that gives either. */
export function withScopedStyles<
  T extends Configuration | Configuration[] | ConfigFunction | Promise<unknown>,
>(config: T, options?: Options): T {
  return extend(config, options, path.dirname(callingFiles()[0] ?? '.')) as T;
}

function extend(
  config: unknown,
  options: Options | undefined,
  folder: string,
  mode = modeFromCommandLine(),
): unknown {
  if (typeof config === 'function') {
    return (env: unknown, argv?: Configuration) =>
      extend(config(env, argv), options, folder, argv?.mode ?? mode);
  }
  if (config instanceof Promise) return config.then((settled) => extend(settled, options, folder, mode));
  if (Array.isArray(config)) {
    // A list may carry `parallelism`.
    return Object.assign(
      [],
      config,
      config.map((item) => extend(item, options, folder, mode)),
    );
  }
  const given = (config ?? {}) as Configuration;
  if (!options?.root) warnOfUnreadConfig(given.context ?? process.cwd(), folder);
  const used = mode ?? (given.mode ? undefined : defaultMode());
  const app = process.env.STORYBOOK && !isAskedByTool() ? appOf(given, options) : undefined;
  return extendWebpack(used ? { ...given, mode: used } : given, app?.options ?? options, {
    name: 'webpack',
    app: app?.host,
    createRule: () => cssRule(given),
  });
}

/** Storybook's builder has a config of its own. */
function appOf(
  { context = process.cwd(), mode }: Configuration,
  options: Options | undefined,
): AppHost | undefined {
  const { appHost } = require('../host-config/beside') as typeof import('../host-config/beside');
  return appHost(options, { root: context, production: mode === 'production' }, 'webpack');
}

/** webpack's `context` is the root, but a user may have put the preset's config beside webpack's. */
function warnOfUnreadConfig(root: string, folder: string): void {
  if (!hasConfigFile(folder) || hasConfigFile(root)) return;
  warnOnce(
    `the config file in ${folder} is not read, since webpack's context is ${root}. Give its folder as the option "root".`,
  );
}

/** webpack's and Rspack's commands set the mode after they have loaded the config. */
function modeFromCommandLine(): Configuration['mode'] {
  const given = /\b(?:webpack|rspack)\b.* (?:--mode|-m)[= ](development|production|none)\b/;
  return given.exec(process.argv.join(' '))?.[1] as Configuration['mode'];
}

/** Rspack's dev server has another default than its build. */
function defaultMode(): Configuration['mode'] {
  return /\brspack(\.js)? (serve|server|s|dev)( |$)/.test(process.argv.join(' ')) ? 'development' : undefined;
}

function cssRule({ plugins = [], target }: Configuration): RuleSetRule {
  const extractor = plugins
    .map((plugin) => plugin && (plugin.constructor as { name: string; loader?: string }))
    .find((type) => type && ['MiniCssExtractPlugin', 'CssExtractRspackPlugin'].includes(type.name));
  const injector = (extractor && extractor.loader) || BUNDLED_LOADERS['style-loader'];
  const isServer = !extractor && /^(async-)?node|electron-main/.test(String(target));
  const modules = isServer ? { auto: () => true, exportOnlyLocals: true } : { auto: true };
  return {
    test: /\.css$/i,
    type: 'javascript/auto',
    sideEffects: true,
    use: [...(isServer ? [] : [injector]), { loader: BUNDLED_LOADERS['css-loader'], options: { modules } }],
  };
}
