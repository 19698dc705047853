import camelCase from 'camelcase';
import type { Convention } from '../options/types';

const dashes = (name: string): string =>
  name.replace(/-+(\w)/g, (_match, letter: string) => letter.toUpperCase());

/** The keys under which scripts find an export. */
function keysFor(name: string, convention: Convention = 'as-is'): string[] {
  if (typeof convention === 'function') return [convention(name)].flat();
  if (isAsIs(convention)) return [name];
  const converted = convention.startsWith('camel') ? camelCase(name, { locale: false }) : dashes(name);
  return /only$/i.test(convention) ? [converted] : [...new Set([name, converted])];
}

export function isAsIs(convention: Convention = 'as-is'): boolean {
  return convention === 'as-is' || convention === 'asIs';
}

/** Each key that scripts see, with the written name behind it. */
export function exportKeys(names: string[], convention?: Convention): [key: string, name: string][] {
  return names.flatMap((name) => keysFor(name, convention).map((key): [string, string] => [key, name]));
}

export function applyConvention(
  exports: Record<string, string>,
  convention?: Convention,
): Record<string, string> {
  return Object.fromEntries(
    exportKeys(Object.keys(exports), convention).map(([key, name]) => [key, exports[name] as string]),
  );
}
