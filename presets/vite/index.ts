import type { Plugin, ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import type { Options } from '..';
import { adviseAdoption, isAtLeast, openProject, StyleError, warnOfUnusedRedirects } from '../core';
import { projectFolder } from './host';
import { openPipeline, pipelineOf } from './pipeline';
import { fallbackPlugin, resolutionConfig } from './resolution';
import { routesPlugin } from './sheets/routes';
import { scriptsPlugin } from './scripts';
import { sheetsPlugin } from './sheets/own-route';
import { BEFORE_CSS, skipPostcssPlugins } from './skip-postcss';
import { vitestPlugin } from './vitest';
import { watchPlugin } from './watch';

/** Adds the preset to Vite, and so to Vitest and Storybook. The result's type needs no Vite, and fits any. */
export function scopedStyles(options?: Options): { name: string }[] {
  return [
    setUpPlugin(options),
    scriptsPlugin(),
    routesPlugin(),
    sheetsPlugin(),
    ...skipPostcssPlugins(),
    fallbackPlugin(),
    watchPlugin(),
    vitestPlugin(),
  ];
}

function setUpPlugin(options: Options | undefined): Plugin {
  let resolved: ResolvedConfig;
  return {
    name: 'scoped-styles:set-up',
    enforce: 'pre',
    config({ root = '.' }) {
      const version = (this as Partial<typeof this> | undefined)?.meta?.viteVersion ?? '0';
      if (!isAtLeast(version, 8, 0)) throw new StyleError('the preset needs Vite 8 or later. Upgrade Vite.');
      const project = openProject(options, { root: projectFolder(root), production: false });
      return {
        ...resolutionConfig(project, options, () => pipelineOf(resolved).project.host),
        // A build gives workers none of the app's plugins.
        ...(project.settings.redirects.length > 0 && { worker: { plugins: () => scopedStyles(options) } }),
      };
    },
    configResolved(config) {
      const { project } = openPipeline(options, (resolved = config));
      arrange(config.plugins as Plugin[]);
      if (config.command === 'build') adviseAdoption(project);
    },
    buildEnd(error) {
      const { mode, config } = this.environment;
      const { project, config: whole } = pipelineOf(this.environment);
      // The build of a server or a worker, or one of several, holds only a part of the app.
      const isWhole = config.consumer === 'client' && !whole.isWorker && !whole.builder;
      if (!error && mode === 'build' && isWhole) warnOfUnusedRedirects(project);
    },
  };
}

/** Leaves one of each plugin where the preset is applied twice. Other early plugins, such as Tailwind's, go before a sheet is hidden from PostCSS. */
function arrange(list: Plugin[]): void {
  const indexOf = (name: string): number => list.findIndex((plugin) => plugin.name === name);
  const once = list.filter(
    ({ name }, index) => !name?.startsWith('scoped-styles:') || indexOf(name) === index,
  );
  list.splice(0, list.length, ...once);
  const [from, to] = [indexOf(BEFORE_CSS), indexOf('vite:css')];
  if (from >= 0 && from < to) list.splice(to - 1, 0, ...list.splice(from, 1));
}
