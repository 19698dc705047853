/**
 * Turbopack drops the fragment of `url(sprite.svg#icon)`, and a loader cannot learn or emit the file's address. It leaves
 * a data URL alone, so such an image goes into the sheet.
 */
import { type Project, readBytes, resolveFile } from '../core';

/** It is also a Turbopack condition, so it has no lookaround. */
export const SVG_FRAGMENT = /\.svg(\?[^\s"')#]*)?#[^\s"')]/i;

/** An SVG font is large, and no browser reads one any more. */
const URL_OR_FONT =
  /@font-face\s*\{[^}]*\}|\burl\(\s*(["']?)([^"'()?#:]+\.svg)(?:\?[^"'()#]*)?(#[^\s"'()]+)\1\s*\)/gi;

/** `from` is the file from whose folder the paths start. */
export function keepFragments(project: Project, css: string, from: string): string {
  if (!SVG_FRAGMENT.test(css)) return css;
  return css.replace(URL_OR_FONT, (whole, _quote, request?: string, fragment?: string) => {
    const isFile = request && !request.startsWith('/');
    const file =
      isFile && resolveFile(project, { request: request.replaceAll('%20', ' '), from, kind: 'asset' });
    return file ? `url("data:image/svg+xml;base64,${readBytes(file).toString('base64')}${fragment}")` : whole;
  });
}
