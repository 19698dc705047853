import { digest } from '../base/hash';
import type { ShortNamesOptions } from '../options/types';

export type ShortNames = Map<string, string>;

const LETTERS = [...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const range = (from: number, count: number): string[] =>
  Array.from({ length: count }, (_item, index) => String.fromCodePoint(from + index));
/** Faces and animals: each is one code point, so no two of them merge into a third. */
const EMOJI = [...range(0x1f600, 80), ...range(0x1f400, 63)];

const HIDDEN_BY_AD_BLOCKERS = /(^|[-_])(ad|ads|adv|advert)\d*($|[-_])/i;
/** Keyframes get short names too, and `animation` would read these as keywords. */
const KEYWORDS = /^(none|auto|both|ease|unset)$/i;
const NOT_AN_IDENTIFIER = /^(-?\d|--|-$)/;
const HASHED = /^_[\da-f]{8}$/;

export const moduleKey = (file: string, local: string): string => `${file}\0${local}`;
export const scopeKey = (folder: string, local: string): string => `${folder}/\0${local}`;

/** The module's path, or the scope's folder with its slash, and the class. */
export const partsOfKey = (key: string): string[] => key.split('\0');

export function shortName(table: ShortNames, key: string, { prefix = '' }: ShortNamesOptions = {}): string {
  return table.get(key) ?? `${prefix}_${digest(key, 8)}`;
}

/** Gives each key the next name in the count that is free and safe. */
export function countNames(
  keys: Iterable<string>,
  reserved: Set<string>,
  options: ShortNamesOptions,
): ShortNames {
  const digits = options.characters === 'emoji' ? EMOJI : [...new Set(options.characters ?? LETTERS)];
  const { prefix = '', separator = '' } = options;
  const taken = new Set([...reserved, ...(options.reserved ?? [])]);
  const table: ShortNames = new Map();
  // A prefix such as `ad-` would leave no name at all.
  const unsafe = [HIDDEN_BY_AD_BLOCKERS, KEYWORDS, NOT_AN_IDENTIFIER, HASHED].filter(
    (pattern) => !prefix || !digits.every((digit) => pattern.test(prefix + digit)),
  );
  let count = 0;
  for (const key of keys) {
    while (!table.has(key)) {
      const name = prefix + spell(count++, digits).join(separator);
      if (taken.has(name) || unsafe.some((pattern) => pattern.test(name))) continue;
      taken.add(name);
      table.set(key, name);
    }
  }
  return table;
}

function spell(count: number, digits: string[]): string[] {
  const last = digits[count % digits.length] as string;
  return count < digits.length ? [last] : [...spell(Math.floor(count / digits.length) - 1, digits), last];
}
