/**
 * Turbopack cannot be told how to name classes, and lacks `:export` and `@value`. So a sheet that the preset names
 * comes as two requests: one to a carrier script, which gives the names, and one for the finished CSS.
 */
import path from 'node:path';
import { StyleError } from '../../core/errors';
import { digest } from '../../core/hash';
import { SHEET } from '../../core/languages';
import { relativePath, requestFor, staticFile } from '../../core/paths';
import type { Project } from '../../core/project';

export const CARRIER = staticFile('carrier.mjs');
export const NAMES_QUERY = 'scoped-names';
export const CSS_QUERY = 'scoped-css';

/** Turbopack decides that these are its own modules before any rule runs, and panics if one says otherwise. */
export const HOST_MODULE = /\.module\.(css|scss|sass)$/;

export interface Wanted {
  file: string;
  role: 'module' | 'scoped' | 'global';
}

export function namesRequest(project: Project, from: string, wanted: Wanted): string {
  return requestFor(path.dirname(from), CARRIER) + queryFor(project, NAMES_QUERY, wanted);
}

/** The CSS comes under the sheet's own path where it can, since PostCSS plugins go by that. */
export function cssRequest(project: Project, from: string, wanted: Wanted): string {
  const carrier = HOST_MODULE.test(wanted.file) || /[#?]/.test(relativePath(project.host.root, wanted.file)) ? path.join(project.host.root, 'package.json') : wanted.file;
  return requestFor(path.dirname(from), carrier) + queryFor(project, CSS_QUERY, wanted);
}

/** What a request asks for. A query that the preset did not write reads nothing. */
export function readQuery(project: Project, query: string): Wanted {
  const [, role, encoded = '', seal] = /=(module|scoped|global),([^,]*),(\w+)/.exec(query) ?? [];
  const relative = Buffer.from(encoded, 'base64url').toString();
  if (seal !== sealOf(relative) || !SHEET.test(relative)) {
    throw new StyleError(`the query "${query}" is for the preset's own use. Import the sheet by its path.`);
  }
  return { file: path.resolve(project.root, relative), role: role as Wanted['role'] };
}

function queryFor({ root }: Project, name: string, { file, role }: Wanted): string {
  const relative = relativePath(root, file);
  return `?${name}=${role},${Buffer.from(relative).toString('base64url')},${sealOf(relative)}`;
}

function sealOf(relative: string): string {
  return digest(`scoped-styles request ${relative}`, 8);
}
