import type { Options } from '../../core/options/types';
import { extendJest, type JestConfig } from './config';

/** Adds the preset to a Jest config: an object, a promise of one, or a function such as `next/jest` gives. */
export function withScopedStyles<T extends object = JestConfig>(jestConfig?: T, options?: Options): T {
  return extend(jestConfig ?? {}, options) as T;
}

function extend(config: unknown, options: Options | undefined): unknown {
  if (typeof config === 'function')
    return async (...args: unknown[]) => extend(await config(...args), options);
  if (config instanceof Promise) return config.then((settled) => extend(settled, options));
  return extendJest(config as JestConfig, options);
}
