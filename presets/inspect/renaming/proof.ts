/** The compiler has the last word on a renaming: with the edits, each sheet must give its old CSS under the new name. */
import { StyleError, withAdvice } from '../../core/base/errors';
import { escapeRegExp } from '../../core/base/paths';
import type { Steps } from '../../core/base/steps';
import { setUnsaved, unsavedOf } from '../../core/files/unsaved';
import { unescapeName } from '../../core/syntax/selectors';
import { applyEdits } from '../editing/edits';
import { sheetBehind } from '../editing/subject';
import { type Definition, finalOf } from '../entries';
import { type ReadSheet, readSheet } from '../sheets/read-sheet';
import { isPattern, matcherOf } from '../words';
import type { Renaming } from './renaming';
import { lookupOf } from './scripts';

/** `all` has each class with its new name, `renaming` too. */
export function proveSheets(
  renaming: Renaming,
  all: Map<Renaming, string>,
  changed: Map<ReadSheet, ReadSheet>,
): void {
  const marks = new Map<string, string>();
  for (const [each, newName] of all)
    for (const final of finalsOf(each, newName, changed)) marks.set(final, `\0${each.name}\0`);
  const either = new RegExp(`(?<![\\w-])(?:${[...marks.keys()].map(escapeRegExp).join('|')})(?![\\w-])`, 'g');
  const plain = (text: string): string =>
    unescapeName(text).replace(either, (final) => marks.get(final) ?? final);
  const renamed = new Set(Array.from(all.keys(), ({ name }) => name));
  const summary = ({ css, definitions }: ReadSheet): string =>
    plain(
      [css, ...definitions.map(({ names }) => names).sort((a, b) => (plain(a) < plain(b) ? -1 : 1))].join(
        '\n',
      ),
    );
  for (const [before, after] of changed) {
    if (summary(before) === summary(after)) continue;
    const count = ({ css }: ReadSheet, each: Definition): number => css.split(finalOf(each)).length;
    const lost = before.definitions.find(
      (each) => !renamed.has(each.name) && count(after, each) < count(before, each),
    );
    throw lost
      ? renaming.refusal(
          `"${lost.name}" is built from the same selector, and would change too. Write its name out first.`,
          lost.places()[0],
        )
      : renaming.refusal('this sheet would compile to other rules. Rename it by hand.', {
          file: before.file,
        });
  }
}

/** The class's final names, before and after. */
function finalsOf(renaming: Renaming, newName: string, changed: Map<ReadSheet, ReadSheet>): string[] {
  const { index, definitions, name } = renaming;
  return definitions.flatMap((definition) => {
    const before = sheetBehind(index, definition);
    const after = changed.get(before) ?? before;
    const renamed = after.byName.get(newName);
    const [left] = after.byName.get(name)?.places() ?? [];
    if (left)
      throw renaming.refusal('its name is also built dynamically in this sheet. Rename it by hand.', {
        file: left.file,
      });
    if (!renamed || renamed.isListed)
      throw renaming.refusal(`"${newName}" would stay global. Choose another name.`);
    const lookup = Object.hasOwn(after.exports, name) && lookupOf(renaming);
    if (lookup)
      throw renaming.refusal(
        'keyframes or an id have this name too, and this lookup may mean either.',
        lookup.place,
      );
    checkReaders(renaming, finalOf(definition), finalOf(renamed), newName);
    return [finalOf(definition), finalOf(renamed)];
  });
}

/** Each sheet that the edits change, with what it becomes. */
export function* compileEdited(renaming: Renaming): Steps<Map<ReadSheet, ReadSheet>> {
  const { project, entries } = renaming.index;
  const edited = Array.from(renaming.edits(), ([file, edits]) => ({
    file,
    before: unsavedOf(file)?.bytes.toString(),
    after: applyEdits(renaming.textOf(file), edits),
  }));
  const changed = new Map<ReadSheet, ReadSheet>();
  for (const { file, after } of edited) setUnsaved(file, after);
  project.cache.startPass();
  try {
    for (const sheet of entries.sheets.values()) {
      try {
        const now = sheet.isGuessed ? sheet : yield* readSheet(project, sheet.file, sheet.role);
        if (now !== sheet) changed.set(sheet, now);
      } catch (error) {
        if (!(error instanceof StyleError)) throw error;
        throw renaming.refusal(
          withAdvice(`this would no longer compile: ${error.reason}`, 'Rename it by hand.'),
          error.place,
        );
      }
    }
    return changed;
  } finally {
    for (const { file, before } of edited) setUnsaved(file, before);
    project.cache.startPass();
  }
}

/** Unmapped code may lean on the final name itself, as `[class*="card"]` does, or any string under `names: '[local]'`. */
function checkReaders(renaming: Renaming, final: string, newFinal: string, newName: string): void {
  const { scripts, sheets, otherUses } = renaming.index.entries;
  const unmapped = [
    ...[...scripts.values()].flatMap(({ uses }) => uses),
    ...[...sheets.values()].flatMap(({ uses }) => uses.filter(({ way }) => way === 'selector')),
    ...otherUses,
  ].filter(({ way, isSure }) => isSure && way !== 'class string');
  const reader = unmapped.find(({ word }) =>
    isPattern(word)
      ? matcherOf(word)(final) !== matcherOf(word)(newFinal)
      : word === final || word === newFinal,
  );
  if (reader)
    throw renaming.refusal(
      `this goes by the final name, which "${newName}" changes. Rename it by hand.`,
      reader.place,
    );
}
