/** umi makes its bundler's config only in a build. For a tool, this makes it and stops there. */
import path from 'node:path';
import { openProject, requireIn, tellTool } from '../core';
import type { Config, Run } from './config';
import { utoopackHost } from './utoopack-host';

export interface Service extends Run {
  config: Config;
  applyPlugins(hook: { key: string; type: 'modify'; initialValue: unknown; args: unknown }): Promise<unknown>;
}

export async function reportToTool(api: Service, usesUtoopack: boolean): Promise<void> {
  const { config, cwd, env } = api;
  const preset = requireIn(process.env.UMI_DIR ?? cwd).resolve('@umijs/preset-umi');
  const { getConfig } = requireIn(path.dirname(preset))('@umijs/bundler-webpack/dist/config/config') as {
    getConfig(options: object): Promise<{ resolve?: Pick<Config, 'alias'> }>;
  };
  // On webpack, the preset's part of the chain reports.
  const { resolve } = await getConfig({
    cwd,
    env,
    entry: {},
    userConfig: config,
    chainWebpack: (initialValue: unknown, args: unknown) =>
      api.applyPlugins({ key: 'chainWebpack', type: 'modify', initialValue, args }),
  });
  if (!usesUtoopack) return;
  const host = utoopackHost({ ...config, alias: resolve?.alias }, cwd, env === 'production');
  tellTool({ project: openProject(config.scopedStyles, host) });
}
