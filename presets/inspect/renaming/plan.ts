/** Renames a class in every sheet and script, or refuses with the reason. No page may change by it. */
import { placeAt } from '../../core/base/errors';
import { addTo } from '../../core/base/lists';
import { escapeRegExp, isInstalled } from '../../core/base/paths';
import type { Steps } from '../../core/base/steps';
import { unescapeName } from '../../core/syntax/selectors';
import { type ClassIndex, isGlobal } from '../class-index';
import type { Edit, Span } from '../editing/edits';
import { mentionsOf } from '../editing/occurrences';
import { kinOf, nameAt } from '../editing/subject';
import type { Definition } from '../entries';
import type { ReadSheet } from '../sheets/read-sheet';
import { checkOutsiders } from './outsiders';
import { compileEdited, proveSheets } from './proof';
import { Renaming } from './renaming';
import { checkNewName, checkUses, editScripts } from './scripts';

const NAME = /^-?[a-z_\xa1-\uffff][\w\-\xa1-\uffff]*$/i;

/** Makes the checks that hold for any new name. `definitions` are those that one word stands for. */
export function startRenaming(index: ClassIndex, definitions: Definition[]): Renaming {
  const renaming = new Renaming(index, kinOf(index, definitions));
  if (definitions.some(({ name }) => name !== renaming.name))
    throw renaming.refusal('this name is built dynamically, and stands for several classes.');
  checkOwn(renaming);
  suffixesOf(renaming);
  checkUses(renaming);
  return renaming;
}

function checkOwn(renaming: Renaming): void {
  const { root } = renaming.index.project;
  for (const definition of renaming.definitions) {
    const places = definition.places();
    const installed = places.find(({ file }) => isInstalled(root, file));
    if (installed) throw renaming.refusal('a package defines it.', installed);
    if (isGlobal(definition))
      throw renaming.refusal(
        'it is global here, so any page or package may use it. Rename it by hand.',
        places[0],
      );
  }
}

/** The edits, by file. */
export function* planRenaming(renaming: Renaming, given: string): Steps<Map<string, Edit[]>> {
  const { index, definitions, name } = renaming;
  const newName = given.replace(/^\./, '');
  if (!NAME.test(newName))
    throw renaming.refusal(
      `${JSON.stringify(given)} is no class name. Use letters, digits, "-" and "_", and no digit first.`,
    );
  if (newName === name) return new Map();
  checkNewName(renaming, newName);

  for (const { file, start, end } of mentionsOf(index, definitions))
    renaming.edit(file, { start, end, text: newName });
  const parts = new Map([[name, newName]]);
  for (const { file, start, end, stem } of suffixesOf(renaming)) {
    if (!newName.startsWith(stem) || newName === stem) {
      throw renaming.refusal(
        `its name is built from its parent's. Choose one that starts with "${stem}", or write the selector in full first.`,
        placeAt(file, renaming.textOf(file), start),
      );
    }
    renaming.edit(file, { start, end, text: `&${newName.slice(stem.length)}` });
    parts.set(name.slice(stem.length), newName.slice(stem.length));
  }
  checkOutsiders(renaming);
  let changed = yield* compileEdited(renaming);
  addFollowers(renaming, parts, changed);
  if (renaming.followers.size > 0) changed = yield* compileEdited(renaming);
  const all = new Map([[renaming, newName], ...renaming.followers]);
  proveSheets(renaming, all, changed);
  for (const [each, itsName] of all) editScripts(each, itsName);
  return renaming.edits();
}

/**
 * The compiler shows which other classes the edits rename: those built from this one, and those that share its `&-suffix`
 * under a list of parents. Each must pass the same checks. `parts` are the texts that were replaced.
 */
function addFollowers(
  renaming: Renaming,
  parts: Map<string, string>,
  changed: Map<ReadSheet, ReadSheet>,
): void {
  const { index, name, followers } = renaming;
  const built = new Map<string, Definition[]>();
  for (const [before, after] of changed) {
    for (const [other, definition] of before.byName) {
      const itsName = [...parts]
        .flatMap(([part, newPart]) => replacements(other, part, newPart))
        .find((each) => after.byName.has(each) && !before.byName.has(each));
      if (itsName && other !== name) addTo(built, itsName, definition);
    }
  }
  for (const [itsName, definitions] of built) {
    const follower = renaming.beside(kinOf(index, definitions));
    checkOwn(follower);
    checkUses(follower);
    checkNewName(follower, itsName);
    for (const { file, start, end } of mentionsOf(index, follower.definitions))
      follower.edit(file, { start, end, text: itsName });
    checkOutsiders(follower);
    followers.set(follower, itsName);
  }
}

/** `name` with `part` replaced, once for each place where it stands. */
function replacements(name: string, part: string, newPart: string): string[] {
  const places = name.matchAll(new RegExp(`(?=${escapeRegExp(part)})`, 'g'));
  return Array.from(places, ({ index }) => name.slice(0, index) + newPart + name.slice(index + part.length));
}

/** Each `&-suffix` that defines the class, with what its `&` stands for. A class that is written nowhere is refused. */
function suffixesOf(renaming: Renaming): (Span & { file: string; stem: string })[] {
  const { name, definitions } = renaming;
  return definitions.flatMap((definition) => {
    const places = definition.places();
    // Any other place is that of a rule which the class extends, or of a loop. The proof tells those apart.
    const written = places.flatMap((place) => {
      const text = renaming.textOf(place.file);
      const span = nameAt(text, place, name);
      return span
        ? [{ ...span, file: place.file, token: unescapeName(text.slice(span.start, span.end)) }]
        : [];
    });
    if (written.length === 0)
      throw renaming.refusal(
        'its name is built dynamically here, by a loop, a mixin or a variable. Rename it by hand.',
        places[0],
      );
    return written.flatMap(({ token, ...span }) =>
      token === name ? [] : [{ ...span, stem: name.slice(0, 1 - token.length) }],
    );
  });
}
