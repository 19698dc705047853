/** umi on utoopack, which is built on Turbopack and takes its rules. */
import path from 'node:path';
import {
  adviseOnSources,
  findPackage,
  isAtLeast,
  keepUpToDate,
  openProject,
  outputMark,
  StyleError,
  versionAt,
} from '../core';
import { findProblem, SCRIPT_GLOB, turbopackAliases, turbopackRules } from '../turbopack/rules';
import type { UserRule } from '../turbopack/user-rules';
import type { Config, Run } from './config';
import { utoopackHost, utoopackRoot } from './utoopack-host';

const BABEL_GLOBS = ['js', 'mjs', 'cjs', 'jsx', 'ts', 'tsx'].map((extension) => `**/*.${extension}`);

/** The keys of umi's config that utoopack needs. */
export function utoopackConfig(config: Config, { cwd: root, env, paths }: Run): Config {
  const { scopedStyles: options, utoopack = {} } = config;
  const project = openProject(options, utoopackHost(config, root, env === 'production'));
  const problem = findProblem(project, options, 'utoopack', 'take "utoopack" out of umi\'s config');
  if (problem) throw new StyleError(problem);
  adviseOnSources(project);
  const rules = turbopackRules(project, options, {
    rules: utoopack.module?.rules,
    root: utoopackRoot(config, root),
    watchedFolder: path.join(paths.absTmpPath, 'plugin-scopedStyles'),
    packages: ['umi', '@umijs'],
    // Its own Sass fails on a `url()` in a partial.
    compilesSass: hasRecentSass(root),
    hidesEnvironment: true,
  });
  const hasBabel = runsBabel(config);
  return {
    utoopack: {
      ...utoopack,
      module: { ...utoopack.module, rules: hasBabel ? aheadOfBabel(rules) : rules },
      resolve: { ...utoopack.resolve, alias: { ...utoopack.resolve?.alias, ...turbopackAliases(project) } },
    },
    // umi leaves its rule out if Babel has nothing to run.
    ...(hasBabel && { extraBabelPresets: [...(config.extraBabelPresets ?? []), {}] }),
  };
}

export function markOutput(config: Config, root: string): void {
  const project = openProject(config.scopedStyles, { root, production: true });
  const folder = path.resolve(root, config.outputPath ?? 'dist');
  const mark = outputMark(project, folder);
  if (mark) keepUpToDate(path.join(folder, mark.name), mark.text);
}

function runsBabel(config: Config): boolean {
  const hasCompiler = 'reactCompiler' in config ? config.reactCompiler !== false : 'forget' in config;
  return config.utoopack?.babelLoader === true || hasCompiler;
}

/**
 * umi puts its Babel rules before all others, and Babel leaves no JSX to read. But umi merges its rules with these item
 * by item, so a list that starts with a gap adds a loader to its own. The last loader runs first.
 */
function aheadOfBabel(rules: Record<string, unknown>): Record<string, unknown> {
  const [{ loaders = [] } = {}] = rules[SCRIPT_GLOB] as UserRule[];
  const taken = BABEL_GLOBS.find((glob) => glob in rules);
  if (taken)
    throw new StyleError(
      `the rule "${taken}" in "utoopack.module.rules" replaces umi's for Babel, which the preset must run ahead of. Write its glob as "${taken.slice(3)}".`,
    );
  const ahead = BABEL_GLOBS.map((glob) => [glob, { loaders: [undefined, ...loaders] }]);
  return { ...rules, ...Object.fromEntries(ahead) };
}

/** umi brings a Sass that is too old for core. */
function hasRecentSass(root: string): boolean {
  const entries = ['sass', 'sass-embedded'].flatMap((name) => findPackage(name, root) ?? []);
  return entries.some((entry) => isAtLeast(versionAt(entry), 1, 75));
}
