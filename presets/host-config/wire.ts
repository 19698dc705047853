/** Carries values between a tool and the child process. A function stays where it is, and the other side gets a stand-in. */
import { types } from 'node:util';
import { isPlain } from '../core/options/identity';
import { pack, unpack } from '../core/options/portable';
import type { HostConfig } from './configs';

export type AnyFunction = (...args: unknown[]) => unknown;

export interface Job {
  config: HostConfig;
  mode: 'development' | 'production';
}

/** A call of a function in the facts, by the keys that lead to it. `args` is encoded. */
export interface Call {
  keys: string[];
  args: string;
}

/** `value` is encoded. The first answer also has the inputs of the config. */
export interface Answer {
  value?: string;
  error?: string;
  inputs?: string[];
}

/** Set in the child process, where a config that starts a tool must not be loaded once more. */
export const IN_CHILD = 'SCOPED_STYLES_HOST_CONFIG';

/** Sass gives its importers these as getters. */
const INHERITED = ['fromImport', 'containingUrl'];

export function encode(value: unknown): string {
  const copy = (item: unknown, keys: string[]): unknown => {
    if (typeof item === 'function') return { $function: keys };
    if (item instanceof URL) return { $url: item.href };
    if (typeof item !== 'object' || item === null || types.isRegExp(item)) return item;
    if (keys.length > 32) return undefined;
    if (Array.isArray(item)) return item.map((each, at) => copy(each, [...keys, String(at)]));
    // A colour library's object gives its value as text.
    if (!isPlain(item) && !/^\[object /.test(String(item))) return String(item);
    const names = isPlain(item) ? Object.keys(item) : INHERITED.filter((name) => name in item);
    return Object.fromEntries(names.map((name) => [name, copy(Reflect.get(item, name), [...keys, name])]));
  };
  return pack([copy(value, [])].filter((each) => each !== undefined));
}

export function decode<T>(text: string, standIn: (keys: string[]) => AnyFunction = () => () => {}): T {
  const revive = (item: unknown): unknown => {
    if (typeof item !== 'object' || item === null || types.isRegExp(item)) return item;
    if (Array.isArray(item)) return item.map(revive);
    const { $function: keys, $url: url } = item as { $function?: string[]; $url?: string };
    if (keys) return standIn(keys);
    if (url) return new URL(url);
    return Object.fromEntries(Object.entries(item).map(([key, each]) => [key, revive(each)]));
  };
  return revive(unpack<unknown[]>(text)[0]) as T;
}
