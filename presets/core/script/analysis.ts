import path from 'node:path';
import type { CallExpression, Node } from 'oxc-parser';
import { unlessBroken } from '../base/errors';
import { SHEET_MENTION } from '../base/languages';
import { warnOfSourcePackage } from '../advice/unrewritten';
import type { Project } from '../project/project';
import { redirectHint } from '../resolve/redirects';
import { bundlesRuntime, classAttributes, RUNTIME } from './class-strings/class-attributes';
import { type ClassElement, findElements } from './class-strings/elements';
import { findScopedCalls, mayCallScoped } from './class-strings/scoped-calls';
import { scopeSheets } from './folder-scope';
import { findImports, type ScriptImport } from './imports';
import { checkLabels, type SheetUse, sheetUse } from './sheet-uses';
import { Script } from './tree/script';

/** What a script has to do with styles. */
export interface Analysis {
  script: Script;
  uses: SheetUse[];
  /** The imports that are not of sheets. */
  others: ScriptImport[];
  elements: ClassElement[];
  /** The calls of the runtime's `scoped`. */
  calls: CallExpression[];
  /** The sheets of the script's own folder. */
  ownScope: string[];
}

/** `undefined`, without parsing, for a script that cannot need any work. */
export function analyse(
  project: Project,
  file: string,
  source: string,
  redirects: boolean,
  dependencySheets?: RegExp,
): Analysis | undefined {
  const { classNames } = project.settings;
  const mayRedirect =
    redirects &&
    project.settings.redirects.length > 0 &&
    project.memo('redirect hint', () => redirectHint(project.settings.redirects) ?? /^/).test(source);
  if (project.isForeign(file)) {
    warnOfSourcePackage(project, file, source);
    if (!mayRedirect && !dependencySheets?.test(source)) return undefined;
    const read = (): Analysis =>
      analyseDependency(new Script(project, file, source), mayRedirect, dependencySheets);
    // It may only mention a sheet, and be in a syntax that the host alone knows.
    return mayRedirect ? read() : unlessBroken(read);
  }

  const attributes = classNames && classAttributes(classNames);
  const hasAttributes = attributes && source.search(attributes.marks) >= 0;
  const mayCall = classNames !== undefined && mayCallScoped(source);
  const ownScope = hasAttributes || mayCall ? scopeSheets(project, path.dirname(file)) : [];
  const mayHaveProp = hasAttributes && attributes.propMarks.test(source);
  const readsOthers = mayRedirect || bundlesRuntime(project, source);
  if (!readsOthers && !mayHaveProp && !mayCall && ownScope.length === 0 && !SHEET_MENTION.test(source))
    return undefined;

  const script = new Script(project, file, source);
  const uses: SheetUse[] = [];
  const others: ScriptImport[] = [];
  for (const site of findImports(script.program, source)) {
    const use = sheetUse(script, site);
    if (use) uses.push(use);
    else others.push(site);
  }
  checkLabels(script, uses);

  const isMapping = hasAttributes && (mayHaveProp || ownScope.length > 0 || uses.some((use) => use.mapped));
  const elements = classNames && isMapping ? findElements(script, classNames) : [];
  const calls = mayCall ? findScopedCalls(script) : [];
  const analysis = {
    script,
    uses,
    others: others.filter(({ request }) => mayRedirect || (readsOthers && request === RUNTIME)),
    elements,
    calls,
    ownScope,
  };
  const prop = elements.find(({ props }) => props.length > 0)?.props[0];
  if (prop && classNames?.autoImport) addAutoImport(analysis, classNames.autoImport, prop);
  return analysis;
}

/** A dependency's class strings are not mapped. */
function analyseDependency(script: Script, mayRedirect: boolean, sheets: RegExp | undefined): Analysis {
  const uses: SheetUse[] = [];
  const others: ScriptImport[] = [];
  for (const site of findImports(script.program, script.source)) {
    const use = sheets?.test(site.request) ? sheetUse(script, site) : undefined;
    if (use && (use.role === 'empty' || use.file())) uses.push({ ...use, mapped: false });
    else if (mayRedirect) others.push(site);
  }
  return { script, uses, others, elements: [], calls: [], ownScope: [] };
}

function addAutoImport({ script, uses, ownScope }: Analysis, template: string, prop: Node): void {
  const request = template.replaceAll('[name]', () => path.parse(script.file).name);
  const use = sheetUse(script, { request, form: 'bare', node: prop, literal: prop, isImplied: true });
  if (!use)
    throw script.error(
      `"classNames.autoImport" gives ${request}, which is no sheet. End it in .module.css or the like.`,
      prop,
    );
  const file = use.file();
  const isImported = uses.some(
    (other) =>
      other.mapped && !other.label && (other.request === use.request || (file && other.file() === file)),
  );
  // A sheet that is missing is an error of the host's, unless the script has others to map to.
  const hasOthers = ownScope.length > 0 || uses.some((other) => other.mapped);
  if (!isImported && (file || !hasOthers)) uses.push(use);
}
