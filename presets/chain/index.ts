import type { Options } from '..';
import { extendChain } from './extend';
import type { Chain } from './types';

/**
 * Adds the preset to a chain. The rules are derived when the chain becomes a config, so that the host's named rules
 * can still be edited after this call, and those edits count.
 */
export function applyScopedStyles<T extends Chain>(chain: T, options?: Options): T {
  return extendChain(chain, options, { name: 'webpack-chain' });
}
