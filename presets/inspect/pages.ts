/** Reads the classes that files name which no parser of ours reads: pages, pictures, data, and broken scripts. */
import { placer } from '../core/base/lines';
import { readText } from '../core/files/text';
import type { Project } from '../core/project/project';
import { blank } from '../core/syntax/masked-text';
import type { Strings, Use } from './entries';
import { markupWords, selectorWords, sheetNamesIn, withoutAddresses, type Word } from './words';

const CODE = /(<(?:script|style)\b[^>]*>)([^]*?)<\/(?:script|style)|(\son\w+=")([^"]*)/gi;
const QUOTED = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|`[^`]*`/g;

export function readPage(project: Project, file: string): Strings {
  return project.cache.get(`inspect page ${file}`, () => {
    const text = readText(file, project.root);
    if (/\.json$/i.test(file)) return readLoosely(file, text.replace(QUOTED, blankKey));
    const live = text.replace(/<!--[^]*?-->/g, blank);
    const inCode = [...live.matchAll(CODE)].flatMap(
      ({ 1: tag, 2: body, 3: handler, 4: code = body ?? '', index }) => {
        const words = /^<style/i.test(tag ?? '') ? selectorWords(code) : quotedWords(code);
        return words.map(({ word, offset }) => ({
          word,
          offset: index + (tag ?? handler ?? '').length + offset,
        }));
      },
    );
    // A picture may be shown as an image, and Markdown may only quote markup.
    const isSure = !/\.(svg|md)$/i.test(file);
    const usesOf = usesIn(file, live);
    const uses = [...usesOf(markupWords(live), 'page', isSure), ...usesOf(inCode, 'page', false)];
    return stringsOf(uses, /\.md$/i.test(file) ? '' : live);
  });
}

/** Each word in quotes. */
export function readLoosely(file: string, text: string): Strings {
  return stringsOf(usesIn(file, text)(quotedWords(text), 'string', false), text);
}

export function usesIn(
  file: string,
  text: string,
): (words: Word[], way: Use['way'], isSure: boolean) => Use[] {
  const placeAt = placer(file, text);
  return (words, way, isSure) =>
    words.map(({ word, offset }) => ({ word, place: placeAt(offset), way, isSure }));
}

function stringsOf(uses: Use[], text: string): Strings {
  return { uses, requests: new Map(), sheetNames: sheetNamesIn(text) };
}

/** Each word once, since a file of data may be large. */
function quotedWords(text: string): Word[] {
  const offsets = new Map<string, number>();
  for (const { 0: quoted, index: start } of text.matchAll(QUOTED)) {
    for (const { 0: word, index } of withoutAddresses(quoted, true).matchAll(/[\w\-\xa1-\uffff]+/g))
      if (!offsets.has(word)) offsets.set(word, start + index);
  }
  return Array.from(offsets, ([word, offset]) => ({ word, offset }));
}

function blankKey(quoted: string, at: number, text: string): string {
  return /^\s*:/.test(text.slice(at + quoted.length, at + quoted.length + 20))
    ? ' '.repeat(quoted.length)
    : quoted;
}
