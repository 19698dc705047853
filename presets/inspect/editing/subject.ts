/** Works out which definitions a place in a script or a sheet stands for. */
import type { Place } from '../../core/base/errors';
import { readText } from '../../core/files/text';
import { mask } from '../../core/syntax/masked-text';
import { unescapeName } from '../../core/syntax/selectors';
import { type ClassIndex, isGlobal, targetOf } from '../class-index';
import { type Definition, finalOf } from '../entries';
import { compositionsIn, partsOf, selectorsIn } from '../sheets/mentions';
import type { ReadSheet } from '../sheets/read-sheet';
import { matching } from '../words';
import type { Cursor } from './cursor';
import { offsetOf, type Span, spanAt } from './edits';

export interface Subject extends Span {
  definitions: Definition[];
}

export const sheetBehind = (index: ClassIndex, definition: Definition): ReadSheet =>
  (['module', 'scoped', 'global'] as const)
    .map((role) => index.sheetOf({ file: definition.sheet, role }))
    .find((sheet) => sheet?.definitions.includes(definition)) as ReadSheet;

const keyOf = ({ file, line, column }: Place): string => `${line} ${column} ${file}`;

/** What the word at a cursor maps to. Where several sheets of a scope define it, that is all of them. */
export function mappedAt(index: ClassIndex, { links, imported, word }: Cursor): Definition[] {
  if (imported) return index.lookedUp(imported, word);
  const table = index.tableOf(links);
  return matching(word, table).flatMap((each) => {
    const inReach = table.get(each) ?? [];
    const { names } = targetOf(inReach) ?? {};
    return inReach.filter((definition) => names === undefined || definition.names === names).reverse();
  });
}

/** The same, or else the global classes of that name. */
export function subjectInScript(index: ClassIndex, cursor: Cursor): Subject {
  const { start, end, word, imported } = cursor;
  const mapped = mappedAt(index, cursor);
  return {
    start,
    end,
    definitions: mapped.length > 0 || imported ? mapped : globalsNamed(index, word.replace(/:g$/, '')),
  };
}

function globalsNamed(index: ClassIndex, name: string): Definition[] {
  return index.classes.get(name)?.definitions.filter(isGlobal) ?? [];
}

/** `isUse` is set after `composes` or `@extend`, where the class is defined elsewhere. */
export function subjectInSheet(
  index: ClassIndex,
  file: string,
  offset: number,
): (Subject & { isUse: boolean }) | undefined {
  const { project } = index;
  const text = readText(file, project.root);
  const holds = ({ start, end }: Span): boolean => start - 1 <= offset && offset <= end;
  const all = [...index.entries.sheets.values()];
  const mapped = all.filter((sheet) => sheet.places.files().includes(file));
  // A partial that only extends or composes is in no source map.
  const sheets = mapped.length > 0 ? mapped : all.filter((sheet) => partsOf(project, sheet).includes(file));

  const composed = sheets
    .flatMap((sheet) => compositionsIn(project, sheet))
    .filter((each) => each.file === file && holds(each));
  if (composed[0]) {
    const definitions = composed.flatMap(({ name, from }) =>
      from
        ? (index.sheetOf({ file: from, role: 'module' })?.byName.get(name) ?? [])
        : globalsNamed(index, name),
    );
    return { start: composed[0].start, end: composed[0].end, definitions, isUse: true };
  }

  const line = mask(text).slice(0, offset).split('\n').length;
  let span: Span | undefined;
  const here = sheets
    .flatMap(({ definitions }) => definitions)
    .filter((definition) =>
      definition.places().some((place) => {
        const found = place.file === file && place.line === line && writtenAt(text, place, definition.name);
        return found && holds(found) && (span = found);
      }),
    );
  const selector = selectorsIn(project, file).find(holds);
  // A name may be both local and global in one selector, and then has the same places.
  const isLocal = selector !== undefined || text[span?.start ?? 0] === '&';
  const meant = here.filter(({ kind }) => (kind !== 'global') === isLocal);
  if (span) return { ...span, definitions: meant.length > 0 ? meant : here, isUse: false };
  if (!selector) return undefined;
  const definitions = sheets.flatMap(
    (sheet) =>
      sheet.byName.get(selector.name) ?? sheet.definitions.filter(({ name }) => name === selector.name),
  );
  return { start: selector.start, end: selector.end, definitions, isUse: selector.isUse };
}

/** The name or the `&` suffix at a definition's place, if it is written out there. */
export function nameAt(text: string, place: Place, name: string): Span | undefined {
  const span = spanAt(text, place);
  const token = unescapeName(text.slice(span.start, span.end));
  const isName = token === name && text[span.start - 1] === '.';
  const isSuffix = /^&./.test(token) && name.endsWith(token.slice(1));
  return (isName || isSuffix) && !/^[#@]\{/.test(text.slice(span.end, span.end + 2)) ? span : undefined;
}

/** The same, or else the selector that builds the name. */
export function writtenAt(text: string, place: Place, name: string): Span {
  const start = offsetOf(text, place);
  const selector = /^(?:[#@]\{[^}]*\}|[^\s{,])*/.exec(text.slice(start, start + 200))?.[0] ?? '';
  return nameAt(text, place, name) ?? { start, end: start + selector.length };
}

/** With each definition that is the same class: in another sheet of its scope, or written in a partial that both have. */
export function kinOf(index: ClassIndex, definitions: Definition[]): Definition[] {
  const kin = new Set(definitions);
  for (const known of kin) {
    const places = known.places();
    const keys = new Set(places.map(keyOf));
    for (const other of index.classes.get(known.name)?.definitions ?? []) {
      if (kin.has(other)) continue;
      const sheet = sheetBehind(index, other);
      const sharesPlace = (): boolean =>
        sheet !== sheetBehind(index, known) &&
        places.some(({ file }) => sheet.places.files().includes(file)) &&
        (isGlobal(other) === isGlobal(known) ||
          sheet.role === 'global' ||
          sheetBehind(index, known).role === 'global') &&
        other.places().some((place) => keys.has(keyOf(place)));
      if ((other.names === known.names && isGlobal(other) === isGlobal(known)) || sharesPlace())
        kin.add(other);
    }
  }
  return [...kin];
}

/** The classes that a definition composes, at any depth. */
export function composedBy(index: ClassIndex, definition: Definition): Definition[] {
  const sheets = new Set([sheetBehind(index, definition)]);
  for (const { loads } of sheets)
    for (const loaded of loads.flatMap((each) => index.sheetOf(each) ?? [])) sheets.add(loaded);
  const all = [...sheets].flatMap(({ byName }) => [...byName.values()]);
  const [, ...finals] = definition.names.split(' ');
  return finals.flatMap((final) => all.find((each) => finalOf(each) === final) ?? []);
}
