import type { Rule } from 'postcss';
import type { Place } from '../../core/base/errors';
import { addTo } from '../../core/base/lists';
import type { Steps } from '../../core/base/steps';
import { CompiledSheet } from '../../core/compile/compiled-sheet';
import { createReader } from '../../core/compile/registry';
import { readText } from '../../core/files/text';
import { takeImports } from '../../core/modules/css-imports';
import { classTable, type Module, moduleOf } from '../../core/modules/css-module';
import { exportKeys } from '../../core/modules/export-keys';
import { scopedSheet } from '../../core/modules/scoped-sheet';
import type { Role } from '../../core/plan/plan';
import { processSheet } from '../../core/postcss';
import type { Project } from '../../core/project/project';
import { renameClasses } from '../../core/rename/class-selectors';
import { readSelectors } from '../../core/rename/selector-parts';
import { mask, withoutComments } from '../../core/syntax/masked-text';
import type { Output } from '../../core/syntax/print';
import { isLocal, parseImport } from '../../core/syntax/urls';
import type { Definition, SheetEntry, Use } from '../entries';
import { attributeSelectorWords, selectorWords } from '../words';
import { Places } from './places';

/** A sheet's CSS in one role, with each class that it names. */
interface Named extends Output {
  classes: [written: string, names: string][];
  listed?: string[];
}

export type ReadSheet = SheetEntry & {
  places: Places;
  /** The classes that it renames, or would. */
  byName: Map<string, Definition>;
  /** With its final names. */
  css: string;
  /** What a module exports, by the written name. */
  exports: Record<string, string>;
};

export function readSheet(project: Project, file: string, role: Role): Steps<ReadSheet> {
  return project.cache.getSteps(`inspect ${role} ${file}`, function* () {
    if (role === 'module') return readModule(project, yield* moduleOf(project, file));
    if (role === 'global')
      return entryOf(project, file, role, {
        ...(yield* processSheet(project, file)).sheet.print(true),
        classes: [],
      });
    return entryOf(project, file, role, yield* scopedSheet(project, file));
  });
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

function readModule(project: Project, module: Module): ReadSheet {
  const { file } = module;
  const entry = entryOf(project, file, 'module', { ...module, classes: Object.entries(classTable(module)) });
  const convention = project.modulesFor(file).exportLocalsConvention;
  const composed = entry.definitions.flatMap(({ names, places }) =>
    // Those that are not from `global` are final names, which match no class.
    names
      .split(' ')
      .slice(1)
      .map((word): Use => ({
        word,
        way: 'global',
        isSure: true,
        get place() {
          return places()[0] as Use['place'];
        },
      })),
  );
  return {
    ...entry,
    exports: module.exports,
    keys: new Map(exportKeys(Object.keys(module.exports), convention)),
    uses: [...entry.uses, ...composed],
    loads: module.imports.map((imported) => ({ file: imported.file, role: 'module' })),
  };
}

function entryOf(
  project: Project,
  file: string,
  role: Role,
  { css, map, classes, listed = [] }: Named,
): ReadSheet {
  const sheet = new CompiledSheet(createReader(project, file), { css, map });
  const places = new Places(project.root, file, { css, map });
  const rules = new Map<string, number[]>();
  if (role === 'global') sheet.root.walkRules(dropIfInvalid);
  sheet.locating(() =>
    renameClasses(sheet.root, (name, { source }) => {
      addTo(rules, name, source?.start?.offset ?? 0);
      return name;
    }),
  );
  const define = (name: string, names: string, kind: Role): Definition => {
    const offsets = rules.get(names.split(' ')[0] ?? '');
    const find = (): ReturnType<Definition['places']> =>
      offsets ? places.ofClass(name, offsets) : [places.ofOther(name)];
    let found: ReturnType<typeof find> | undefined;
    return { name, names, kind, sheet: file, places: () => (found ??= find()) };
  };
  // A class whose name is what was written, as `exportGlobals` gives, is global as well.
  const local = new Set([
    ...listed,
    ...classes
      .filter(([name, names]) => !names.split(' ').includes(name) || !rules.has(name))
      .map(([, names]) => names.split(' ')[0]),
  ]);
  const definitions = [
    ...classes.map(([name, names]) => define(name, names, role)),
    ...listed.map((name) => ({ ...define(name, name, role), isListed: true })),
    ...[...rules.keys()].filter((name) => !local.has(name)).map((name) => define(name, name, 'global')),
  ];
  const byName = new Map(
    definitions.filter(({ kind }) => kind !== 'global').map((each) => [each.name, each]),
  );
  const uses = attributeSelectorWords(css).map(({ word, offset }): Use => ({
    word,
    way: 'selector',
    isSure: true,
    place: places.ofRule(offset),
  }));
  const requests = sheet.root.nodes.flatMap(
    (node) => (node.type === 'atrule' && /^import$/i.test(node.name) && parseImport(node)?.request) || [],
  );
  const loads = takeImports(sheet).map((imported) => ({ file: imported.file, role: 'global' as const }));
  return {
    file,
    role,
    definitions,
    keys: new Map(),
    uses,
    loads,
    remote: requests.filter((request) => request.includes('//') && !isLocal(request)),
    places,
    byName,
    css,
    exports: {},
  };
}

/** No host reads a global sheet's selectors, and a browser skips a rule whose selector is invalid. */
function dropIfInvalid(rule: Rule): void {
  try {
    readSelectors(rule.selector);
  } catch {
    rule.remove();
  }
}
