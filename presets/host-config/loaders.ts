/** Has each host load its config as far as the preset's adapter, and no further. It runs in the child process. */
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { requireIn } from '../core/base/loading';
import { findPackage } from '../core/files/packages';
import type { HostName } from '../core/project/project';
import type { HostConfig } from './configs';

/** The hosts' own types are not installed beside the package. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Foreign = any;

type Mode = 'development' | 'production';

/** Gives the files that the host says it has read, if it keeps such a list. */
type Loader = (config: HostConfig, mode: Mode) => Promise<string[] | void>;

export const LOADERS: Record<HostName, Loader> = {
  async vite({ root, file }, mode) {
    const { resolveConfig } = await importIn(root, 'vite');
    const command = mode === 'production' ? 'build' : 'serve';
    const config = await resolveConfig({ configFile: file, logLevel: 'silent' }, command, mode, mode);
    return config.configFileDependencies;
  },

  async next({ root }, mode) {
    const next = (name: string): Foreign => requireIn(root)(`next/dist/${name}`);
    const dev = mode === 'development';
    const phase = dev ? 'phase-development-server' : 'phase-production-build';
    const config = await next('server/config').default(phase, root, { silent: true });
    if (!config.webpack) return;
    // The user's function may add aliases. Next has no public way to call it, so the rest must do without them if this fails.
    try {
      const { default: webpackConfig, loadProjectInfo } = next('build/webpack-config');
      await webpackConfig(root, {
        ...(await loadProjectInfo({ dir: root, config, dev })),
        ...next('lib/find-pages-dir').findPagesDir(root),
        config,
        dev,
        compilerType: 'client',
        buildId: 'development',
        encryptionKey: '',
        entrypoints: {},
        previewProps: {},
        rewrites: { beforeFiles: [], afterFiles: [], fallback: [] },
        runWebpackSpan: next('trace').trace('config'),
      });
    } catch {
      // See above.
    }
  },

  /** The steps of craco's own scripts, but for the last. */
  async cra({ root, file }, mode) {
    const craco = (name: string): Foreign => requireIn(root)(`@craco/craco/dist/lib/${name}`);
    craco('args').setArgs({ config: path.relative(root, file) });
    const context: Foreign = { env: mode };
    const config = await craco('config').loadCracoConfigAsync(context);
    context.paths = craco('cra').getCraPaths(config);
    context.paths = craco('features/paths/override').overridePaths(config, context);
    const { overrideWebpackDev, overrideWebpackProd } = craco('features/webpack/override');
    (mode === 'production' ? overrideWebpackProd : overrideWebpackDev)(config, context);
  },

  /** Every command starts umi's plugins, and this one does nothing else. */
  async umi({ root }) {
    const max = findPackage('@umijs/max/dist/preset', root);
    if (max) process.env.UMI_PRESETS = max;
    const { Service } = requireIn(max ? path.dirname(max) : root)('umi/dist/service/service');
    await new Service().run2({ name: 'help', args: { _: [] } });
  },

  async rsbuild({ root, file }, mode) {
    const { createRsbuild, loadConfig, loadEnv } = await importIn(root, '@rsbuild/core');
    loadEnv({ cwd: root, mode });
    const action = mode === 'production' ? 'build' : 'dev';
    const { content, dependencies } = await loadConfig({ cwd: root, path: file, command: action });
    await (await createRsbuild({ cwd: root, rsbuildConfig: content })).initConfigs({ action });
    return dependencies;
  },

  /** It has no dev server, but for Module Federation. */
  async rslib({ root, file }) {
    const { createRslib, loadConfig } = await importIn(root, '@rslib/core');
    const { content, dependencies } = await loadConfig({ cwd: root, path: file });
    await (
      await createRslib({ cwd: root, config: content })
    ).inspectConfig({ mode: 'production', writeToDisk: false });
    return dependencies;
  },

  async webpack({ file }, mode) {
    const { createJiti } = await import('jiti');
    const loaded = /\.[cm]?ts$/.test(file)
      ? await createJiti(file, { fsCache: false }).import(file, { default: true })
      : (await import(pathToFileURL(file).href)).default;
    for (const config of [await (loaded?.default ?? loaded)].flat())
      if (typeof config === 'function') await config({}, { mode, env: {} });
  },
};

function importIn(root: string, name: string): Promise<Foreign> {
  return import(pathToFileURL(requireIn(root).resolve(name)).href);
}
