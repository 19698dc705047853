/** Carries options as JSON text to a host's other processes: Turbopack's loaders and Jest's workers. */
import { types } from 'node:util';
import { isPlain } from './identity';

const REGEXP = '$regexp';

/** The path of the first value that JSON cannot hold. */
export function findUnportable(value: unknown, keys: string[] = []): string | undefined {
  if (['function', 'symbol', 'bigint'].includes(typeof value)) return keys.join('.');
  if (typeof value !== 'object' || value === null || types.isRegExp(value)) return undefined;
  if (!isPlain(value) || keys.length > 64) return keys.join('.');
  for (const [key, item] of Object.entries(value)) {
    const found = findUnportable(item, [...keys, key]);
    if (found) return found;
  }
  return undefined;
}

export function unportableReason(option: string, host: string): string {
  return `the inline option "${option}" is not plain data, so it cannot reach ${host}. Move it to scoped-styles.config.js.`;
}

export function pack(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) =>
    types.isRegExp(item) ? { [REGEXP]: [item.source, item.flags] } : item,
  );
}

export function unpack<T>(text: string): T {
  return JSON.parse(text, (_key, item: { [REGEXP]?: [string, string] } | null) =>
    item?.[REGEXP] ? new RegExp(...item[REGEXP]) : item,
  ) as T;
}
