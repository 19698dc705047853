import type { Place } from '../../core/base/errors';
import { memo } from '../../core/base/lists';
import { relativePath } from '../../core/base/paths';
import type { Steps } from '../../core/base/steps';
import { CompiledSheet } from '../../core/compile/compiled-sheet';
import { createReader } from '../../core/compile/registry';
import { readText } from '../../core/files/text';
import { exportKeys } from '../../core/modules/export-keys';
import { type Claim, enterClaims } from '../../core/names/claims';
import type { Role } from '../../core/plan/plan';
import type { Project } from '../../core/project/project';
import { mask, withoutComments } from '../../core/syntax/masked-text';
import { type Definition, finalOf, type SheetEntry, type Use } from '../entries';
import { selectorWords } from '../words';
import { Places } from './places';
import { dataOf, rulesIn, type SheetData } from './sheet-data';

export type ReadSheet = SheetEntry &
  Pick<SheetData, 'borrowed'> & {
    places: Places;
    /** The classes that it renames, or would. */
    byName: Map<string, Definition>;
    /** With its final names. */
    css: string;
    /** What a module exports, by the written name. */
    exports: Record<string, string>;
  };

const read = new WeakMap<SheetData, ReadSheet>();

export function* readSheet(project: Project, file: string, role: Role): Steps<ReadSheet> {
  const data = yield* project.cache.getSteps(`inspect ${role} ${file}`, () => dataOf(project, file, role));
  return memo(read, data, () => sheetOf(project, data));
}

/** For a module that an earlier command has named. A new name must not clash with its names either. */
export function enterNames(project: Project, { file, exports }: SheetData): void {
  if (!project.settings.names) return;
  const own = relativePath(project.root, file);
  const claims = Object.entries(exports).map(([local, names]): Claim => [finalOf({ names }), own, local]);
  enterClaims(project, claims);
}

/** For a sheet that is half typed, or that only its host can compile: the classes that its own text shows. */
export function guessSheet(project: Project, file: string, role: Role = 'global'): ReadSheet {
  const css = (role === 'global' ? withoutComments : mask)(readText(file, project.root));
  const places = new Places(project.root, file, { css });
  const definitions = selectorWords(css).map(({ word, offset }): Definition => ({
    name: word,
    names: word,
    kind: role,
    sheet: file,
    places: () => [places.ofRule(offset)],
  }));
  const byName = new Map(role === 'global' ? [] : definitions.toReversed().map((each) => [each.name, each]));
  return {
    file,
    role,
    definitions,
    keys: new Map(exportKeys([...byName.keys()], project.modulesFor(file).exportLocalsConvention)),
    uses: [],
    loads: [],
    remote: [],
    borrowed: [],
    isGuessed: true,
    css: '',
    exports: {},
    places,
    byName,
  };
}

/** Where an export of a module is written, be it a class or not. */
export function placesOfExport({ byName, places, exports }: ReadSheet, name: string): Required<Place>[] {
  return byName.get(name)?.places() ?? [places.ofOther(name, exports[name])];
}

function sheetOf(project: Project, data: SheetData): ReadSheet {
  const { file, role, css, classes, listed, globals, exports, loads, remote } = data;
  const places = new Places(project.root, file, data);
  let rules: Map<string, number[]> | undefined;
  const find = (name: string, names: string): Required<Place>[] => {
    rules ??= rulesIn(new CompiledSheet(createReader(project, file), data).root, role);
    const offsets = rules.get(finalOf({ names }));
    return offsets ? places.ofClass(name, offsets) : [places.ofOther(name)];
  };
  const definitions: Definition[] = [];
  const byName = new Map<string, Definition>();
  const define = (name: string, names: string, kind: Role, isListed?: boolean): Definition => {
    let found: Required<Place>[] | undefined;
    const definition = {
      name,
      names,
      kind,
      sheet: file,
      isListed,
      places: () => (found ??= find(name, names)),
    };
    definitions.push(definition);
    if (kind !== 'global') byName.set(name, definition);
    return definition;
  };
  const uses = data.words.map(({ word, offset }) => useOf(word, 'selector', () => places.ofRule(offset)));
  for (const [name, names] of classes) {
    const definition = define(name, names, role);
    // Those that are not from `global` are final names, which match no class.
    for (const word of names.includes(' ') ? names.split(' ').slice(1) : [])
      uses.push(useOf(word, 'global', () => definition.places()[0] as Use['place']));
  }
  for (const name of listed) define(name, name, role, true);
  for (const name of globals) define(name, name, 'global');
  const keys = new Map(data.keys);
  if (!data.keys) for (const name of Object.keys(exports)) keys.set(name, name);
  return {
    file,
    role,
    definitions,
    keys,
    uses,
    loads,
    remote,
    places,
    byName,
    css,
    exports,
    borrowed: data.borrowed,
  };
}

function useOf(word: string, way: Use['way'], find: () => Use['place']): Use {
  return {
    word,
    way,
    isSure: true,
    get place() {
      return find();
    },
  };
}
