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
  runAsync,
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
  return {
    optimizeDeps: { include, rolldownOptions: { plugins: [dependencyPlugin(project, options, hostOf)] } },
  };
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
  const { redirects } = opened.settings;
  const code = redirects.length > 0 ? [SHEET_MENTION, redirectHint(redirects) ?? /^/] : SHEET_MENTION;
  return {
    // Vite bundles again when a plugin's name changes.
    name: `scoped-styles:dependencies${redirects.length > 0 ? `:${opened.fingerprint}` : ''}`,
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
