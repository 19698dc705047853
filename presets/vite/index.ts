import type { Plugin } from 'vite' with { 'resolution-mode': 'import' };
import { StyleError } from '../core/base/errors';
import { isAtLeast } from '../core/base/versions';
import type { Options } from '../core/options/types';
import { adviseAdoption } from '../core/project/scope-globals';
import { warnOfUnusedRedirects } from '../core/resolve/redirects';
import { Pipeline } from './pipeline';
import { fallbackPlugin, resolutionConfig } from './resolution';
import { scriptPlugin } from './scripts';
import { sheetPlugin, shieldPlugins } from './sheets';
import { vitestPlugin } from './vitest';
import { watchPlugin } from './watch';

/** Adds the preset to Vite, and so to Vitest and Storybook. The result's type needs no Vite, and fits any. */
export function scopedStyles(options?: Options): { name: string }[] {
  let pipeline: Pipeline;
  const use = (): Pipeline => pipeline;
  const setUp: Plugin = {
    name: 'scoped-styles',
    enforce: 'pre',
    config(config) {
      const version = (this as Partial<typeof this> | undefined)?.meta?.viteVersion ?? '0';
      if (!isAtLeast(version, 8, 0)) throw new StyleError('the preset needs Vite 8 or later. Upgrade Vite.');
      return resolutionConfig(options, config, use);
    },
    configResolved(config) {
      pipeline = new Pipeline(options, config);
      if (config.command === 'build') adviseAdoption(pipeline.project);
    },
    buildEnd(error) {
      const { mode, config } = this.environment;
      // A server's build, or one of several, holds only a part of the app.
      if (!error && mode === 'build' && config.consumer === 'client' && !pipeline.config.builder)
        warnOfUnusedRedirects(pipeline.project);
    },
  };
  return [
    setUp,
    scriptPlugin(use),
    sheetPlugin(use),
    ...shieldPlugins(use),
    fallbackPlugin(use),
    watchPlugin(use),
    vitestPlugin(use),
  ];
}
