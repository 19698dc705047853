/**
 * Turbopack drops the fragment of `url(sprite.svg#icon)`, and a loader cannot learn or emit the file's address. It leaves
 * a data URL alone, so such an image goes into the sheet.
 */
import { familyOf, type Project, readBytes, resolveFile, sourceText } from '../core';

/** It is also a Turbopack condition, so it has no lookaround. */
export const SVG_FRAGMENT = /\.svg(\?[^\s"')#]*)?#[^\s"')]/i;

/** An SVG font is large, and no browser reads one any more. */
const URL_OR_FONT =
  /@font-face\s*\{[^}]*\}|\burl\(\s*(["']?)([^"'()?#:]+\.svg)(?:\?[^"'()#]*)?(#[^\s"'()]+)\1\s*\)/gi;

/** Turbopack's own Sass drops the fragment before any loader could see it, so core must compile such a sheet. */
export function sassHasFragment(project: Project, file: string): boolean {
  if (familyOf(file) !== 'sass') return false;
  const text = sourceText(project, file);
  return (
    SVG_FRAGMENT.test(text) &&
    text.split('\n').some((line) => SVG_FRAGMENT.test(line) && !/\bformat\(/.test(line))
  );
}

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
