/**
 * Turbopack cannot be told how to name classes, and lacks `:export` and `@value`. So a sheet that the preset names
 * comes as two requests: one to a virtual script, which gives the names, and one for the finished CSS.
 */
import path from 'node:path';
import { digest, type Project, relativePath, requestFor, SHEET, StyleError, type Wanted } from '../core';
import { hostModules } from './abilities';
import { findFinished } from './finished';
import { ownFile } from './own-files';
import { losesImports } from './own-sass';

export const NAMES_QUERY = 'scoped-names';
export const CSS_QUERY = 'scoped-css';
export const LINK_QUERY = 'scoped-link';
export const ERROR_QUERY = 'scoped-error';

export function namesRequest(project: Project, from: string, wanted: Wanted): string {
  return (
    requestFor(path.dirname(from), ownFile(project.host, 'virtual script')) +
    queryFor(project, NAMES_QUERY, wanted)
  );
}

/**
 * Unless it is finished already, the CSS comes under the sheet's own path where it can, since Turbopack's messages and tools show that.
 *
 * Turbopack shares one copy between server and client components only if the requested file ends as CSS or Sass does.
 * And a host may let only a file in node_modules bring a component's global CSS. The virtual sheet is both,
 * so it links to the sheet with an `@import`, or holds the CSS itself where the sheet's path cannot.
 */
export function cssRequest(project: Project, from: string, wanted: Wanted): string {
  const { file } = wanted;
  const finished = findFinished(project, wanted);
  if (finished) return requestFor(path.dirname(from), finished);
  const virtual = requestFor(path.dirname(from), ownFile(project.host, 'virtual sheet'));
  if (hostModules(project.host).test(file) || !isPlainPath(project, file) || losesImports(project, file))
    return virtual + queryFor(project, CSS_QUERY, wanted);
  if (/\.(css|scss|sass)$/.test(file) && !project.host.globalCssOnlyFromPackages)
    return ownPathRequest(project, from, wanted);
  return virtual + queryFor(project, LINK_QUERY, wanted);
}

export function ownPathRequest(project: Project, from: string, wanted: Wanted): string {
  return requestFor(path.dirname(from), wanted.file) + queryFor(project, CSS_QUERY, wanted);
}

/** A request that only fails as the sheet has. Turbopack heads an error with the requested file, and lists all its importers. */
export function errorRequest(project: Project, from: string, wanted: Wanted): string | undefined {
  return isPlainPath(project, wanted.file)
    ? requestFor(path.dirname(from), wanted.file) + queryFor(project, ERROR_QUERY, wanted)
    : undefined;
}

function isPlainPath({ host }: Project, file: string): boolean {
  return !/[#?%]/.test(relativePath(host.root, file));
}

/** What a request asks for. A query that the preset did not write reads nothing. */
export function readQuery(project: Project, query: string): Wanted {
  const [, role, encoded = '', seal] = /=(module|scoped|global|table),([^,]*),(\w+)/.exec(query) ?? [];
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
