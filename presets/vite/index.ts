import type { Plugin, ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import type { Options } from '..';
import {
  adviseOnSources,
  type Host,
  isAskedByTool,
  isAtLeast,
  openProject,
  type Project,
  StyleError,
  tellTool,
  warnOfUnusedRedirects,
} from '../core';
import { ownModulesPlugin } from '../rolldown/own-modules';
import { followApp } from './tools/beside';
import { projectFolder } from './host';
import { outputPlugin } from './output';
import { openPipeline, pipelineOf } from './pipeline';
import { aliasesOf, dependencyConfig, fallbackPlugin } from './resolution';
import { scriptsPlugin } from './scripts';
import { composesPlugin, hookComposes } from './sheets/composes';
import { wrapCssPlugin } from './sheets/css-plugin';
import { exportsPlugins } from './sheets/exports';
import { NAMING, namingPlugin } from './sheets/naming';
import { ownRoutePlugin } from './sheets/own-route';
import { hookPreprocessors, plainCssPlugin } from './sheets/preprocessors';
import { routesPlugin } from './sheets/routes';
import { tsdownPlugin } from './tsdown';
import { vitestPlugins } from './tools/vitest';
import { watchPlugin } from './watch';

/** Adds the preset to Vite, and so to Vitest and Storybook, or to tsdown. The result's type needs no Vite, and fits any. */
export function scopedStyles(options?: Options): { name: string }[] {
  return [
    setUpPlugin(options),
    tsdownPlugin(options),
    ownModulesPlugin(),
    scriptsPlugin(),
    routesPlugin(),
    ownRoutePlugin(),
    plainCssPlugin(),
    composesPlugin(),
    namingPlugin(),
    ...exportsPlugins(),
    fallbackPlugin(),
    outputPlugin(),
    watchPlugin(),
    ...vitestPlugins(),
  ];
}

function setUpPlugin(given: Options | undefined): Plugin {
  let options = given;
  let alias: Host['alias'];
  let opened: Project;
  let resolved: ResolvedConfig;
  return {
    name: 'scoped-styles:set-up',
    enforce: 'pre',
    config(config, env) {
      const version = (this as Partial<typeof this> | undefined)?.meta?.viteVersion ?? '0';
      if (!isAtLeast(version, 8, 0)) throw new StyleError('the preset needs Vite 8 or later. Upgrade Vite.');
      const app = followApp(given, config, env.mode);
      [options, alias] = [app?.options ?? given, app?.host.alias];
      opened = openProject(options, { root: projectFolder(config.root ?? '.'), production: false });
      // A build gives workers none of the app's plugins.
      return { resolve: { alias: aliasesOf(opened) }, worker: { plugins: () => scopedStyles(options) } };
    },
    configEnvironment: (name, { consumer = name === 'client' ? 'client' : 'server' }) =>
      dependencyConfig(opened, options, consumer === 'client', () => pipelineOf(resolved).project.host),
    // Other plugins may still change Vite's settings for CSS in this hook.
    configResolved: {
      order: 'post',
      handler(config) {
        const pipeline = openPipeline(options, (resolved = config), alias);
        arrange(config.plugins as Plugin[]);
        wrapCssPlugin(config);
        if (!pipeline) return;
        if (isAskedByTool())
          return tellTool({ project: pipeline.project, modules: pipeline.modules.rules() });
        hookPreprocessors(pipeline);
        hookComposes(pipeline);
        if (!('test' in config && config.mode === 'test')) adviseOnSources(pipeline.project);
      },
    },
    // The preset does work that Vite would do natively, and Rolldown would report that as a slow plugin's.
    onLog: (_level, { code, message }) =>
      code === 'PLUGIN_TIMINGS' && message.includes('scoped-styles:') ? false : undefined,
    buildEnd(error) {
      if (error) return;
      const { mode, config } = this.environment;
      const whole = this.environment.getTopLevelConfig();
      // The build of a server or a worker, or one of several, holds only a part of the app.
      const isWhole = config.consumer === 'client' && !whole.isWorker && !whole.builder;
      if (mode === 'build' && isWhole) warnOfUnusedRedirects(pipelineOf(whole).project);
    },
  };
}

/** Leaves one of each plugin where the preset is applied twice. Those that read compiled CSS, such as React Router's, must find its final names. */
function arrange(list: Plugin[]): void {
  const indexOf = (name: string): number => list.findIndex((plugin) => plugin.name === name);
  const once = list.filter(
    ({ name }, index) => !name?.startsWith('scoped-styles:') || indexOf(name) === index,
  );
  list.splice(0, list.length, ...once);
  const [from, to] = [indexOf(NAMING), indexOf('vite:css')];
  if (to >= 0 && from > to) list.splice(to + 1, 0, ...list.splice(from, 1));
}
