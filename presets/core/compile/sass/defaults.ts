/** Gives the `!default` variables of a package's file the values of tokens and resources. */
import { isIndented } from '../../base/languages';
import type { SheetReader } from '../../read/sheet-reader';
import { mask, topLevel } from '../../syntax/masked-text';
import { preambleOf } from '../../theme/preamble';
import { warnOfReplaced } from '../../theme/replaced-defaults';
import { endOf, isAmong, SASS } from './dialect';

export const VALUES_AS = 'scoped-styles';

/** One `$name: value !default`, by its offsets. */
interface Default {
  name: string;
  start: number;
  value: [start: number, end: number];
  /** Whether it stands in the `with (...)` of a `@forward`, and is no statement. */
  isForwarded: boolean;
}

const FORWARD = /@forward\b[^;(]*\bwith\s*\(/g;
const IS_MAP = /^\s*(\(\s*[^\s,():]+\s*:|map[.-](merge|deep-merge|remove|set)\()/;

/** The text with each such variable set. It then needs the module of values, as `VALUES_AS`. */
export function withDefaultsSet(reader: SheetReader, file: string, text: string): string {
  const { tokens } = preambleOf(reader, SASS);
  let themed = text;
  for (const { name, start, value, isForwarded } of replaceable(reader, file, text).toReversed()) {
    const key = `"${name.slice(1).replaceAll('_', '-')}"`;
    const replace = (from: number, to: number, by: string): string => (themed = themed.slice(0, from) + by + themed.slice(to));
    const written = text.slice(...value);
    if (isGroup(tokens, name)) replace(...value, ` ${VALUES_AS}.for-map(${key}, (${written})) `);
    else if (isForwarded) replace(...value, ` ${VALUES_AS}.get(${key}) ${written.replace(/[^\n]/g, '')}`);
    else {
      replace(start, start, `${name}: ${VALUES_AS}.get(${key}) !default${endOf(file)}`);
      if (isIndented(file))
        reader.shift(file, { line: text.slice(0, start).split('\n').length - 1, lines: 1, columns: 0 });
    }
  }
  return themed;
}

/** The defaults in a package's file that a token or a resource sets. It warns of the tokens. */
export function replaceable(reader: SheetReader, file: string, text: string): Default[] {
  if (!text.includes('!default')) return [];
  const { names, tokens } = preambleOf(reader, SASS);
  const masked = mask(text);
  return findDefaults(text, file).filter(({ name, value }) => {
    if (!isAmong(names, name)) return false;
    const token = [...tokens.keys()].find((key) => isAmong(new Set([`$${key}`]), name));
    if (token === undefined) return true;
    const isMap = IS_MAP.test(masked.slice(...value));
    if (isMap === isGroup(tokens, name)) warnOfReplaced(reader, file, name);
    // A single value would break what reads a map. Whether a group's default is a map shows only when Sass runs.
    return !isMap || isGroup(tokens, name);
  });
}

function isGroup(tokens: Map<string, string>, name: string): boolean {
  return [...tokens].some(([key, value]) => value.startsWith('(') && isAmong(new Set([`$${key}`]), name));
}

function findDefaults(text: string, file: string): Default[] {
  const outline = topLevel(text, file);
  const declared = Array.from(outline.matchAll(SASS.declared), ({ index }) => {
    const statement = isIndented(file) ? /.*/y : /[^;]*/y;
    statement.lastIndex = index;
    return toDefault(statement.exec(outline)?.[0] ?? '', index, false);
  });
  const forwarded = [...outline.matchAll(FORWARD)].flatMap(({ 0: head, index }) => {
    const start = index + head.length;
    const entries = topLevel(text.slice(start, outline.indexOf(')', start)), '');
    return Array.from(entries.matchAll(/\$[^,]*/g), (entry) => toDefault(entry[0], start + entry.index, true));
  });
  return [...declared, ...forwarded].flat().sort((a, b) => a.start - b.start);
}

function toDefault(statement: string, start: number, isForwarded: boolean): Default[] {
  const colon = statement.indexOf(':');
  if (!statement.includes('!default')) return [];
  const end = statement.search(/!(default|global)/);
  return [{ name: statement.slice(0, colon).trim(), start, value: [start + colon + 1, start + end], isForwarded }];
}
