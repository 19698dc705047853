import type { Options } from '../../core/options/types';
import { extendJest, type JestConfig } from './config';
import { findConfigFolder } from './project-folder';

/** Adds the preset to a Jest config: an object, a promise of one, or a function such as `next/jest` gives. */
export function withScopedStyles<T extends object = JestConfig>(jestConfig?: T, options?: Options): T {
  const folder = findConfigFolder();
  const extend = (config: unknown): unknown => {
    if (typeof config === 'function') return async (...args: unknown[]) => extend(await config(...args));
    if (config instanceof Promise) return config.then(extend);
    return extendJest(config as JestConfig, options, folder);
  };
  return extend(jestConfig ?? {}) as T;
}
