/** Finds each place that names a class. */
import { distinctBy } from '../../core/base/lists';
import { readText } from '../../core/files/text';
import { type ClassIndex, isGlobal, type Reference } from '../class-index';
import type { Definition } from '../entries';
import { compositionsIn, type Mention, partsOf, selectorsIn } from '../sheets/mentions';
import { isPattern, knownLetters } from '../words';
import { offsetOf } from './edits';
import { sheetBehind } from './subject';

/** The uses that map to these definitions. For a global class, they are those that stay as they are written. */
export function referencesTo(index: ClassIndex, definitions: Definition[]): Reference[] {
  const global = new Set(definitions.filter(isGlobal).map(({ name }) => name));
  const names = new Set(definitions.map(({ name }) => name));
  return [...names]
    .flatMap((name) => index.classes.get(name)?.references ?? [])
    .filter(({ name, use, target, script }) => {
      if (target) return definitions.includes(target);
      // The place of a class that is composed from `global` comes from the sheet's text.
      const isComposed = use.way === 'global' && !script;
      return (
        global.has(name) && use.isSure && !isComposed && (!isPattern(use.word) || knownLetters(use.word) > 0)
      );
    });
}

/** Where sheets name these definitions in full: in selectors, and after `composes`, `@extend` or as a mixin. */
export function mentionsOf(index: ClassIndex, definitions: Definition[]): (Mention & { isUse: boolean })[] {
  const { project } = index;
  const selectors = definitions.flatMap((definition) => {
    const sheet = sheetBehind(index, definition);
    const rivals = sheet.definitions.filter(
      (other) => other.name === definition.name && other !== definition,
    );
    return partsOf(project, sheet).flatMap((file) => {
      const text = readText(file, project.root);
      const offsetsOf = (each: Definition): number[] =>
        each.places().flatMap((place) => (place.file === file ? [offsetOf(text, place)] : []));
      const own = offsetsOf(definition);
      const taken = rivals.flatMap(offsetsOf).filter((offset) => !own.includes(offset));
      // A rule that leaves no CSS has no place. In a file without any, it is a mixin that other sheets may need.
      return selectorsIn(project, file).filter(
        ({ name, start, isUse }) =>
          name === definition.name && !taken.includes(start) && (isUse || own.length > 0),
      );
    });
  });
  const files = new Set(definitions.map(({ sheet }) => sheet));
  const isMeant = ({ name, from }: Mention & { from?: string }): boolean =>
    definitions.some(
      (each) => each.name === name && (from ? each.sheet === from && each.kind === 'module' : isGlobal(each)),
    );
  const composed = [...index.entries.sheets.values()]
    .filter(
      ({ file, loads }) =>
        files.has(file) || loads.some((loaded) => files.has(loaded.file)) || definitions.some(isGlobal),
    )
    .flatMap((sheet) => compositionsIn(project, sheet).filter(isMeant))
    .map((mention) => ({ ...mention, isUse: true }));
  return distinctBy([...selectors, ...composed], ({ start, file }) => `${start} ${file}`);
}
