/** Finds the classes and ids of a selector in one scan of its text, and takes its `:global` and `:local` marks out. */
import { unescapeName, VIEW_TRANSITION } from '../syntax/selectors';

export type Mark = 'global' | 'local';

/** A class or an id. */
export interface Name {
  isClass: boolean;
  value: string;
  /** As it is written, with its sign. */
  text: string;
  /** The mark that is in force for it. */
  mark?: Mark;
  /** Set in the argument of `::view-transition-old()` and the like, where it only looks like a class. */
  isValue: boolean;
  /** The pseudo-class whose argument it is, unless that starts the selector and so stands for the rule's own element. */
  around?: { text: string };
}

/** One selector of a list. */
export interface Selector {
  parts: (string | Name)[];
  /** The mark that is in force at its end. */
  mark?: Mark;
}

/** The whole selector, or what a pair of brackets in it holds. */
interface Level extends Pick<Name, 'mark' | 'isValue' | 'around'> {
  /** Where its opening is, in the text and among the parts. */
  start: number;
  part: number;
  /** The mark in force where it opened. */
  first?: Mark;
  isMark?: boolean;
  isList?: boolean;
}

const ESCAPE = String.raw`\\(?:[\da-f]{1,6}[ \t\n]?|[^])`;
const STRING = String.raw`"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'`;
/** Like css-loader, this takes a few signs that CSS would have escaped, as in `.w-50%`. */
const NAME = String.raw`[.#](?:${ESCAPE}|[^ \t\n\r\f.#&*!,:;()[\]'"+|~>/\\])+`;
const OPAQUE = String.raw`${ESCAPE}|${STRING}|\[(?:${STRING}|\\[^]|[^\]"'\\])*\]|\/\*[^]*?\*\/|\/[\w-]+\/|\d+\.\d+%`;
const TOKEN = new RegExp(String.raw`(${NAME})|(?:${OPAQUE})()|::?[\w-]+\(?|[(),.#!;/[\]]`, 'gi');
const MARK = /^:(global|local)(\(?)$/;

/** In a module, a bare mark in the argument of `:is()` also holds after a comma there, as it does for css-loader. */
export function readSelectors(text: string, isModule = false): Selector[] {
  const list: Selector[] = [];
  const outer: Level[] = [];
  let level: Level = { start: 0, part: 0, isValue: false };
  let parts: Selector['parts'] = [];
  let copied = 0;
  const skipSpace = (): void => {
    while (/[ \t\n]/.test(text[copied] ?? '')) copied++;
  };

  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    const { 0: token, 1: name, 2: opaque, index } = match;
    const [, mark, bracket] = (token[0] === ':' && MARK.exec(token)) || [];
    if (opaque !== undefined || (token[0] === ':' && !mark && !token.endsWith('('))) continue;
    if (index > copied) parts.push(text.slice(copied, index));
    copied = index + token.length;

    if (name) {
      const value = name.includes('\\') ? unescapeName(name.slice(1)) : name.slice(1);
      const { mark: inForce, isValue, around } = level;
      parts.push({ isClass: name[0] === '.', value, text: name, mark: inForce, isValue, around });
    } else if (mark && !bracket) {
      level.mark = mark as Mark;
      if (index > 0 && !/[\s,(]/.test(text[index - 1] as string)) continue;
      skipSpace();
      if (!/^[,)]?$/.test(text[copied] ?? '')) continue;
      if (isBlank(parts)) parts.push('&');
      else trimEnd(parts);
    } else if (token.endsWith('(')) {
      const first = (mark as Mark | undefined) ?? level.mark;
      const around = outer.length === 0 && isBlank(parts) ? undefined : { text: '' };
      const isValue = level.isValue || VIEW_TRANSITION.test(token);
      outer.push(level);
      level = { start: index, part: parts.length, first, mark: first, isMark: !!mark, isValue, around };
      parts.push(mark ? '' : token);
      if (mark) skipSpace();
    } else if (token === ')' && outer.length > 0) {
      if (level.around) level.around.text = text.slice(level.start, copied);
      if (level.isMark && level.isList) parts[level.part] = ':is(';
      if (level.isMark && !level.isList) trimEnd(parts);
      else parts.push(')');
      level = outer.pop() as Level;
    } else if (token !== ',') {
      throw new Error(`the selector "${text}" has a stray "${token}". In a name, write it as "\\${token}".`);
    } else if (outer.length > 0) {
      level.isList = true;
      if (!isModule) level.mark = level.first;
      parts.push(',');
    } else {
      list.push({ parts, mark: level.mark });
      [parts, level.mark] = [[], undefined];
    }
  }
  if (outer.length > 0) throw new Error(`the selector "${text}" lacks a ")". Close its brackets.`);
  if (copied < text.length) parts.push(text.slice(copied));
  list.push({ parts, mark: level.mark });
  return list;
}

export function namesIn(list: Selector[]): Name[] {
  return list.flatMap(({ parts }) => parts.filter((part) => typeof part !== 'string'));
}

/** `rename` gives `undefined` for a name that stays. */
export function printSelectors(list: Selector[], rename: (name: Name) => string | undefined): string {
  const print = (part: string | Name): string => {
    if (typeof part === 'string') return part;
    const name = rename(part) ?? part.value;
    return name === part.value ? part.text : part.text[0] + name.replace(/[^\w\-\xa0-\uffff]/g, '\\$&');
  };
  return list.map(({ parts }) => parts.map(print).join('')).join();
}

export function isBlank(parts: Selector['parts']): boolean {
  return parts.every((part) => typeof part === 'string' && !part.trim());
}

function trimEnd(parts: Selector['parts']): void {
  const last = parts.at(-1);
  if (typeof last === 'string') parts[parts.length - 1] = last.replace(/(?<![\\\s])\s+$|^\s+$/, '');
}
