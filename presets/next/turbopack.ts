import path from 'node:path';
import { StyleError } from '../core/base/errors';
import { PACKAGE } from '../core/base/own-package';
import { statOf } from '../core/files/stat';
import { findUnportable, unportableReason } from '../core/options/portable';
import type { Options } from '../core/options/types';
import type { Host, Project } from '../core/project/project';
import { turbopackAliases, turbopackRules } from '../turbopack/rules';
import { isTurbopack } from './environment';
import type { NextConfig } from './next-config';

export function turbopackHost(config: NextConfig, root: string): Host {
  const production = process.env.NODE_ENV === 'production';
  const { prependData, ...sass } = config.sassOptions ?? {};
  const alias = Object.entries(config.turbopack?.resolveAlias ?? {}).filter(
    ([, target]) => typeof target === 'string',
  );
  return {
    root,
    production,
    hasWorkers: true,
    // The Pages Router's rule, which Next lifts when there is an app/ folder.
    globalCssOnlyFromPackages: !['app', 'src/app'].some((name) => statOf(path.join(root, name))),
    watching: !production,
    sourceMaps: !production || Boolean(config.productionBrowserSourceMaps),
    cacheDir: path.join(root, config.distDir ?? '.next', 'cache/scoped-styles'),
    alias: Object.fromEntries(alias) as Record<string, string>,
    compilers: { sass: { ...(prependData !== undefined && { additionalData: prependData }), ...sass } },
  };
}

/** The keys of the Next config that Turbopack needs. It is always configured: not every command says that it will run. */
export function turbopackConfig(
  config: NextConfig,
  options: Options | undefined,
  project: Project,
): NextConfig {
  const problem = findProblem(options, project);
  if (problem && isTurbopack()) throw new StyleError(problem);
  const rules = turbopackRules(project, options, {
    rules: config.turbopack?.rules,
    packages: ['next'],
    ownCss: /next[\\/]+font|internal\/font/,
    problem,
  });
  return {
    turbopack: {
      ...config.turbopack,
      rules,
      resolveAlias: { ...config.turbopack?.resolveAlias, ...turbopackAliases(project) },
    },
    // Otherwise the Pages Router loads the carrier with Node on the server, as it is on disk.
    transpilePackages: [...new Set([...(config.transpilePackages ?? []), PACKAGE])],
    experimental: { turbopackUseBuiltinSass: !project.alters('sass'), ...config.experimental },
  };
}

function findProblem(options: Options | undefined, project: Project): string | undefined {
  const { settings, host } = project;
  const passed = Object.keys(settings.cssLoader).map((key) => `"cssLoader.${key}"`);
  if (passed.length > 0)
    return `Turbopack has no css-loader, so it cannot apply ${passed.join(', ')}. Remove it, or run Next with --webpack.`;
  const inline = findUnportable(options);
  if (inline) return unportableReason(inline, "Turbopack's loaders");
  // Next drops these from its own Sass too, so an app that builds without them goes on doing so.
  const sassOption = project.alters('sass') ? findUnportable(host.compilers?.sass) : undefined;
  return (
    sassOption &&
    `"sassOptions.${sassOption}" is not plain data, so it cannot reach Turbopack's loaders. Move it to "sass" in scoped-styles.config.js.`
  );
}
