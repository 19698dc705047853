/**
 * Finds the class that stands at a cursor in a script. A mark is written there, and the index's own readers say where
 * it lands. So a place counts exactly where a build would map it, even while it is empty.
 */
import { unlessBroken } from '../../core/base/errors';
import type { Project } from '../../core/project/project';
import type { Form, ScriptLinks, SheetImport } from '../entries';
import { scriptOf } from '../scripts/last-script';
import { linksOfText } from '../scripts/read-links';
import { usesOfScript } from '../scripts/read-strings';
import { HOLE } from '../words';
import type { Span } from './edits';
import { helperCallsAround, piecesAround, withLineClosed } from './half-typed';

const MARK = 'scopedStylesCursor';

export interface Cursor extends Span {
  links: ScriptLinks;
  /** Set for a lookup. Otherwise it is in a class string. */
  imported?: SheetImport;
  /** As in a `Use`. It is empty where nothing is typed yet. */
  word: string;
  form?: Form;
  /** Whether the span holds the word from its start. In `size-${big ? 'lg' : 'sm'}` it does not. */
  isFromStart: boolean;
}

type Landing = Omit<Cursor, keyof Span | 'isFromStart'>;

/** With `isTyping`, a helper's call counts before its result is used. */
export function cursorAt(
  project: Project,
  file: string,
  text: string,
  offset: number,
  isTyping = false,
): Cursor | undefined {
  const [rest = ''] = /^(?:[\w\-\xa1-\uffff]|:(?=\w))*/.exec(text.slice(offset, offset + 200)) ?? [];
  const [before, after] = [text.slice(0, offset) + MARK + rest, text.slice(offset + rest.length)];
  const land = (code: string): Landing | null | undefined =>
    unlessBroken(() => landingIn(project, file, code));
  const firstIn = (codes: string[]): Landing | undefined => {
    let found;
    return codes.some((code) => (found = land(code))) ? found : undefined;
  };

  let landing = land(before + after);
  // A hole for the mark may have broken a script that is whole, and then no word stands there.
  if (landing === undefined && (isTyping || land(text) === undefined)) {
    landing = firstIn([...piecesAround(before, text), ...withLineClosed(before, after)]);
  }
  if (!landing && isTyping)
    landing = firstIn(helperCallsAround(before, text, project.settings.classNames?.helpers ?? []));
  if (!landing) return undefined;

  const [head = '', tail = ''] = landing.word.split(MARK);
  const typed = sharedEnd(text.slice(0, offset), head.slice(head.lastIndexOf(HOLE) + 1));
  let end = offset;
  while (end - offset < tail.length && text[end] === tail[end - offset]) end++;
  return { ...landing, word: head + tail, start: offset - typed, end, isFromStart: typed === head.length };
}

/** `null` where the mark is no class. It throws where the code does not parse. */
function landingIn(project: Project, file: string, code: string): Landing | null {
  const links = linksOfText(project, file, code);
  for (const imported of links.imports) {
    const use = imported.lookups.find(({ word }) => word.includes(MARK));
    if (use) return { links, imported, word: use.word, form: use.form };
  }
  // Without a sheet in reach, the script has not been parsed, and need not be.
  const uses =
    links.imports.length + links.layers.length > 0 ? usesOfScript(scriptOf(project, file, code)) : [];
  const use = uses.find(({ word, way }) => way === 'class string' && word.includes(MARK));
  return use ? { links, word: use.word, form: use.form } : null;
}

/** How many letters two texts end with alike. */
function sharedEnd(one: string, other: string): number {
  let length = 0;
  while (length < other.length && one.at(-1 - length) === other.at(-1 - length)) length++;
  return length;
}
