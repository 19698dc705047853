import path from 'node:path';
import { StyleError, unlessBroken } from '../base/errors';
import { digest } from '../base/hash';
import { SCRIPT, SHEET, SHEET_MENTION } from '../base/languages';
import { objectOf } from '../base/object-literal';
import type { Steps } from '../base/steps';
import { isFile, listFolder } from '../files/ask';
import { readText } from '../files/text';
import type { ScopedSheet } from '../modules/scoped-sheet';
import { shortNamesVersion } from '../names/scan';
import type { Project } from '../project/project';
import { scopeCovers, scopeExcludes } from '../project/scope-rules';
import { locate } from '../resolve/redirects';
import { findImports } from './imports';
import { parseScript } from './tree/parse';

/** The sheets of a folder's scope: those in it that one of its scripts imports bare. */
export function scopeSheets(project: Project, folder: string): string[] {
  if (!project.settings.scope || project.isForeign(path.join(folder, '_'))) return [];
  return project.cache.get(`scope sheets ${folder}`, () => {
    const files = listFolder(folder).map(({ name }) => path.join(folder, name));
    if (!files.some((file) => SHEET.test(file) && scopeCovers(project, file))) return [];
    const scripts = files.filter((file) => SCRIPT.test(file) && isFile(file));
    const sheets = scripts
      .flatMap((script) =>
        bareRequests(project, script).map((request) =>
          locate(project, { request, from: script, kind: 'script' }),
        ),
      )
      .map((sheet) => sheet || '');
    return [...new Set(sheets)].filter(
      (sheet) => path.dirname(sheet) === folder && scopeCovers(project, sheet),
    );
  });
}

/** Each class that a scope's sheets define, with what it becomes in markup. */
export function* scopeTable(project: Project, sheets: string[]): Steps<Record<string, string>> {
  const key = `scope table ${project.host.watching} ${yield* shortNamesVersion(project)} ${digest(sheets.join())}`;
  return yield* project.cache.getSteps(key, () => joinClasses(project, sheets));
}

/** The module from which all of a folder's scripts take that table. `sheet` is any sheet in that folder. */
export function* tableScript(project: Project, sheet: string): Steps<string> {
  return `export default ${objectOf(yield* scopeTable(project, scopeSheets(project, path.dirname(sheet))))};`;
}

function* joinClasses(project: Project, sheets: string[]): Steps<Record<string, string>> {
  const { scopedSheet } = require('../modules/scoped-sheet') as typeof import('../modules/scoped-sheet');
  const compiled: ScopedSheet[] = [];
  for (const sheet of sheets) {
    try {
      compiled.push(yield* scopedSheet(project, sheet));
    } catch (error) {
      // In dev the sheet's own loader reports it, once, and the script keeps its imports for when it is mended.
      if (!project.host.watching || !(error instanceof StyleError)) throw error;
    }
  }
  // One sheet may restyle a class that another pulls in from a package. The element then needs both names.
  const global = new Set(compiled.flatMap(({ fromPackages }) => fromPackages));
  const classes = compiled.flatMap((sheet) => sheet.classes);
  return Object.fromEntries(
    classes.map(([written, name]) => [written, global.has(written) ? `${written} ${name}` : name]),
  );
}

function bareRequests(project: Project, script: string): string[] {
  if (scopeExcludes(project, script)) return [];
  return project.cache.get(
    `bare requests ${script}`,
    () => unlessBroken(() => readBareRequests(project, script)) ?? [],
  );
}

function readBareRequests(project: Project, script: string): string[] {
  const source = readText(script, project.root);
  if (!SHEET_MENTION.test(source)) return [];
  const imports = findImports(parseScript(source, script, project.root), source);
  return imports
    .filter(({ form, request }) => form === 'bare' && SHEET.test(request))
    .map(({ request }) => request);
}
