import type { Configuration } from 'webpack';
import { isAskedByTool, type Options } from '../core';
import { extendWebpack, type WebpackHost } from '../webpack/extend';
import type { Chain } from './types';

export function extendChain<T extends Chain>(chain: T, options: Options | undefined, host: WebpackHost): T {
  const toConfig = chain.toConfig.bind(chain);
  // A mistake should show at the call, and making the whole config would construct every plugin.
  const { module } = chain as { module?: { toConfig(): Configuration['module'] } };
  const context = (chain as { get?(key: string): string | undefined }).get?.('context');
  if (!isAskedByTool()) extendWebpack({ context, module: module?.toConfig() }, options, host);
  return Object.assign(chain, { toConfig: () => extendWebpack(toConfig(), options, host) });
}
