/** What a module takes from another by `composes` or `@value`. */
import type { CSSImports } from 'icss-utils';
import { placeAt, StyleError, unlessBroken } from '../base/errors';
import { familyOf } from '../base/languages';
import type { Steps } from '../base/steps';
import { compileSheet } from '../compile';
import type { CompiledSheet } from '../compile/compiled-sheet';
import { readText } from '../files/text';
import { processSheet } from '../postcss';
import type { Project } from '../project/project';
import type { SheetReader } from '../read/sheet-reader';
import { applyModules } from '../rename/icss';

/** Syntax from which a plugin that core has not run may still make names. */
const UNFINISHED = /&[-_]|\$[\w(]|@(import|mixin|each|for)\b/;

export function lacksName(request: string, name: string): string {
  return `"${request}" has no class or value named "${name}". Check the spelling.`;
}

/** An error where the sheet's own text has this request. `undefined` if a partial has it. */
export function errorAtRequest(
  { project: { root }, file }: SheetReader,
  request: string,
  reason: string,
): StyleError | undefined {
  const text = unlessBroken(() => readText(file, root)) ?? '';
  const offset = text.indexOf(request);
  return offset < 0
    ? undefined
    : new StyleError(reason, { root, ...placeAt(file, text, offset + request.lastIndexOf('/') + 1) });
}

/** The same for any sheet. The plugins have removed the node, so its place comes from the text. */
export function composingError(sheet: CompiledSheet, request: string, reason: string): StyleError {
  const { reader, compiled } = sheet;
  const offset = compiled.css.indexOf(request.split('/').at(-1) ?? request);
  const place = offset < 0 ? undefined : placeAt(reader.file, compiled.css, offset);
  return (!compiled.map && errorAtRequest(reader, request, reason)) || sheet.errorAt(reason, place);
}

/** For a host that would give the class "undefined" for a name which the other module lacks. */
export function* checkComposed(sheet: CompiledSheet, imports: CSSImports): Steps<void> {
  const { reader } = sheet;
  const { project } = reader;
  for (const [request, symbols] of Object.entries(imports)) {
    const file = reader.locate(request, reader.file, familyOf(request) ?? reader.family);
    const known =
      file && (yield* project.cache.getSteps(`exported ${file}`, () => exportedBy(project, file)));
    const missing = known && Object.values(symbols).find((name) => !known.includes(name));
    if (missing) throw composingError(sheet, request, lacksName(request, missing));
  }
}

/** The same for a module that no loader of the preset's reads. */
export function* checkComposes(project: Project, file: string): Steps<void> {
  let sheet: CompiledSheet;
  let imports: CSSImports;
  try {
    sheet = yield* compileSheet(project, file);
    ({ imports } = applyModules(sheet, (local) => local));
  } catch (error) {
    // The host has the last word on that.
    if (error instanceof StyleError) return;
    throw error;
  }
  yield* checkComposed(sheet, imports);
}

/** `undefined` where only the host can tell. */
function* exportedBy(project: Project, file: string): Steps<string[] | undefined> {
  try {
    const { sheet } = yield* processSheet(project, file);
    if (UNFINISHED.test(sheet.compiled.css)) return undefined;
    return Object.keys(applyModules(sheet, (local) => local, { exportGlobals: true }).exports);
  } catch (error) {
    if (error instanceof StyleError) return undefined;
    throw error;
  }
}
