/** Aliases for scripts, and redirects in the dependencies that a dev server bundles ahead. */
import path from 'node:path';
import type { Alias, EnvironmentOptions, Plugin } from 'vite' with { 'resolution-mode': 'import' };
import {
  escapeRegExp,
  expandAliases,
  type Host,
  isInstalled,
  type Linker,
  openProject,
  optionAliases,
  type Options,
  PACKAGE,
  type Project,
  queryLinker,
  redirectHint,
  packageHome,
  resolveFile,
  runAsync,
  runtimeDependenciesOf,
  SCRIPT,
  scripts,
  SHEET_MENTION,
  splitQuery,
  toPosix,
} from '../core';
import { pathOf } from './linker';
import { pipelineOf } from './pipeline';
import { SCRIPT_ID } from './scripts';

const BY_PATH: Linker = { ...queryLinker, own: pathOf };

/** For each environment. `hostOf` tells what Vite's config has come to, once that is resolved. */
export function dependencyConfig(
  project: Project,
  options: Options | undefined,
  isClient: boolean,
  hostOf: () => Host,
): EnvironmentOptions {
  const include =
    isClient && project.settings.redirects.some(({ to }) => to === false) ? [`${PACKAGE}/empty`] : [];
  const { packages } = project.settings;
  const rolldownOptions = { plugins: [dependencyPlugin(project, options, hostOf)] };
  if (packages.length === 0) return { optimizeDeps: { include, rolldownOptions } };
  if (isClient) include.push(...packages.flatMap((name) => needsOf(project, name)));
  return {
    optimizeDeps: { include, exclude: [...packages], rolldownOptions },
    ...(!isClient && { resolve: { noExternal: [...packages] } }),
  };
}

/** Vite does not look into a package that it serves as it is, and a browser cannot load the CommonJS that this may import. */
function needsOf(project: Project, name: string): string[] {
  const home = packageHome(name, project.host.root);
  if (!home || !isInstalled(project.root, `${home}/`)) return [];
  const from = path.join(home, 'package.json');
  const isScript = (request: string): boolean =>
    SCRIPT.test(resolveFile(project, { request, from, kind: 'script' }) ?? '');
  return runtimeDependenciesOf(home)
    .filter((each) => !project.settings.packages.includes(each) && isScript(each))
    .map((each) => `${name} > ${each}`);
}

/** TypeScript's paths may point at types alone, so they count only for what Vite cannot find. */
export function fallbackPlugin(): Plugin {
  return {
    name: 'scoped-styles:paths',
    enforce: 'post',
    resolveId: {
      filter: { id: /^[^./\0]/ },
      async handler(source, importer, options) {
        const [request, query] = splitQuery(source);
        for (const target of importer ? expandAliases(pipelineOf(this.environment).project, request) : []) {
          const resolved = await this.resolve(toPosix(target) + query, importer, {
            ...options,
            skipSelf: true,
          });
          if (resolved) return resolved;
        }
        return undefined;
      },
    },
  };
}

/** Vite takes one target. An alias with more is left to the fallback. */
export function aliasesOf(project: Project): Alias[] {
  return optionAliases(project).flatMap(({ name, targets: [target, second] }) => {
    if (!target || second) return [];
    const find = new RegExp(`^${name.split('*').map(escapeRegExp).join('([^?]*)')}(?=$|\\?)`);
    return [{ find, replacement: toPosix(target).replaceAll('$', '$$$$').replace('*', '$$1') }];
  });
}

/** Vite runs this as it scans the project for dependencies, and as it bundles them. Neither needs class strings. */
function dependencyPlugin(opened: Project, options: Options | undefined, hostOf: () => Host): Plugin {
  const { redirects, packages } = opened.settings;
  const code = redirects.length > 0 ? [SHEET_MENTION, redirectHint(redirects) ?? /^/] : SHEET_MENTION;
  return {
    // Vite bundles again when a plugin's name changes.
    name: `scoped-styles:dependencies${redirects.length + packages.length > 0 ? `:${opened.fingerprint}` : ''}`,
    transform: {
      filter: { id: SCRIPT_ID, code },
      async handler(source, file) {
        const project = openProject({ ...options, classNames: false, scope: false }, hostOf());
        try {
          const result = path.isAbsolute(file)
            ? await runAsync(scripts().transform(project, path.normalize(file), source, BY_PATH))
            : undefined;
          return result && { code: result.code, map: JSON.stringify(result.map()) };
        } catch (error) {
          // The project's own script reports it when it is served.
          if (isInstalled(project.root, file)) throw error;
          return undefined;
        }
      },
    },
  };
}
