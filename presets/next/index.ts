import type { Options } from '..';
import { extendNext } from './extend';
import type { NextConfig } from './next-config';
import { findProjectFolder } from './project-folder';

type ConfigFunction = (phase: string, context: never) => unknown;

/** Adds the preset to a Next config: an object, a promise of one, or a function that gives either. */
export function withScopedStyles<T extends object | ConfigFunction = NextConfig>(
  nextConfig?: T,
  options?: Options,
): T {
  const folder = findProjectFolder(options?.root);
  const extend = (config: unknown, phase?: unknown): unknown => {
    if (typeof config === 'function') return (...args: unknown[]) => extend(config(...args), args[0]);
    const { then } = config as Partial<Promise<unknown>>;
    if (typeof then === 'function') return Promise.resolve(config).then((settled) => extend(settled, phase));
    return extendNext(config as NextConfig, options, folder, phase);
  };
  return extend(nextConfig ?? {}) as T;
}
