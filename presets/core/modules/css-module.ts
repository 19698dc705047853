import { replaceSymbols, replaceValueSymbols } from 'icss-utils';
import postcss, { type AcceptedPlugin } from 'postcss';
import { type Place, StyleError } from '../base/errors';
import { familyOf } from '../base/languages';
import { canWait, type Steps, wait } from '../base/steps';
import type { CompiledSheet } from '../compile/compiled-sheet';
import { ask } from '../files/ask';
import { callUser } from '../files/user-code';
import { nameModule } from '../names';
import { shortNamesVersion } from '../names/scan';
import { processSheet } from '../postcss';
import type { Project } from '../project/project';
import { applyModules, type Icss, takeIcss } from '../rename/icss';
import { notFound } from '../resolve/resolver';
import { composingError, lacksName } from './composed';
import { type BundlePart, checkImportChain, type PartImport, takeImports } from './css-imports';

export interface Module extends BundlePart {
  /** By the name written in the sheet. */
  exports: Record<string, string>;
  /** The exports that are classes. */
  classes: string[];
  /** Where a plain CSS sheet has a selector such as `&-title`, which no PostCSS plugin has finished. */
  suffixAt?: Place;
}

/** A sheet compiled as a module. `chain` holds the sheets that led here. */
export function* moduleOf(project: Project, file: string, chain: string[] = []): Steps<Module> {
  checkImportChain(project, chain, file);
  const key = `module ${yield* shortNamesVersion(project)} ${file}`;
  return yield* project.diskCache.get(key, () => compileModule(project, file, undefined, chain));
}

/** What class strings map by: each class as it is written in the sheet. */
export function classTable({ classes, exports }: Module): Record<string, string> {
  return Object.fromEntries(classes.map((name) => [name, exports[name] ?? name]));
}

export function* compileModule(
  project: Project,
  file: string,
  source?: string,
  chain: string[] = [],
): Steps<Module> {
  const imports: PartImport[] = [];
  const take = (from: CompiledSheet): void => void imports.push(...takeImports(from));
  const { sheet, written, namesAll } = yield* processSheet(project, file, { source, takeImports: take });
  const { prepend = [], append = [], use } = project.hooks.postcss ?? {};
  yield* runPlugins(sheet, prepend);
  const suffixAt = findSuffix(sheet);
  take(sheet);
  // What a caller's own plugins add has always been named.
  const only = namesAll || prepend.length > 0 ? undefined : written;
  const icss = use
    ? yield* useInstead(sheet, use)
    : yield* nameModule(project, { file, css: sheet.compiled.css }, (name) =>
        applyModules(sheet, name, undefined, only),
      );

  const exports = yield* linkModule(sheet, icss, function* (target) {
    imports.push({ file: target });
    return (yield* moduleOf(project, target, [...chain, file])).exports;
  });
  yield* runPlugins(sheet, append);
  return { file, ...sheet.print(), imports, exports, classes: icss.classes, suffixAt };
}

/** Fills in what a module takes from others, in its tree and in the exports that this gives. */
export function* linkModule(
  sheet: CompiledSheet,
  icss: Icss,
  exportsOf: (file: string) => Steps<Record<string, string>>,
): Steps<Record<string, string>> {
  const replacements: Record<string, string> = Object.create(null);
  for (const [request, symbols] of Object.entries(icss.imports)) {
    const target = findTarget(sheet, request);
    const found = target ? yield* exportsOf(target) : undefined;
    for (const [placeholder, name] of Object.entries(symbols)) {
      if (found && !Object.hasOwn(found, name))
        throw composingError(sheet, request, lacksName(request, name));
      replacements[placeholder] = found?.[name] ?? '';
    }
  }
  if (Object.keys(replacements).length === 0) return icss.exports;
  replaceSymbols(sheet.root, replacements);
  return Object.fromEntries(
    Object.entries(icss.exports).map(([name, value]) => [name, replaceValueSymbols(value, replacements)]),
  );
}

function* useInstead(sheet: CompiledSheet, plugins: AcceptedPlugin[]): Steps<Icss> {
  yield* runPlugins(sheet, plugins);
  const icss = takeIcss(sheet);
  return { ...icss, classes: Object.keys(icss.exports) };
}

function* runPlugins(sheet: CompiledSheet, plugins: AcceptedPlugin[]): Steps<void> {
  if (plugins.length === 0) return;
  const { file } = sheet.reader;
  const run = postcss(plugins).process(sheet.root, { from: file, map: false });
  try {
    const start = (): postcss.Result<postcss.Root> | Promise<postcss.Result<postcss.Root>> =>
      canWait() ? run.async() : run.sync();
    const { root, messages } = yield* wait('a PostCSS plugin', callUser(start));
    for (const message of messages) if (message.type === 'dependency') ask('file', String(message.file));
    sheet.root = root;
  } catch (error) {
    throw sheet.located(error);
  }
}

function findTarget(sheet: CompiledSheet, request: string): string | false {
  const { reader } = sheet;
  const target = reader.locate(request, reader.file, familyOf(request) ?? reader.family);
  if (target === undefined) throw composingError(sheet, request, notFound(request));
  return target;
}

/** For a host that would ship such a selector. */
export function refuseSuffix({ root }: Project, place: Module['suffixAt']): void {
  if (!place) return;
  throw new StyleError(
    'in plain CSS, "&" cannot finish a class name. Write the name out, or add postcss-nested to the PostCSS config.',
    { root, ...place },
  );
}

export function findSuffix(sheet: CompiledSheet): Module['suffixAt'] {
  let found: Module['suffixAt'];
  if (sheet.reader.family === 'css' && /&[-_]/.test(sheet.compiled.css)) {
    sheet.root.walkRules(/&[-_]/, (rule) => {
      found ??= sheet.errorAt('', rule.source?.start).place;
    });
  }
  return found;
}
