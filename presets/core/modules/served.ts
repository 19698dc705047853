/** A host that cannot be told how to name classes loads a sheet as two files: a script with its names, and its finished CSS. */
import path from 'node:path';
import { sheet, type SheetExports } from '../../runtime/sheet';
import { StyleError } from '../base/errors';
import type { Steps } from '../base/steps';
import { refuseClashes } from '../names/clashes';
import { processSheet } from '../postcss';
import type { Project } from '../project/project';
import type { Output } from '../syntax/print';
import { bundle } from './bundle';
import { type BundlePart, globalPart, type PartImport } from './css-imports';
import { type Module, moduleOf, refuseSuffix } from './css-module';
import { esModuleCode, localsOf } from './export-code';
import type { Spelling } from './export-keys';
import { scopedSheet } from './scoped-sheet';
import { isGlobalWhenImported } from './source-hints';

export interface Wanted {
  file: string;
  /** `table` is for the classes of the scope that the sheet is in. */
  role: 'module' | 'scoped' | 'global' | 'table';
}

/** The modules whose scripts must load before this one's CSS. Each is then on the page once. */
function composedBy({ imports }: Module): string[] {
  return imports.filter(({ conditions }) => conditions === undefined).map(({ file }) => file);
}

/** The modules whose CSS comes with this one, in the order of the page. The last is `file`. */
export function* withComposed(project: Project, file: string, found = new Set<string>()): Steps<string[]> {
  if (!found.has(file))
    for (const composed of composedBy(yield* moduleOf(project, file)))
      yield* withComposed(project, composed, found);
  return [...found.add(file)];
}

/** What scripts get from a module. */
export function exportsOf(
  { settings }: Project,
  module: Pick<Module, 'exports' | 'classes'>,
  spelling: Spelling = { convention: settings.modules?.exportLocalsConvention },
): SheetExports {
  return sheet(localsOf(module, spelling), settings.modules?.namedExport);
}

/** The same before the sheet's own loader has run. `undefined` if it fails: that loader reports it, once for all scripts. */
export function* foreseeExports(project: Project, file: string): Steps<SheetExports | undefined> {
  try {
    return exportsOf(project, yield* moduleOf(project, file));
  } catch (error) {
    if (error instanceof StyleError) return undefined;
    throw error;
  }
}

/** An ES module with a module's names. It first loads the names of what that composes from, and then its own CSS. */
export function* namesScript(
  project: Project,
  file: string,
  requestFor: (file: string, part: 'names' | 'css') => string,
): Steps<string> {
  const module = yield* moduleOf(project, file);
  const requests = [...composedBy(module).map((each) => requestFor(each, 'names')), requestFor(file, 'css')];
  const imports = requests.map((request) => `import ${JSON.stringify(request)};\n`).join('');
  return imports + esModuleCode(exportsOf(project, module));
}

/**
 * The CSS after the app's PostCSS and with its final names, less what it composes. Its paths start from `folder`.
 * With `importsStayGlobal`, a plain sheet that a module imports keeps its names.
 */
export function* finishedCss(
  project: Project,
  { file, role }: Wanted,
  folder = path.dirname(file),
  importsStayGlobal = false,
): Steps<Output> {
  function* partOf({ file: part, conditions }: PartImport, chain: string[]): Steps<BundlePart> {
    const isGlobal =
      importsStayGlobal &&
      chain.length > 0 &&
      conditions !== undefined &&
      isGlobalWhenImported(project, part);
    if (isGlobal) return yield* globalPart(project, part, chain);
    const module = yield* moduleOf(project, part, chain);
    refuseSuffix(project, module.suffixAt);
    return chain.length > 0
      ? module
      : { ...module, imports: module.imports.filter((each) => each.conditions !== undefined) };
  }
  if (role === 'module') return yield* bundle(yield* partOf({ file }, []), partOf, folder);
  const output =
    role === 'scoped'
      ? yield* scopedSheet(project, file)
      : (yield* processSheet(project, file)).sheet.print();
  if (role === 'global') yield* refuseClashes(project, file, output.css);
  return yield* bundle({ ...output, file, imports: [] }, partOf, folder);
}
