/**
 * The old loaders pasted a resource into each sheet, so the two shared their `@use` lines. In the preset each file has
 * its own, as in Sass itself. This gives each file the lines that it had borrowed.
 */
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { placeAt, StyleError } from '../../core/base/errors';
import { familyOf, isIndented } from '../../core/base/languages';
import { distinctBy } from '../../core/base/lists';
import { escapeRegExp, isRelative, requestFor, toPosix } from '../../core/base/paths';
import { lineEndOf } from '../source/file';
import type { Move } from './move';

const USE = /^[ \t]*@use\s+(["'])(.+?)\1(?:\s+as\s+([\w-]+|\*))?/gm;

interface Use {
  sheet: string;
  url: string;
  namespace: string;
  hasAlias: boolean;
  offset: number;
}

export function ownUseLines(move: Move): void {
  const { app, draft } = move;
  const sheets = app.sources.sheets.filter((sheet) => familyOf(sheet) === 'sass');
  const uses = sheets.flatMap((sheet) => usesIn(sheet, draft.read(sheet) ?? ''));
  const resources = resourcesOf(move);
  const isResource = (sheet: string): boolean => resources.includes(sheet);
  const add = (sheet: string, offset: number, line: string, what: string): void => {
    const text = draft.read(sheet) ?? '';
    const end = (isIndented(sheet) ? '' : ';') + lineEndOf(text);
    draft.write(sheet, text.slice(0, offset) + line + end + text.slice(offset), what);
  };

  // From the last up, so that each offset holds.
  for (const { sheet, url, offset } of uses
    .filter((use) => use.namespace === '*' && isResource(use.sheet))
    .reverse()) {
    const text = draft.read(sheet) ?? '';
    if (new RegExp(`@forward\\s+["']${escapeRegExp(url)}["']`).test(text)) continue;
    if (/^[^;\n]*\bwith\b/.test(text.slice(offset)))
      throw new StyleError(
        `each sheet had the names of this module. Add "@forward '${url}';" after this line.`,
        { root: app.root, ...placeAt(sheet, text, offset) },
      );
    add(sheet, offset, `@forward '${url}'`, 'passes on the names that it has from @use');
  }

  // A sheet had the modules of the resources. A resource had those of the sheets too.
  const named = uses.filter(({ namespace }) => namespace !== '*');
  const ofResources = named.filter((use) => isResource(use.sheet));
  const ofSheets = named.filter((use) => !isResource(use.sheet));
  const forSheet = distinctBy(ofResources, ({ namespace }) => namespace);
  const forResource = distinctBy([...ofSheets, ...ofResources], ({ namespace }) => namespace);
  for (const sheet of sheets) {
    for (const use of isResource(sheet) ? forResource : forSheet) {
      const text = draft.read(sheet) ?? '';
      const name = escapeRegExp(use.namespace);
      const mention = new RegExp(
        `(?<![\\w$.#&-])${name}\\.(\\$|[\\w-]+\\()|(@include\\s+|^\\s*\\+)${name}\\.`,
        'm',
      );
      if (!mention.test(text) || usesIn(sheet, text).some(({ namespace }) => namespace === use.namespace))
        continue;
      const line = `@use '${urlFrom(sheet, use, sheets)}'${use.hasAlias ? ` as ${use.namespace}` : ''}`;
      add(
        sheet,
        /^@charset.*\r?\n/.exec(text)?.[0].length ?? 0,
        line,
        'has the @use that it shared with a resource',
      );
    }
  }
}

function usesIn(sheet: string, text: string): Use[] {
  return Array.from(text.matchAll(USE), ({ 2: url = '', 3: alias, index }) => ({
    sheet,
    url,
    namespace: alias ?? stemOf(url).replace(/^.*[/:]/, ''),
    hasAlias: alias !== undefined,
    offset: index,
  }));
}

/** A path or a URL without what Sass lets one leave out. */
function stemOf(name: string): string {
  return toPosix(name)
    .replace(/\.(s[ac]|c)ss$/, '')
    .replace(/(?<=^|\/)_(?=[^/]*$)/, '');
}

function urlFrom(sheet: string, { sheet: owner, url }: Use, sheets: string[]): string {
  const target = path.resolve(path.dirname(owner), url);
  const isNeighbour =
    isRelative(url) || sheets.some((each) => stemOf(each).replace(/\/index$/, '') === stemOf(target));
  return isNeighbour ? requestFor(path.dirname(sheet), target) : url;
}

function resourcesOf({ app, options }: Move): string[] {
  const patterns = [options?.resources ?? []]
    .flat()
    .flatMap((each) => (typeof each === 'string' ? each : each.patterns));
  const found = globSync(
    patterns.map((pattern) => toPosix(pattern)),
    { cwd: app.root },
  );
  return [...patterns, ...found].map((name) => path.resolve(app.root, name));
}
