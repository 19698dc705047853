/**
 * The ids under which Vite loads what core makes of a sheet. Vite compiles every id that holds `.less?` or the like, so
 * none keeps the sheet's own ending. Each lies beside its sheet and has no `\0`, or Vite would not resolve `url()`.
 */
import { SHEET, splitQuery, toPosix } from '../../core';

const SUFFIXES = {
  names: '.scoped-names.js',
  table: '.scoped-table.js',
  module: '.scoped-module.css',
  scoped: '.scoped-folder.css',
};
const FROM = /[?&]scoped-from=(\w+)/;

export interface Served {
  file: string;
  /** A module's names, the table of a sheet's scope, the finished CSS of a module or a scope, or CSS that Vite goes on with as with any other. */
  form: keyof typeof SUFFIXES | 'compiled';
}

/** Matches the ids of all forms. */
export const OWN_ID = new RegExp(
  `\\.scoped-((names|table)\\.js|(module|folder)\\.css)($|\\?)|${FROM.source}`,
);

export const NAMES_ID = /\.scoped-(names|table)\.js$/;

/** `query` is for Vite, such as `?inline`. */
export function idOf({ file, form }: Served, query = ''): string {
  if (form !== 'compiled') return toPosix(file) + SUFFIXES[form] + query;
  // `a.module.less` stays a module, with the same `[name]`.
  return toPosix(file).replace(
    SHEET,
    (_end, extension: string) => `.css${query || '?'}${query && '&'}scoped-from=${extension}`,
  );
}

/** The file behind any id. */
export function fileOf(id: string): string {
  return readId(id)?.file ?? splitQuery(id)[0];
}

export function readId(id: string): Served | undefined {
  const [name, query] = splitQuery(id);
  const [, extension] = FROM.exec(query) ?? [];
  const [form, suffix] = Object.entries(SUFFIXES).find(([, end]) => name.endsWith(end)) ?? [];
  const served = suffix
    ? { file: name.slice(0, -suffix.length), form: form as Served['form'] }
    : extension && { file: name.replace(/css$/, extension), form: 'compiled' as const };
  return served && SHEET.test(served.file) ? served : undefined;
}
