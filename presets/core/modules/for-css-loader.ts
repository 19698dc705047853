/** What a module becomes just before css-loader reads it. */
import { decl, type Root, type Rule, rule } from 'postcss';
import { INFO_KEY, sheet as exportsFrom, type SheetExports } from '../../runtime/sheet';
import { unlessBroken } from '../base/errors';
import { runSync, type Steps } from '../base/steps';
import { CompiledSheet } from '../compile/compiled-sheet';
import { createReader } from '../compile/registry';
import { type Inputs, record, recordSteps } from '../files/inputs';
import { readText } from '../files/text';
import { moduleNamer, nameModule } from '../names';
import { shortNamesVersion } from '../names/scan';
import type { Convention, ModulesOptions } from '../options/types';
import type { Project } from '../project/project';
import { trueMap } from '../read/true-map';
import { applyModules, type Icss } from '../rename/icss';
import type { Namer } from '../rename/keyframes';
import type { Output } from '../syntax/print';
import type { SourceMap } from '../syntax/source-maps';
import { withTemporaryRule } from '../syntax/statements';
import { cssString, parseImport } from '../syntax/urls';
import { composedIn } from '../syntax/written-imports';
import { bundle } from './bundle';
import { globalPart, isLayerStatement, refuseCycles, takeImports } from './css-imports';
import { moduleOf } from './css-module';
import { describeExports, localsOf, safeKey } from './export-code';
import { isAsIs, respells, type Spelling } from './export-keys';
import { checkComposed } from './composed';
import { isGlobalWhenImported, mayExportOthers } from './source-hints';

export interface CssLoaderRule {
  project: Project;
  modules: ModulesOptions;
  spelling: Spelling;
  /** Set where the host leaves a plain sheet global when a module imports it. */
  importsStayGlobal?: boolean;
}

/** css-loader's own naming damages modern CSS. So core names the module, and css-loader only links the `:import` and `:export` rules. */
export function* nameForCssLoader(
  { project, modules, spelling, importsStayGlobal }: CssLoaderRule,
  file: string,
  given: { css: string; map?: SourceMap | string },
  withMap: boolean,
): Steps<Output> {
  const reader = createReader(project, file);
  const sheet = new CompiledSheet(reader, {
    css: given.css,
    map: given.map ? trueMap(reader, given.map) : undefined,
  });
  yield* refuseCycles(project, file, given.css);
  const inlined = needsInlining(sheet.root) ? takeImports(sheet) : [];
  const { imports, exports, classes } = yield* nameModule(project, { file, css: given.css }, (namer) =>
    applyModules(sheet, namer, modules),
  );
  yield* checkComposed(sheet, imports);
  const info = describeExports(Object.keys(exports), classes, spelling, true);
  const block = (selector: string, entries: string[][]): Rule =>
    rule({ selector }).append(entries.map(([prop = '', value = '']) => decl({ prop, value })));
  for (const [request, symbols] of Object.entries(imports).reverse()) {
    const entries = Object.entries(symbols).map(([key, name]) => [key, safeKey(name)]);
    sheet.root.prepend(block(`:import(${cssString(request)})`, entries));
  }
  const entry = { ...sheet.print(withMap), file, imports: inlined };
  const { css, map } = yield* bundle(entry, (imported, chain) =>
    importsStayGlobal && imported.conditions !== undefined && isGlobalWhenImported(project, imported.file)
      ? globalPart(project, imported.file, chain)
      : moduleOf(project, imported.file, chain),
  );
  const safe = Object.entries(exports).map(([key, value]) => [safeKey(key), value]);
  return {
    css: withTemporaryRule(css, String(block(':export', info ? [...safe, [INFO_KEY, info]] : safe))),
    map,
  };
}

/** css-loader puts imports before a `@layer` statement that orders them, and Next's takes `layer()` for a medium. */
function needsInlining({ nodes }: Root): boolean {
  const rules = nodes.filter((node) => node.type === 'atrule');
  const ordersLayers = nodes.some(isLayerStatement);
  return rules.some((node) => /^import$/i.test(node.name) && (ordersLayers || parseImport(node)?.conditions));
}

/** For a module that css-loader names: its CSS, with an export that tells the other exports apart if that is needed. */
export function* describeForCssLoader(
  { project, modules, spelling }: CssLoaderRule,
  file: string,
  css: string,
): Steps<string> {
  yield* refuseCycles(project, file, css);
  const composes = composedIn(css).length > 0;
  if (!composes && !mayRespell(css, spelling.convention) && !modules.exportGlobals && !mayExportOthers(css))
    return css;
  const sheet = new CompiledSheet(createReader(project, file), { css });
  let icss: Icss;
  try {
    icss = applyModules(sheet, (local) => local, modules);
  } catch {
    // css-loader runs the same plugins next, and reports it.
    return css;
  }
  yield* checkComposed(sheet, icss.imports);
  const info = describeExports(Object.keys(icss.exports), icss.classes, spelling);
  return info ? withTemporaryRule(css, `:export{${INFO_KEY}:${info}}`) : css;
}

/**
 * What a module of plain CSS will export, if no loader changes it. Without `coreNames`, each name stands for itself.
 * `undefined` where another sheet or an option has a say, or for a mistake, which the sheet's own loaders report.
 */
export function foreseeForCssLoader(
  { project, modules, spelling, coreNames }: CssLoaderRule & { coreNames: boolean },
  file: string,
): SheetExports | undefined {
  const foresee = (): SheetExports | undefined => {
    const css = readText(file, project.root);
    if (project.alters('css') || /composes|@value|[@:]import|:export/i.test(css)) return undefined;
    const sheet = new CompiledSheet(createReader(project, file), { css });
    const apply = (namer: Namer): Icss => applyModules(sheet, namer, modules);
    const icss = coreNames ? runSync(nameModule(project, { file, css }, apply)) : apply((local) => local);
    return exportsFrom(localsOf(icss, spelling), modules.namedExport);
  };
  const key = `foreseen ${coreNames && runSync(shortNamesVersion(project))} ${file}`;
  return project.cache.get(key, () => unlessBroken(foresee));
}

/** Tells without parsing. A user's function is not asked about words that may be no classes. */
function mayRespell(css: string, convention: Convention | undefined): boolean {
  if (isAsIs(convention)) return false;
  if (typeof convention === 'function' || css.includes('\\')) return true;
  return respells(css.match(/(?<=\.)(?!\d)[\w\x80-\uffff-]+/g) ?? [], convention);
}

/** For a rule in which css-loader must do the renaming itself. */
export function namerOf(project: Project, file: string, inputs: Inputs): Namer {
  const namer = runSync(recordSteps(inputs, moduleNamer(project, file)));
  return (local) => record(inputs, () => namer(local));
}
