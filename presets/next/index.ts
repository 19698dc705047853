import type { Options } from '../core/options/types';
import { extendNext } from './extend';
import type { NextConfig } from './next-config';

type ConfigFunction = (phase: string, context: never) => unknown;

/** Adds the preset to a Next config: an object, a promise of one, or a function that gives either. */
export function withScopedStyles<T extends object | ConfigFunction = NextConfig>(
  nextConfig?: T,
  options?: Options,
): T {
  return extend(nextConfig ?? {}, options) as T;
}

function extend(config: unknown, options: Options | undefined): unknown {
  if (typeof config === 'function') return (...args: unknown[]) => extend(config(...args), options);
  const { then } = config as Partial<Promise<unknown>>;
  if (typeof then === 'function') return Promise.resolve(config).then((settled) => extend(settled, options));
  return extendNext(config as NextConfig, options);
}
