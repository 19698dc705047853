/** Light reading of a sheet's text, for what must be known before a compiler sees it. */
import { isIndented } from '../base/languages';

const OPAQUE = /url\([^"'()\n]*\)|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|\/\*[^]*?(?:\*\/|$)|\/\/.*/gi;

const spaces = ({ length }: string): string => ' '.repeat(length);
/** Spaces in place of a text, with its line ends kept. */
export const blank = (text: string): string =>
  text.includes('\n') ? text.replace(/[^\n]+/g, spaces) : spaces(text);

export function withoutComments(text: string): string {
  return text.replace(OPAQUE, (match) => (match.startsWith('/') ? blank(match) : match));
}

/** The text at its own offsets, with comments, strings and URLs blanked. */
export function mask(text: string): string {
  return text.replace(OPAQUE, (match) => (match.startsWith('/') ? blank(match) : '_'.repeat(match.length)));
}

/** The masked text with everything nested in blocks or brackets blanked too. */
export function topLevel(text: string, file: string): string {
  let depth = 0;
  const flat = mask(text).replace(/[{(]|[})]|[^{}()]+/g, (part) => {
    if (part === '{' || part === '(') return depth++ === 0 ? part : ' ';
    if (part === '}' || part === ')') return (depth = Math.max(0, depth - 1)) === 0 ? part : ' ';
    return depth === 0 ? part : blank(part);
  });
  return /\.sass$/i.test(file) ? flat.replace(/^[ \t].*/gm, blank) : flat;
}

/** The offset at which blocks or brackets first nest deeper than `limit`. */
export function findDeeperThan(limit: number, text: string, file: string): number | undefined {
  let depth = 0;
  const masked = mask(text);
  for (const { 0: bracket, index } of masked.matchAll(/[{}()]/g)) {
    depth += '{('.includes(bracket) ? 1 : -1;
    if (depth > limit) return index;
  }
  const indents: number[] = [];
  for (const { 0: space, index } of isIndented(file) ? masked.matchAll(/^[ \t]*(?=\S)/gm) : []) {
    while ((indents.at(-1) ?? -1) >= space.length) indents.pop();
    if (indents.push(space.length) > limit) return index;
  }
  return undefined;
}
