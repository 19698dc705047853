import camelCase from 'camelcase';
import { callUser } from '../files/user-code';
import type { Convention } from '../options/types';
import type { Project } from '../project/project';

const dashes = (name: string): string =>
  name.replace(/-+(\w)/g, (_match, letter: string) => letter.toUpperCase());

/** The keys under which scripts find an export. */
function keysFor(name: string, convention: Convention = 'as-is'): string[] {
  if (typeof convention === 'function') return [callUser(() => convention(name))].flat();
  if (isAsIs(convention)) return [name];
  const converted = convention.startsWith('camel') ? camelCase(name, { locale: false }) : dashes(name);
  return /only$/i.test(convention) ? [converted] : [...new Set([name, converted])];
}

export function isAsIs(convention: Convention = 'as-is'): boolean {
  return convention === 'as-is' || convention === 'asIs';
}

/** Whether scripts see any of these names under another key. */
export function respells(names: string[], convention: Convention | undefined): boolean {
  return !isAsIs(convention) && names.some((name) => keysFor(name, convention).join('\0') !== name);
}

/** How scripts spell a module's names. */
export interface Spelling {
  convention?: Convention;
  /** Set for a host's convention in a module that the preset has taken over. The names as written, which every other tool has, can then be read too, but are not listed. */
  keepsWritten?: boolean;
}

/** The same as one convention, for css-loader. */
export function alsoAsWritten(convention: Convention | undefined): Convention | undefined {
  if (typeof convention === 'function') return (name) => [...new Set([name, ...keysFor(name, convention)])];
  return convention?.replace(/-?only$/i, '') as Convention | undefined;
}

/** Each key that scripts see, with the written name behind it. */
export function exportKeys(names: string[], convention?: Convention): [key: string, name: string][] {
  return names.flatMap((name) => keysFor(name, convention).map((key): [string, string] => [key, name]));
}

/** The names that scripts see. */
export function namesOf(
  project: Project,
  { file, exports }: { file: string; exports: Record<string, string> },
): Record<string, string> {
  const keys = exportKeys(Object.keys(exports), project.modulesFor(file).exportLocalsConvention);
  return Object.fromEntries(keys.map(([key, name]) => [key, exports[name] as string]));
}
