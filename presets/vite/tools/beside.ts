/** Gives Vitest and Storybook the settings of the host that builds the app, where their own config has none. */
import path from 'node:path';
import type { CSSModulesOptions, UserConfig } from 'vite' with { 'resolution-mode': 'import' };
import { type CompilerOptions, EXTENSIONS, type Host, isAskedByTool, type Options } from '../../core';
import type { AppHost } from '../../host-config/beside';
import { projectFolder } from '../host';

/** Adds to the config, as Vite lets a plugin do. */
export function followApp(
  options: Options | undefined,
  config: UserConfig,
  mode: string,
): AppHost | undefined {
  if (isAskedByTool() || !(mode === 'test' || process.env.VITEST || process.env.STORYBOOK)) return undefined;
  const { appHost } = require('../../host-config/beside') as typeof import('../../host-config/beside');
  const root = projectFolder(config.root ?? '.');
  const app = appHost(options, { root, production: mode === 'production' }, 'vite');
  if (!app) return undefined;
  const css = (config.css ??= {});
  const all = (css.preprocessorOptions ??= {}) as Record<string, CompilerOptions>;
  for (const family of ['less', 'sass', 'stylus'] as const) {
    const given = app.host.compilers?.[family];
    for (const extension of given ? EXTENSIONS[family] : [])
      all[extension] = { ...forVite(given ?? {}, root), ...all[extension] };
  }
  if (css.modules !== false) css.modules = { ...modulesOf(app.host), ...css.modules };
  return app;
}

/** From the names that webpack's loaders have. Vite loads the compiler itself. */
function forVite(given: CompilerOptions, root: string): CompilerOptions {
  const {
    implementation: _implementation,
    additionalData: data,
    import: imports,
    includePaths,
    ...options
  } = given;
  const folders = [options.loadPaths ?? [], includePaths ?? []].flat() as string[];
  return {
    ...options,
    ...(folders.length > 0 && { loadPaths: folders.map((folder) => path.resolve(root, folder)) }),
    ...(imports !== undefined && { imports }),
    additionalData:
      typeof data === 'function'
        ? (source: string, file: string): unknown => data(source, { resourcePath: file, rootContext: root })
        : data && `${data}\n`,
  };
}

function modulesOf({ modules }: Partial<Host>): CSSModulesOptions {
  const rule = modules?.find(({ isByName, test }) => isByName && test.test('a.module.css'));
  const { mode, exportGlobals, exportLocalsConvention: given } = rule ?? {};
  const name =
    typeof given === 'string' && given.replace(/-(\w)/g, (_dash, letter: string) => letter.toUpperCase());
  return {
    ...(mode === 'global' && { scopeBehaviour: mode }),
    ...(exportGlobals && { exportGlobals }),
    ...(name && name !== 'asIs' && { localsConvention: name as CSSModulesOptions['localsConvention'] }),
  };
}
