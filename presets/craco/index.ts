import type { Configuration } from 'webpack';
import type { Options } from '..';
import { OWN_MODULES } from '../core';
import { extendJest, type JestConfig } from '../node/jest/config';
import { extendWebpack } from '../webpack/extend';

interface Arguments {
  pluginOptions?: Options;
  context?: { rootDir?: string; paths?: { appPath?: string } };
}

function overrideWebpackConfig({
  webpackConfig,
  pluginOptions,
  context,
}: Arguments & { webpackConfig: Configuration }): Configuration {
  const config = extendWebpack(webpackConfig, pluginOptions, {
    name: 'Create React App',
    root: context?.paths?.appPath,
  });
  // ModuleScopePlugin refuses files outside src/ and node_modules/, where this package is when it is linked.
  for (const plugin of config.resolve?.plugins ?? []) {
    const { allowedFiles } = plugin as { allowedFiles?: Set<string> };
    for (const file of Object.values(OWN_MODULES)) allowedFiles?.add(file);
  }
  return config;
}

function overrideJestConfig({
  jestConfig,
  pluginOptions,
  context,
}: Arguments & { jestConfig: JestConfig }): JestConfig {
  return extendJest(jestConfig, pluginOptions, context?.paths?.appPath);
}

export = { overrideWebpackConfig, overrideJestConfig };
