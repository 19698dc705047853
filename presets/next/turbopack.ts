import os from 'node:os';
import path from 'node:path';
import {
  exists,
  findUnportable,
  foldersUp,
  type Host,
  isFile,
  isFolder,
  isInside,
  readBytes,
  workspaceOf,
  type Options,
  type Project,
  realPath,
  StyleError,
} from '../core';
import { OWN_FOLDER } from '../turbopack/own-files';
import { findProblem, turbopackAliases, turbopackRules } from '../turbopack/rules';
import { presetCompiles } from '../turbopack/sheet-rules';
import { sheetRulesOf } from '../turbopack/user-rules';
import type { Run } from './environment';
import { finishedFolder } from '../turbopack/finished';
import { routeFiles } from './routes';
import { hostFacts } from './host-facts';
import type { NextConfig } from './next-config';

const LOCKFILES = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb'];
const UNANNOUNCED =
  'Next started Turbopack without saying so to its config, so its cache could be out of date. Set TURBOPACK=1.';

export function turbopackHost(config: NextConfig, root: string, run: Run): Host {
  const production = process.env.NODE_ENV === 'production' && !run.isDev;
  const { prependData, ...sass } = config.sassOptions ?? {};
  const alias = Object.entries(config.turbopack?.resolveAlias ?? {}).filter(
    ([, target]) => typeof target === 'string',
  );
  const { turbopackAdditionalRoots, turbopackDetectGlobalVirtualStore, turbopackLocalPostcssConfig } =
    config.experimental ?? {};
  const hasOtherRoots = Boolean(turbopackAdditionalRoots ?? turbopackDetectGlobalVirtualStore);
  const facts = hostFacts(config, root);
  const sheetRules = sheetRulesOf(config.turbopack?.rules);
  const sourceMaps = !production || Boolean(config.productionBrowserSourceMaps);
  return {
    root,
    // A plain file brings no source map.
    finishedFolder: sourceMaps || sheetRules ? undefined : finishedFolder(root, facts.cacheDir as string),
    copiesOwnFiles: hasOtherRoots && !isInside(turbopackRoot(config, root), OWN_FOLDER),
    production,
    hasWorkers: true,
    // The Pages Router's rule, which Next lifts when there is an app/ folder.
    globalCssOnlyFromPackages: !['app', 'src/app'].some((name) => exists(path.join(root, name))),
    watching: !production,
    sourceMaps,
    ...facts,
    alias: Object.fromEntries(alias) as Record<string, string>,
    postcss: {
      config: true,
      isNext: true,
      search: turbopackLocalPostcssConfig ? ['sheet', 'root'] : ['root', 'sheet'],
      within: turbopackRoot(config, root, true),
    },
    sheetRules,
    compilers: { sass: { ...sass, ...(prependData ? { additionalData: prependData } : {}) } },
  };
}

/** The keys of the Next config that Turbopack needs. If it runs unannounced, the loaders stop it. */
export function turbopackConfig(
  config: NextConfig,
  options: Options | undefined,
  project: Project,
  run: Run,
): NextConfig {
  const problem =
    findProblem(project, options, 'Turbopack', 'run Next with --webpack') ?? findSassProblem(project);
  if (problem && run.isTurbopack) throw new StyleError(problem);
  const { host } = project;
  // The user's own loaders run only in a worker, and a PostCSS plugin may read the working folder.
  const worksAhead = !host.sheetRules && realPath(process.cwd()) === host.root;
  const rules = turbopackRules(project, options, {
    rules: config.turbopack?.rules,
    root: turbopackRoot(config, project.host.root),
    pathsFrom: turbopackRoot(config, project.host.root, true),
    packages: ['next'],
    findEntries: worksAhead ? () => routeFiles(host) : undefined,
    ownCss: /(^|\/)node_modules\/next\/font\/|^internal\/font\/(google|local)\//,
    problem: run.isTurbopack ? undefined : (problem ?? UNANNOUNCED),
  });
  return {
    turbopack: {
      ...config.turbopack,
      rules,
      resolveAlias: { ...config.turbopack?.resolveAlias, ...turbopackAliases(project) },
    },
    // Turbopack's own Sass would not notice a new compiler. Sass ignores an option that it does not know.
    ...(run.isTurbopack && { sassOptions: { ...config.sassOptions, scopedStyles: project.fingerprint } }),
    experimental: { turbopackUseBuiltinSass: !presetCompiles(project, 'scss'), ...config.experimental },
  };
}

/**
 * Left alone, Next takes the widest workspace or folder with a lockfile, but stays in the git repository and below the
 * home folder. The nearest such folder lies within that one.
 */
function turbopackRoot(config: NextConfig, folder: string, widest = false): string {
  const given = config.outputFileTracingRoot ?? config.turbopack?.root;
  if (given) return realPath(path.resolve(given));
  const repository = foldersUp(folder).find(isRepository);
  const isAllowed = (above: string): boolean =>
    above === folder || (isInside(repository ?? above, above) && !isInside(above, realPath(os.homedir())));
  const roots = foldersUp(folder)
    .filter(isAllowed)
    .filter(
      (above) => workspaceOf(above) === above || LOCKFILES.some((name) => exists(path.join(above, name))),
    );
  // Nothing above the outermost workspace counts.
  const widestRoot = roots.findLast((above) => workspaceOf(above) === above) ?? roots.at(-1);
  return (widest ? widestRoot : roots[0]) ?? folder;
}

/** A submodule is a part of the repository around it, and a worktree is not. */
function isRepository(folder: string): boolean {
  const git = path.join(folder, '.git');
  if (!isFile(git)) return isFolder(git);
  const [, linked = ''] = /^gitdir: (.*)/.exec(readBytes(git).toString()) ?? [];
  return exists(path.resolve(folder, linked, 'commondir'));
}

function findSassProblem(project: Project): string | undefined {
  // Next drops these from its own Sass too, so an app that builds without them goes on doing so.
  const sassOption = presetCompiles(project, 'scss')
    ? findUnportable(project.host.compilers?.sass)
    : undefined;
  return (
    sassOption &&
    `"sassOptions.${sassOption}" is not plain data, so it cannot reach Turbopack's loaders. Move it to "sass" in scoped-styles.config.js.`
  );
}
