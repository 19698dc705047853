/** Go to definition, and find references. */
import type { Location } from 'vscode-languageserver';
import type { Place } from '../../core/base/errors';
import { SCRIPT, SHEET } from '../../core/base/languages';
import { distinctBy } from '../../core/base/lists';
import type { ClassIndex } from '../../inspect/class-index';
import type { Cursor } from '../../inspect/editing/cursor';
import { spanAt, spanOfUse } from '../../inspect/editing/edits';
import { mentionsOf, referencesTo } from '../../inspect/editing/occurrences';
import {
  composedBy,
  kinOf,
  mappedAt,
  type Subject,
  subjectInScript,
  subjectInSheet,
  writtenAt,
} from '../../inspect/editing/subject';
import type { Definition, Use } from '../../inspect/entries';
import { placesOfExport, type ReadSheet } from '../../inspect/sheets/read-sheet';
import type { Question } from '../messages';
import type { Reading } from './reading';

export async function defineNear(reading: Reading, question: Question): Promise<Location[] | null> {
  const { cursor, index } = (await reading.near(question)) ?? {};
  if (!cursor?.word || !index) return null;
  const mapped = mappedAt(index, cursor);
  if (mapped.length > 0)
    return locateDefinitions(
      reading,
      mapped.flatMap((each) => [each, ...composedBy(index, each)]),
    );
  const value = valueAt(index, cursor);
  return value ? locateValue(reading, ...value) : cursor.imported ? null : [];
}

export async function define(reading: Reading, question: Question): Promise<Location[] | null> {
  const { subject } = await subjectAt(reading, question);
  return subject?.definitions.length ? locateDefinitions(reading, subject.definitions) : null;
}

export async function refer(reading: Reading, question: Question): Promise<Location[] | null> {
  const { index, subject, cursor } = await subjectAt(reading, question);
  const value = cursor && !subject?.definitions.length && valueAt(index, cursor);
  if (value) {
    const [sheet, name] = value;
    const imports = [...index.entries.scripts.values()].flatMap((script) => script.imports);
    const lookups = imports.flatMap((each) => (index.sheetOf(each) === sheet ? each.lookups : []));
    return [
      ...(question.withDefinitions ? locateValue(reading, sheet, name) : []),
      ...locateUses(
        reading,
        lookups.filter(({ word }) => sheet.keys.get(word) === name),
      ),
    ];
  }
  if (!subject?.definitions.length) return null;
  const definitions = kinOf(index, subject.definitions);
  return distinctBy([
    ...(question.withDefinitions ? locateDefinitions(reading, definitions) : []),
    ...mentionsOf(index, definitions).flatMap((each) =>
      each.isUse ? [reading.locate(each.file, each)] : [],
    ),
    ...locateUses(
      reading,
      referencesTo(index, definitions).map(({ use }) => use),
    ),
  ]);
}

/** What a place in a script or a sheet stands for, in the whole index. */
export async function subjectAt(
  reading: Reading,
  question: Question,
): Promise<{ index: ClassIndex; subject?: Subject; cursor?: Cursor }> {
  const index = await reading.whole();
  if (SHEET.test(question.file))
    return { index, subject: subjectInSheet(index, question.file, reading.offsetOf(question)) };
  const cursor = SCRIPT.test(question.file) ? reading.cursorIn(index.project, question) : undefined;
  return cursor?.word ? { index, cursor, subject: subjectInScript(index, cursor) } : { index };
}

/** An export that is no class, such as a `@value`. */
function valueAt(
  index: ClassIndex,
  { imported, word }: Cursor,
): [sheet: ReadSheet, name: string] | undefined {
  const sheet = imported && index.sheetOf(imported);
  const name = sheet?.keys.get(word);
  return sheet && name !== undefined ? [sheet, name] : undefined;
}

function locateValue(reading: Reading, sheet: ReadSheet, name: string): Location[] {
  return placesOfExport(sheet, name).map((place) => locatePlace(reading, place));
}

function locateDefinitions(reading: Reading, definitions: Definition[]): Location[] {
  return distinctBy(
    definitions.flatMap(({ name, places }) =>
      places().map((place) => reading.locate(place.file, writtenAt(reading.textOf(place.file), place, name))),
    ),
  );
}

function locateUses(reading: Reading, uses: Use[]): Location[] {
  return uses.flatMap((use) => {
    const { file } = use.place;
    const span = spanOfUse(reading.textOf(file), use);
    // In a script that is half typed, the word may have moved.
    return span
      ? [reading.locate(file, span)]
      : reading.halfTyped.has(file)
        ? []
        : [locatePlace(reading, use.place)];
  });
}

function locatePlace(reading: Reading, place: Place): Location {
  return reading.locate(place.file, spanAt(reading.textOf(place.file), place));
}
