import {
  adviseOnSources,
  checkReapplied,
  checkRoot,
  isAskedByTool,
  isAtLeast,
  nextProblem,
  openProject,
  type Options,
  PACKAGE,
  type Project,
  StyleError,
  tellTool,
  warnOnce,
} from '../core';
import { currentRun, nextVersion, TESTED } from './environment';
import { hostFacts } from './host-facts';
import type { NextConfig, WebpackHook } from './next-config';
import { turbopackConfig, turbopackHost } from './turbopack';

const applied = new WeakMap<WebpackHook, Project>();

export function extendNext(
  config: NextConfig,
  options: Options | undefined,
  folder: string,
  phase: unknown,
): NextConfig {
  const run = currentRun(phase);
  const version = nextVersion(folder);
  const hasRules = isAtLeast(version, 16, 2);
  const problem = nextProblem(version, run.isTurbopack);
  if (problem) throw new StyleError(problem);

  if (version && isAtLeast(version, TESTED[0], TESTED[1] + 1))
    inFirstProcess('NEWER_NEXT', version, () =>
      warnOnce(
        `this is Next ${version}, and the preset is tested up to ${TESTED.join('.')}. Check your pages, or upgrade the preset.`,
      ),
    );

  const earlier = config.webpack && applied.get(config.webpack);
  if (earlier) {
    checkReapplied(earlier, options);
    return config;
  }
  const project = openProject(options, turbopackHost(config, folder, run));
  if (isAskedByTool()) tellTool({ project });
  if (run.isTurbopack) inFirstProcess('ADVISED', project.root, () => adviseOnSources(project));
  // Next reports this itself, but not once the config has a `turbopack` key, which it is about to get.
  if (config.webpack && !config.turbopack && run.isTurbopack) {
    warnOnce(
      'the Next config has a "webpack" function, which Turbopack ignores. Port it to "turbopack", or run Next with --webpack.',
    );
  }

  const webpack: WebpackHook = (given, context) => {
    const { extendNextWebpack } = require('./webpack') as typeof import('./webpack');
    const own = config.webpack ? config.webpack(given, context) : given;
    // Only this was decided from the folder that was assumed.
    const { redirects } = openProject(options, { ...project.host, root: context.dir }).settings;
    if (redirects.length > 0 && project.settings.redirects.length === 0)
      checkRoot(project, options, context.dir);
    return extendNextWebpack(own, options, context.dir, hostFacts(config, context.dir)) as typeof given;
  };
  applied.set(webpack, project);
  if (isAskedByTool()) return config.webpack ? { ...config, webpack } : config;
  // Without this, the Pages Router loads Turbopack's virtual script with Node on the server, as it is on disk. And on webpack
  // it refuses a dependency's global sheets while the list is unset.
  const transpilePackages = [
    ...new Set([...(config.transpilePackages ?? []), ...project.settings.packages, PACKAGE]),
  ];
  const base = withBuildWorkers(config);
  const extended = { ...base, webpack, transpilePackages };
  return withBundledDependencies(
    hasRules ? { ...extended, ...turbopackConfig(base, options, project, run) } : extended,
    project,
    version,
  );
}

/** Next loads the config in several processes, which inherit the mark. */
function inFirstProcess(topic: string, value: string, work: () => void): void {
  if (process.env[`SCOPED_STYLES_${topic}`] === value) return;
  process.env[`SCOPED_STYLES_${topic}`] = value;
  work();
}

/**
 * A `webpack` function turns Next's build workers off, and Next then refuses the settings that need them. They are not
 * turned on for every app, since a plugin that is applied after this one may need them off.
 */
function withBuildWorkers(config: NextConfig): NextConfig {
  const { parallelServerCompiles, parallelServerBuildTraces, webpackBuildWorker } = config.experimental ?? {};
  if (config.webpack || !(parallelServerCompiles || parallelServerBuildTraces)) return config;
  return {
    ...config,
    experimental: { ...config.experimental, webpackBuildWorker: webpackBuildWorker ?? true },
  };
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
