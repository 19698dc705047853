import { StyleError } from '../core/base/errors';
import type { Options } from '../core/options/types';
import { warnOnce } from '../core/project/log';
import type { Project } from '../core/project/project';
import { checkReapplied, openProject } from '../core/setup/open-project';
import { isAtLeast, isTurbopack, nextVersion, projectFolder } from './environment';
import type { NextConfig, WebpackHook } from './next-config';
import { turbopackConfig, turbopackHost } from './turbopack';

const applied = new WeakMap<WebpackHook, Project>();

export function extendNext(config: NextConfig, options: Options | undefined): NextConfig {
  const folder = projectFolder();
  const version = nextVersion(folder);
  const hasRules = isAtLeast(version, 16, 2);
  if (!isAtLeast(version, 14, 2))
    throw new StyleError(`the preset needs Next 14.2 or later, and this is ${version}. Upgrade Next.`);
  if (isTurbopack() && !hasRules) {
    const wayOut = isAtLeast(version, 16, 0)
      ? 'run Next with --webpack'
      : 'drop the --turbo or --turbopack flag';
    throw new StyleError(
      `under Turbopack the preset needs Next 16.2 or later, and this is ${version}. Upgrade Next, or ${wayOut}.`,
    );
  }

  const earlier = config.webpack && applied.get(config.webpack);
  if (earlier) {
    checkReapplied(earlier, options);
    return config;
  }
  const project = openProject(options, turbopackHost(config, folder));
  // Next reports this itself, but not once the config has a `turbopack` key, which it is about to get.
  if (config.webpack && !config.turbopack && isTurbopack()) {
    warnOnce(
      'the Next config has a "webpack" function, which Turbopack ignores. Port it to "turbopack", or run Next with --webpack.',
    );
  }

  const webpack: WebpackHook = (given, context) => {
    const { extendNextWebpack } = require('./webpack') as typeof import('./webpack');
    const own = config.webpack ? config.webpack(given, context) : given;
    return extendNextWebpack(own, options, context.dir) as typeof given;
  };
  applied.set(webpack, project);
  const extended = { ...config, webpack };
  return withBundledDependencies(
    hasRules ? { ...extended, ...turbopackConfig(config, options, project) } : extended,
    project,
    version,
  );
}

/** The Pages Router leaves dependencies to Node on the server, where no redirect would reach their imports. */
function withBundledDependencies(
  config: NextConfig,
  { settings }: Project,
  version: string | undefined,
): NextConfig {
  if (settings.redirects.length === 0) return config;
  if (isAtLeast(version, 15, 0)) return { bundlePagesRouterDependencies: true, ...config };
  return { ...config, experimental: { bundlePagesExternals: true, ...config.experimental } };
}
