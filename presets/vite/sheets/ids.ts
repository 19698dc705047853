/** A sheet has Vite's own id, and a query says where an import makes it a module or a scope's. Two kinds of id are the preset's. */
import { SHEET_EXTENSIONS, splitQuery } from '../../core';

const ENDINGS = SHEET_EXTENSIONS.join('|');
const VITES_ENDINGS = `${ENDINGS}|pcss|postcss|sss`;

/** What Vite takes for CSS, and for a module. A block of a Vue component has its language in the query. */
export const CSS_ID = {
  include: new RegExp(`\\.(${VITES_ENDINGS})($|\\?)`),
  exclude: /[?&](commonjs-proxy|worker|sharedworker|raw|url)\b/,
};
export const MODULE_ID = new RegExp(`\\.module\\.(${VITES_ENDINGS})($|\\?)`);

/** These ids give a sheet's CSS, and not its names. */
export const TEXT_ID = /[?&](inline|direct|transform-only)\b/;

/** It lies beside its sheet and has no `\0`, or Vite would not resolve `url()`. */
export const OWN_ID = new RegExp(
  `(?<=\\.(?:${ENDINGS}))\\.scoped(?:-table\\.js|(?:\\.module)?\\.css)(?=$|\\?)`,
  'i',
);
export const TABLE_ID = /\.scoped-table\.js$/;

/** The table that the scripts of a sheet's folder share. */
export function tableId(file: string): string {
  return `${file}.scoped-table.js`;
}

/** For a sheet that core must compile. `isVites` has Vite name it as a module. */
export function compiledId(file: string, isVites: boolean): string {
  return `${file}.scoped${isVites ? '.module' : ''}.css`;
}

/** The file behind any id. */
export function fileOf(id: string): string {
  return splitQuery(id)[0].replace(OWN_ID, '');
}

export function hasMark(id: string, mark: string): boolean {
  return splitQuery(id)[1].split(/[?&]/).includes(mark);
}
