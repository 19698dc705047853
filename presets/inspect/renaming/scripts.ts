/** The scripts' part of a renaming. */
import path from 'node:path';
import { placeAt } from '../../core/base/errors';
import { escapeRegExp, isInstalled, relativePath } from '../../core/base/paths';
import { exportKeys } from '../../core/modules/export-keys';
import type { Convention } from '../../core/options/types';
import { applyEdits, rewrite, spanOfUse } from '../editing/edits';
import { referencesTo } from '../editing/occurrences';
import { sheetBehind } from '../editing/subject';
import type { Use } from '../entries';
import type { ScriptEntry } from '../project-reader';
import { HOLE, isPattern, matcherOf, showWord } from '../words';
import type { Renaming } from './renaming';

const BY_HAND = 'Write the names out there, or rename it by hand.';

const isSamePlace = (one: Use, other: Use): boolean =>
  one.place.line === other.place.line && one.place.column === other.place.column;

/** Each script whose class strings can map to the class, with the label that they give it. */
function reachers({ index, definitions, name }: Renaming): { script: ScriptEntry; suffix: string }[] {
  const files = new Set(definitions.map(({ sheet }) => sheet));
  return [...index.entries.scripts.values()].flatMap((script) =>
    script.layers
      .filter(({ sheets, suffix }) => {
        const inReach = sheets.some((file) => files.has(file))
          ? index.tableOf(script).get(name + suffix)
          : undefined;
        return inReach?.some((definition) => definitions.includes(definition));
      })
      .map(({ suffix }) => ({ script, suffix })),
  );
}

/** The lookups in each module that has the class. */
function lookups({ index, definitions }: Renaming): Use[] {
  const sheets = new Set(definitions.map((definition) => sheetBehind(index, definition)));
  return [...index.entries.scripts.values()]
    .flatMap(({ imports }) => imports)
    .flatMap((imported) => (sheets.has(index.sheetOf(imported) as never) ? imported.lookups : []));
}

/** Refuses where a use cannot be edited, or cannot be seen. */
export function checkUses(renaming: Renaming): void {
  const { index, definitions, name } = renaming;
  for (const { use, script } of referencesTo(index, definitions)) {
    if (isPattern(use.word) || !spanOfUse(renaming.textOf(use.place.file), use))
      throw renaming.refusal(
        `"${showWord(use.word)}" is built dynamically, and may stand for it. ${BY_HAND}`,
        use.place,
      );
    if (use.route === 'passed')
      throw renaming.refusal(
        'a function gets this word, and may take it for something else than a class. Rename it by hand.',
        use.place,
      );
    if (
      script?.uses.some(
        (other) => other.way !== 'class string' && other.word === use.word && isSamePlace(other, use),
      )
    )
      throw renaming.refusal(
        'this string is more than a class string, since it also leaves its script. Give each use a string of its own.',
        use.place,
      );
  }
  const anyKey = lookups(renaming).find(({ word }) => word === HOLE);
  if (anyKey)
    throw renaming.refusal(
      `the module is read dynamically or handed on here, so any key may be in use. ${BY_HAND}`,
      anyKey.place,
    );
  const open = reachers(renaming).find(({ script }) => script.openAt)?.script.openAt;
  if (open)
    throw renaming.refusal(`a part of this class string is dynamic, and may be any class. ${BY_HAND}`, open);
  // A scope gives an element both names where another of its sheets takes that class from a package.
  const folders = definitions.flatMap(({ kind, sheet }) => (kind === 'scoped' ? [path.dirname(sheet)] : []));
  for (const { kind, sheet, places } of index.classes.get(name)?.definitions ?? []) {
    const isBeside =
      kind === 'global' &&
      folders.includes(path.dirname(sheet)) &&
      index.sheetOf({ file: sheet, role: 'scoped' });
    const packaged = isBeside && places().find(({ file }) => isInstalled(index.project.root, file));
    if (packaged) throw renaming.refusal('its scope also takes this class from a package.', packaged);
  }
}

/** Refuses a name that a sheet in reach has, or that a script already uses for something else. */
export function checkNewName(renaming: Renaming, newName: string): void {
  const { index, definitions, spellings } = renaming;
  const newKeys = exportKeys([newName], conventionOf(renaming)).map(([key]) => key);
  for (const sheet of definitions.map((definition) => sheetBehind(index, definition))) {
    const isTaken = (key: string): boolean => (sheet.keys.get(key) ?? renaming.name) !== renaming.name;
    if (sheet.byName.has(newName) || Object.hasOwn(sheet.exports, newName) || newKeys.some(isTaken))
      throw renaming.refusal(
        `${relativePath(index.project.root, sheet.file)} has "${newName}" already. Choose another name.`,
      );
  }
  for (const { script, suffix } of reachers(renaming)) {
    const word = newName + suffix;
    const [rival] = index.tableOf(script).get(word) ?? [];
    if (rival)
      throw renaming.refusal(
        `"${newName}" is defined here, and reaches the same scripts. Choose another name.`,
        rival.places()[0],
      );
    const use = script.uses.find((each) => each.way === 'class string' && matcherOf(each.word)(word));
    if (use)
      throw renaming.refusal(
        `"${showWord(use.word)}" here would then map to it. Choose another name.`,
        use.place,
      );
  }
  const built = lookups(renaming).find(
    ({ word }) => !spellings.includes(word) && newKeys.some(matcherOf(word)),
  );
  if (built)
    throw renaming.refusal(
      `"${showWord(built.word)}" here would then find it. Choose another name.`,
      built.place,
    );
}

export function editScripts(renaming: Renaming, newName: string): void {
  const { index, definitions, name } = renaming;
  const newKeys = exportKeys([newName], conventionOf(renaming)).map(([key]) => key);
  const held = new Set<string>();
  for (const { use } of referencesTo(index, definitions)) {
    const { file } = use.place;
    const text = renaming.textOf(file);
    // The last key is the convention's own spelling, such as camel case.
    const key = use.word === name && use.form === 'quoted' ? newKeys[0] : newKeys.at(-1);
    const word = use.way === 'lookup' ? (key ?? newName) : newName + use.word.slice(name.length);
    const span = spanOfUse(text, use);
    if (span) renaming.edit(file, rewrite(text, span, use.form, word));
    if (use.route) held.add(file);
  }
  // A word that a variable or a table holds may also be compared with another string, or pick a key.
  const either = `(${[name, newName].map(escapeRegExp).join('|')})`;
  const other = new RegExp(`(?<=["'\`])${either}(?=["'\`])|(?<=[{,]\\s*)${either}(?=\\s*:)`);
  for (const file of held) {
    const text = renaming.textOf(file);
    const blanked = (renaming.edits().get(file) ?? []).map((edit) => ({
      ...edit,
      text: '#'.repeat(edit.end - edit.start),
    }));
    const left = other.exec(applyEdits(text, blanked));
    if (left) {
      throw renaming.refusal(
        'the class is chosen dynamically in this script, and this word may take part in that. Rename it by hand.',
        placeAt(file, text, left.index),
      );
    }
  }
}

/** Whether a script looks the old name up, which matters where keyframes or an id keep it. */
export function lookupOf(renaming: Renaming): Use | undefined {
  const { spellings } = renaming;
  return lookups(renaming).find(({ word }) => spellings.includes(word));
}

function conventionOf({ index, definitions }: Renaming): Convention | undefined {
  return index.project.modulesFor(definitions[0]?.sheet ?? '').exportLocalsConvention;
}
