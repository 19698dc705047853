/** Changes to a file's text, as `readText` gives it. */
import { SCRIPT } from '../../core/base/languages';
import { Lines } from '../../core/base/lines';
import type { Place } from '../../core/base/errors';
import type { Form, Use } from '../entries';
import { IDENTIFIER } from '../words';

export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

export interface Fix {
  title: string;
  edits: Edit[];
}

const IN_SCRIPT = /(["'`])[^"'`\n]*\1|(?:[\w$\-\xa1-\uffff]|:(?=[\w-]))+|\S/y;
const IN_SHEET = /"[^"\n]*"|[.&@$]?(?:[\w\-\xa1-\uffff]|\\.)+|\S/y;

let last: [text: string, lines: Lines] | undefined;

/** Callers go through one text's places in a row. */
export function linesOf(text: string): Lines {
  if (last?.[0] !== text) last = [text, new Lines(text)];
  return last[1];
}

export function offsetOf(text: string, { line = 1, column = 1 }: Place): number {
  return Math.min(text.length, linesOf(text).offsetOf(line - 1, column - 1));
}

/** The word, the string or the sign that starts at a place. */
export function spanAt(text: string, place: Place): Span {
  const pattern = SCRIPT.test(place.file) ? IN_SCRIPT : IN_SHEET;
  const start = (pattern.lastIndex = offsetOf(text, place));
  return { start, end: start + (pattern.exec(text)?.[0].length ?? 0) };
}

/** `undefined` unless the word stands there letter for letter, and not in parts or with escapes. */
export function spanOfUse(text: string, { word, place, form }: Use): Span | undefined {
  const start = offsetOf(text, place) + (form === 'quoted' ? 1 : 0);
  const end = start + word.length;
  const isGlued = form === 'text' && /[\w-]/.test(text.charAt(start - 1) + text.charAt(end));
  return text.startsWith(word, start) && !isGlued ? { start, end } : undefined;
}

/** Whether a word means itself in every kind of string. */
export function isPlainWord(word: string): boolean {
  return !/["'`\\\s]|\$\{|&#?\w+;/.test(word);
}

/** The quote of a script's first request. */
export function quoteOf(text: string): string {
  return /\b(?:from|import|require\()\s*(["'])/.exec(text)?.[1] ?? "'";
}

/** Writes `word` in place of the one at `span`. No variable changes its name. */
export function rewrite(text: string, { start, end }: Span, form: Form | undefined, word: string): Edit {
  const old = text.slice(start, end);
  const isName = IDENTIFIER.test(word);
  const key = isName ? word : quoteOf(text) + word + quoteOf(text);
  if (form === 'key') return { start, end, text: key };
  if (form === 'shorthand') return { start, end, text: `${key}: ${old}` };
  if (form === 'import') return { start, end, text: `${key} as ${old}` };
  if (form !== 'member' || isName) return { start, end, text: word };
  const dot = text.lastIndexOf('.', start - 1);
  return { start: text[dot - 1] === '?' ? dot + 1 : dot, end, text: `[${key}]` };
}

export function applyEdits(text: string, edits: Edit[]): string {
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((edited, edit) => edited.slice(0, edit.start) + edit.text + edited.slice(edit.end), text);
}
