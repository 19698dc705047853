/** Gives the `!default` variables of a package's file the values of tokens and resources. */
import { isIndented } from '../../base/languages';
import { first } from '../../files/look-up';
import type { SheetReader } from '../../read/sheet-reader';
import { mask, topLevel } from '../../syntax/masked-text';
import { preambleOf } from '../../theme/preamble';
import { warnOfReplaced } from '../../theme/replaced-defaults';
import { endOf, isAmong, SASS, spellingsOf } from './dialect';

export const VALUES_AS = 'scoped-styles';
/** With its hyphen, the shared module keeps this to itself and to what it imports. */
export const SHARED_FIT = '-scoped-styles-fit';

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

/** A Sass function that gives the value, unless only one of it and the default is a map: that would break what reads it. */
export function fitFunction(name: string): string {
  return `@function ${name}($value, $default) {
    @if $value == null { @return $default; }
    @if $default == null or $default == () { @return $value; }
    @if (meta.type-of($value) == "map") == (meta.type-of($default) == "map") { @return $value; }
    @return $default;
  }`;
}

/** The text with each such variable set. It then needs the module of values, as `VALUES_AS`. */
export function withDefaultsSet(reader: SheetReader, file: string, text: string): string {
  return sharedDefaults(reader, file, text).reduceRight(
    (themed, { name, start, value, isForwarded, mustFit }) => {
      const shared = `${VALUES_AS}.get("${name.slice(1).replaceAll('_', '-')}")`;
      const written = text.slice(...value);
      if (mustFit) return splice(themed, value, ` ${VALUES_AS}.fit(${shared}, (${written})) `);
      if (isForwarded) return splice(themed, value, ` ${shared} ${written.replace(/[^\n]/g, '')}`);
      if (isIndented(file))
        reader.shift(file, { line: text.slice(0, start).split('\n').length - 1, lines: 1, columns: 0 });
      return splice(themed, [start, start], `${name}: ${shared} !default${endOf(file)}`);
    },
    text,
  );
}

/** For a file that a resource imports. The tokens are its own variables already, so it only takes back what does not fit. */
export function withDefaultsKept(reader: SheetReader, file: string, text: string): string {
  return sharedDefaults(reader, file, text)
    .filter(({ mustFit, isForwarded }) => mustFit && !isForwarded)
    .reduceRight((themed, { name, value }) => {
      const flag = text.indexOf('!default', value[1]);
      const fitted = ` ${SHARED_FIT}(${name}, (${text.slice(...value)})) `;
      return splice(splice(themed, [flag, flag + '!default'.length], ''), value, fitted);
    }, text);
}

/** The defaults that a token or a resource sets. It warns of the tokens. */
function sharedDefaults(reader: SheetReader, file: string, text: string): (Default & { mustFit: boolean })[] {
  if (!text.includes('!default')) return [];
  const { names, tokens } = preambleOf(reader, SASS);
  const shared = findDefaults(text, file).filter(({ name }) => isAmong(names, name));
  return shared.map((found) => {
    const token = first(spellingsOf(found.name.slice(1)), (key) => tokens.get(key));
    if (token === undefined) return { ...found, mustFit: false };
    // Only where a map is involved is the default worked out, since it may fail on another token.
    const [isGroup, isMap] = [token.startsWith('('), IS_MAP.test(mask(text.slice(...found.value)))];
    if (isGroup === isMap) warnOfReplaced(reader, file, found.name);
    return { ...found, mustFit: isGroup || isMap };
  });
}

function splice(text: string, [start, end]: [number, number], by: string): string {
  return text.slice(0, start) + by + text.slice(end);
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
    return Array.from(entries.matchAll(/\$[^,]*/g), (entry) =>
      toDefault(entry[0], start + entry.index, true),
    );
  });
  return [...declared, ...forwarded].flat().sort((a, b) => a.start - b.start);
}

function toDefault(statement: string, start: number, isForwarded: boolean): Default[] {
  const colon = statement.indexOf(':');
  if (!statement.includes('!default')) return [];
  const end = statement.search(/!(default|global)/);
  return [
    { name: statement.slice(0, colon).trim(), start, value: [start + colon + 1, start + end], isForwarded },
  ];
}
