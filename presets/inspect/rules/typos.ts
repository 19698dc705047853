import { mapSteps, type Steps } from '../../core/base/steps';
import { surveyProcessed } from '../../core/names/survey';
import type { ClassIndex } from '../class-index';
import type { Fix } from '../editing/edits';
import { markGlobal, removeWord, respell } from '../editing/fixes';
import type { Use } from '../entries';
import type { ScriptEntry } from '../project-reader';
import type { Found } from './finding';
import { isSwap, isUtility, nearest } from './spelling';

const unseen = new WeakMap<ClassIndex, Set<string>>();

/** Words of class strings that nothing defines, and that are close to a class which is in reach. */
export function* find(index: ClassIndex, scripts = index.ownScripts()): Steps<Found[]> {
  const suspects = scripts.flatMap((script) => {
    // The class may be in the sheet that could not be read.
    if (script.imports.some((imported) => imported.role !== 'global' && !index.sheetOf(imported))) return [];
    return script.uses.flatMap((use) => suspect(index, script, use) ?? []);
  });
  if (suspects.length === 0) return [];
  const elsewhere = unseen.get(index) ?? (yield* classesUnseenBy(index));
  unseen.set(index, elsewhere);
  // Another folder's class is reported as out of reach.
  const isDefined = (word: string): boolean =>
    elsewhere.has(word) ||
    index.classes.get(word)?.definitions.some(({ kind }) => kind !== 'module') === true;
  return suspects.filter(({ word }) => !isDefined(word)).map(({ finding }) => finding);
}

/** Something that the index does not see may load any other sheet. */
function* classesUnseenBy({ project, entries }: ClassIndex): Steps<Set<string>> {
  const read = new Set(
    [...entries.sheets.values()].flatMap(({ file, isGuessed }) => (isGuessed ? [] : [file])),
  );
  const others = entries.sources.sheets.filter((file) => !read.has(file) && !project.isModuleByName(file));
  const surveys = yield* mapSteps(others, (file) => surveyProcessed(project, file));
  return new Set(surveys.flatMap((survey) => survey?.classes ?? []));
}

function suspect(
  index: ClassIndex,
  script: ScriptEntry,
  use: Use,
): { word: string; finding: Found } | undefined {
  const { word, place, neighbours } = use;
  const table = index.tableOf(script);
  if (!neighbours || table.has(word)) return undefined;
  const isLabelled = /^[\w-]+:[\w-]+$/.test(word) && !word.endsWith(':g');
  if (!isLabelled && isUtility(word)) return undefined;
  // `dot1` beside `.dot2` is one of a series, and needs no rule.
  const series = (name: string): string => name.replace(/\d+/g, '0');
  const names = [...table.keys()];
  if (names.some((name) => series(name) === series(word))) return undefined;
  const known = names.filter((name) => name.includes(':') === isLabelled && !neighbours.includes(name));
  const suggestion = nearest(word, known);
  if (!suggestion && !neighbours.some((name) => table.has(name) && isSwap(word, name))) return undefined;
  const advice = suggestion ? `Did you mean "${suggestion}"?` : 'Remove it.';
  const message = `no sheet here defines "${word}". ${advice}${isLabelled ? '' : ` If it is a global class, write "${word}:g".`}`;
  const fixes = (text: string): Fix[] => [
    ...(suggestion ? respell(text, use, suggestion) : removeWord(text, use)),
    ...(isLabelled ? [] : markGlobal(text, use)),
  ];
  return { word, finding: { ...place, message, suggestion, fixes } };
}
