/** Finds the classes that a text names, and matches words that are partly unknown. */
import { escapeRegExp } from '../core/base/paths';
import { blank } from '../core/syntax/masked-text';
import { unescapeName } from '../core/syntax/selectors';

/** Stands in a word for text that only the running script knows. */
export const HOLE = '\0';

export const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

export interface Word {
  word: string;
  offset: number;
}

const CLASS_ATTRIBUTE =
  /(?<![\w-])class(?:Name)?\s*=\s*(?:\{?\s*\\?(["'`])((?:(?!\\?\1)[^<>])*)|([^\s"'`<>{]+))/dgi;
const CLASS_SELECTOR = /\.((?:[-_a-z\0\xa1-\uffff]|\\.)(?:[\w\-\0\xa1-\uffff]|\\.)*)/gi;
const ATTRIBUTE_SELECTOR = /\[\s*class\s*([~|^$*]?)=\s*(?:"([^"]*)"|'([^']*)'|([^\s\]]+))/gi;
const SHEET_NAME = /(?:(?:https?:)?\/\/[^\s"'<>()]+|[\w.-]+)\.(?:css|s[ac]ss|less|styl(?:us)?)(?![\w-])/gi;
const ADDRESS = /(?:\b(?:https?|wss?|ftp):\/\/|\bmailto:|(?<![\w.-])www\.)[^\s"'`<>()]*/gi;
const DOTTED = /(?<![\w.#:&\0-])([\w@/-]+)(?:\.[\w@/-]+)+/g;
/** HTML's and SVG's usual elements, custom ones, and a component's name, which Enzyme takes. */
const TAG = new RegExp(
  '^(?:[abgipsu]|h[1-6]|[dou]l|li|d[dt]|t[dhr]|t(?:able|head|body|foot)|div|span|html|body|main|nav|header|footer|section|' +
    'article|aside|form|fieldset|legend|label|input|button|select|option|textarea|img|picture|video|audio|canvas|iframe|' +
    'figure|figcaption|details|summary|dialog|pre|code|blockquote|em|strong|small|hr|time|svg|path|circle|rect|line|text|' +
    '[a-z]+-[a-z-]+|[A-Z]\\w*)$',
);

export function isPattern(word: string): boolean {
  return word.includes(HOLE);
}

export function matcherOf(word: string): (name: string) => boolean {
  const parts = word.split(HOLE);
  const pattern = new RegExp(`^${parts.map(escapeRegExp).join('.*')}$`);
  return (name) => pattern.test(name);
}

/** The keys of a table that a word stands for. */
export function matching(word: string, table: Map<string, unknown>): string[] {
  return isPattern(word) ? [...table.keys()].filter(matcherOf(word)) : table.has(word) ? [word] : [];
}

/** How many letters and digits of a word are known. */
export function knownLetters(word: string): number {
  return word.replace(/[^\p{L}\p{N}]/gu, '').length;
}

/** A word as a message shows it. */
export function showWord(word: string): string {
  return word.replace(/\0+/g, '${…}');
}

/** The words of a class list. One that is nothing but a hole is left out. */
export function wordsIn(text: string, start = 0): Word[] {
  const words = /\s/.test(text)
    ? Array.from(text.matchAll(/\S+/g), ({ 0: word, index }) => ({ word, offset: start + index }))
    : [{ word: text, offset: start }];
  return words.filter(({ word }) => /[^\0]/.test(word));
}

export function markupWords(text: string): Word[] {
  return [...text.matchAll(CLASS_ATTRIBUTE)].flatMap((match) => {
    const group = match[2] === undefined ? 3 : 2;
    // What a template engine fills in is not known.
    const value = (match[group] ?? '').replace(/\$\{[^}]*\}|\{\{.*?\}\}/g, ({ length }) =>
      HOLE.repeat(length),
    );
    return wordsIn(value, match.indices?.[group]?.[0]);
  });
}

export function selectorWords(text: string): Word[] {
  const words = Array.from(text.matchAll(CLASS_SELECTOR), ({ 1: name = '', index }) =>
    wordsIn(unescapeName(name), index + 1),
  );
  return [...words.flat(), ...attributeSelectorWords(text)];
}

/** Blanks addresses, whose dots start no class. Unless the text `isSelector`, the same goes for names such as `logo.svg`. */
export function withoutAddresses(text: string, isSelector: boolean): string {
  const bare = text.replace(ADDRESS, blank);
  return isSelector
    ? bare
    : bare.replace(DOTTED, (whole, head: string) => (TAG.test(head) ? whole : blank(whole)));
}

/** `[class^="icon-"]` names each class that starts so. */
export function attributeSelectorWords(text: string): Word[] {
  return [...text.matchAll(ATTRIBUTE_SELECTOR)].flatMap(
    ({ 1: sign = '', 2: double, 3: single, 4: bare, index }) => {
      const [before, after] = [/[$*]/.test(sign) ? HOLE : '', /[|^*]/.test(sign) ? HOLE : ''];
      return wordsIn(before + (double ?? single ?? bare) + after).map(({ word }) => ({
        word,
        offset: index,
      }));
    },
  );
}

export function sheetNamesIn(text: string): string[] {
  // The quick look spares a long text without a sheet the slow one.
  return /\.(css|s[ac]ss|less|styl)/i.test(text)
    ? text.split(/[\s"'`]/).flatMap((word) => (word.length < 500 && word.match(SHEET_NAME)) || [])
    : [];
}
