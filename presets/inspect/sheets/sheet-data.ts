/** Compiles a sheet in one role, to plain data. */
import path from 'node:path';
import type { Root, Rule } from 'postcss';
import { digest } from '../../core/base/hash';
import { addTo } from '../../core/base/lists';
import type { Steps } from '../../core/base/steps';
import { CompiledSheet } from '../../core/compile/compiled-sheet';
import { createReader } from '../../core/compile/registry';
import { takeImports } from '../../core/modules/css-imports';
import { classTable, moduleOf } from '../../core/modules/css-module';
import { exportKeys, isAsIs } from '../../core/modules/export-keys';
import { scopedSheet } from '../../core/modules/scoped-sheet';
import type { Role } from '../../core/plan/plan';
import { processSheet } from '../../core/postcss';
import type { Project } from '../../core/project/project';
import { renameClasses } from '../../core/rename/class-selectors';
import { readSelectors } from '../../core/rename/selector-parts';
import type { Output } from '../../core/syntax/print';
import { isKeyframes } from '../../core/syntax/selectors';
import { isLocal, parseImport } from '../../core/syntax/urls';
import { finalOf, type SheetEntry } from '../entries';
import { attributeSelectorWords, type Word } from '../words';

export interface SheetData extends Output, Pick<SheetEntry, 'file' | 'role' | 'loads' | 'remote'> {
  /** The classes that it renames, with what they become. */
  classes: [written: string, names: string][];
  /** Those that it would rename, if the user had not listed them. */
  listed: string[];
  globals: string[];
  /** What its attribute selectors name. */
  words: Word[];
  /** The rules that its partials wrote. `key` is the same in each sheet that has the same rule. */
  borrowed: { key: string; file: string; offset: number; bytes: number }[];
  exports: Record<string, string>;
  /** Unset where scripts spell each export as it is written. */
  keys?: [key: string, name: string][];
}

/** Whatever could be a class, or a rule that loads a sheet. */
const MAY_MATTER = /\.(?:\\[^]|[^\s\d.,:;#>+~()[\]{}'"])[^\s.,:#>+~()[\]{}]*|@import/gi;

export function* dataOf(project: Project, file: string, role: Role): Steps<SheetData> {
  if (role === 'scoped') {
    const { classes, listed, ...output } = yield* scopedSheet(project, file);
    return describe(project, file, role, output, classes, listed);
  }
  if (role === 'global')
    return describe(project, file, role, (yield* processSheet(project, file)).sheet.print(true));
  const module = yield* moduleOf(project, file);
  const { exports, imports } = module;
  const convention = project.modulesFor(file).exportLocalsConvention;
  return Object.assign(describe(project, file, role, module, Object.entries(classTable(module))), {
    exports,
    keys: isAsIs(convention) ? undefined : exportKeys(Object.keys(exports), convention),
    loads: imports.map((imported) => ({ file: imported.file, role })),
  });
}

function describe(
  project: Project,
  file: string,
  role: Role,
  { css, map: given }: Output,
  classes: SheetData['classes'] = [],
  listed: string[] = [],
): SheetData {
  // The sources are on disk, and a large partial would be kept once for each sheet.
  const map = given && {
    ...given,
    sourcesContent: given.sources.map((source, at) =>
      path.isAbsolute(source) ? null : (given.sourcesContent?.[at] ?? null),
    ),
  };
  const words = css.includes('[') ? attributeSelectorWords(css) : [];
  const data: SheetData = {
    file,
    role,
    css,
    map,
    classes,
    listed,
    words,
    borrowed: [],
    globals: [],
    loads: [],
    remote: [],
    exports: {},
  };
  const sheet = new CompiledSheet(createReader(project, file), { css, map });
  if (map?.sources.some((source) => source !== file)) data.borrowed = borrowedBy(sheet, classes);
  const isKept = ([name, names]: [string, string]): boolean => names.split(' ').includes(name);
  // Most modules and scopes hold nothing but their own classes, and need not be parsed again.
  const own = new Set([
    ...listed,
    ...classes.filter((each) => !isKept(each)).map(([, names]) => finalOf({ names })),
  ]);
  if (role !== 'global' && (css.match(MAY_MATTER) ?? []).every((found) => own.has(found.slice(1))))
    return data;

  const rules = sheet.locating(() => rulesIn(sheet.root, role));
  const requests = sheet.root.nodes.flatMap(
    (node) => (node.type === 'atrule' && /^import$/i.test(node.name) && parseImport(node)?.request) || [],
  );
  // A class whose name is what was written, as `exportGlobals` gives, is global as well.
  for (const [name, names] of classes) if (!rules.has(name)) own.add(finalOf({ names }));
  data.globals = [...rules.keys()].filter((name) => !own.has(name));
  data.remote = requests.filter((request) => request.includes('//') && !isLocal(request));
  data.loads = takeImports(sheet).map((imported) => ({ file: imported.file, role: 'global' }));
  return data;
}

function borrowedBy(sheet: CompiledSheet, classes: SheetData['classes']): SheetData['borrowed'] {
  const written = new Map(classes.map(([name, names]) => [finalOf({ names }), name]));
  const borrowed: SheetData['borrowed'] = [];
  sheet.root.walkRules((rule) => {
    const { line = 0, column = 0, offset = 0 } = rule.source?.start ?? {};
    const place =
      rule.parent?.type === 'rule' || isKeyframes(rule.parent) ? undefined : sheet.placeOf(line, column);
    if (!place || place.file === sheet.reader.file) return;
    const text = String(rule);
    const key = digest(
      `${place.file}:${place.line} ${text.replace(/[\w-]+/g, (word) => written.get(word) ?? word)}`,
      12,
    );
    borrowed.push({ key, file: place.file, offset, bytes: Buffer.byteLength(text) });
  });
  return borrowed;
}

/** Each class of compiled CSS, with the offsets of the rules that name it. */
export function rulesIn(root: Root, role: Role): Map<string, number[]> {
  const rules = new Map<string, number[]>();
  if (role === 'global') root.walkRules(dropIfInvalid);
  renameClasses(root, (name, { source }) => (addTo(rules, name, source?.start?.offset ?? 0), name));
  return rules;
}

/** No host reads a global sheet's selectors, and a browser skips a rule whose selector is invalid. */
function dropIfInvalid(rule: Rule): void {
  try {
    readSelectors(rule.selector);
  } catch {
    rule.remove();
  }
}
