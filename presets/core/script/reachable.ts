/** Follows imports by their text alone. It may miss a script or find one too many, so it can only say what is worth doing early. */
import { unlessBroken } from '../base/errors';
import { SHEET_MENTION } from '../base/languages';
import { memo } from '../base/lists';
import { isRelative } from '../base/paths';
import { readText } from '../files/text';
import type { Project } from '../project/project';
import { locate } from '../resolve/redirects';

const REQUEST =
  /^[ \t]*(?:\/\/|import type\b).*|\b(?:from|import|require)[ \t]*(?:\(\s*)?(["'][^"'\n]+["'])/gm;
const HAS_IMPORTS = /\.([cm]?[jt]s|[jt]sx|mdx)$/i;

/** The project's files that `entries` lead to, each with its text. */
export function* reachableFrom(project: Project, entries: string[]): Iterable<[file: string, text: string]> {
  const { root } = project;
  const found = new Set(entries.filter((file) => HAS_IMPORTS.test(file)));
  // A package is costly to find, and nearly always the same from every folder.
  const byName = new Map<string, string | false | undefined>();
  for (const from of found) {
    const text = unlessBroken(() => readText(from, root)) ?? '';
    yield [from, text];
    for (const [, literal] of text.matchAll(REQUEST)) {
      if (!literal || SHEET_MENTION.test(literal)) continue;
      const request = literal.slice(1, -1);
      const find = (): string | false | undefined =>
        unlessBroken(() => locate(project, { request, from, kind: 'script' }));
      const file = isRelative(request) ? find() : memo(byName, request, find);
      if (file && HAS_IMPORTS.test(file) && !project.isForeign(file)) found.add(file);
    }
  }
}
