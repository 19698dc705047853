/** Tells from its text that a script needs no work, so that no parser is loaded for it. It decides nothing of a sheet. */
import type { Node } from 'oxc-parser';
import { StyleError, unlessBroken } from '../base/errors';
import { SHEET, SHEET_MENTION } from '../base/languages';
import { escapeRegExp } from '../base/paths';
import { readText, startsAsUtf16 } from '../files/text';
import { listSources } from '../names/sources';
import { isTraced } from '../project/log';
import type { Project } from '../project/project';
import { attributeSource, bundlesRuntime, RUNTIME } from './class-strings/class-attributes';
import { mayCallScoped } from './class-strings/scoped-calls';
import type { Linker } from './linker';
import { type Importer, sheetUse } from './sheet-uses';

/** An import with no label, query, loader or escape, which binds a name or is bare. */
const PLAIN_IMPORT =
  /\bimport(\s*(?:[{*]\s*)?[\w$][\w$\s,{}*]{0,500}?\bfrom)?[ \t]*(["'])([^"'`\\\n:?!]+)\2/g;
const STATEMENT = { type: 'ImportDeclaration' } as Node;

/** Text that a script of the project must hold to need any work, redirects aside. It is a Turbopack condition, so it has no lookaround. */
export function scriptMarks({ settings: { classNames, scope } }: Project): RegExp {
  const attributes = [
    ...(scope ? (classNames?.attributes ?? []) : []),
    ...Object.keys(classNames?.props ?? {}),
  ];
  const marks = [
    SHEET_MENTION.source,
    escapeRegExp(RUNTIME),
    // It may come through a barrel.
    ...(scope ? ['\\bscoped\\b'] : []),
    ...(attributes.length > 0 ? [attributeSource(attributes)] : []),
  ];
  return new RegExp(marks.join('|'), 'i');
}

/** The project's scripts that mention a sheet and still need nothing, as they are on disk, and whether any other may need work. */
export function idleScripts(project: Project, linker: Linker): { idle: string[]; hasOthers: boolean } {
  if (!canBeIdle(project)) return { idle: [], hasOthers: true };
  const marks = scriptMarks(project);
  let hasOthers = false;
  const needsNothing = (file: string): boolean => {
    const source = readText(file, project.root);
    if (isIdle(project, file, source, linker) && !startsAsUtf16(file)) return true;
    hasOthers ||= marks.test(source);
    return false;
  };
  const idle = listSources(project).scripts.filter((file) => unlessBroken(() => needsNothing(file)));
  return { idle, hasOthers };
}

function canBeIdle(project: Project): boolean {
  return project.settings.importsTellAll && !isTraced(project);
}

/** Whether the script mentions sheets, and only in plain imports that the host's linker would leave as they are. */
export function isIdle(project: Project, file: string, source: string, linker: Linker): boolean {
  if (!linker.skipsIdle || !canBeIdle(project) || !SHEET_MENTION.test(source)) return false;
  if (project.isForeign(file) || mayCallScoped(source) || bundlesRuntime(project, source)) return false;
  const script: Importer = { project, file, error: (reason) => new StyleError(reason) };
  let from = 0;
  for (const { 0: whole, 1: binding, 3: request = '', index } of source.matchAll(PLAIN_IMPORT)) {
    if (!SHEET.test(request)) continue;
    if (
      SHEET_MENTION.test(source.slice(from, index)) ||
      !unlessBroken(() => isKept(script, request, binding, linker))
    )
      return false;
    from = index + whole.length;
  }
  return !SHEET_MENTION.test(source.slice(from));
}

function isKept(script: Importer, request: string, binding: string | undefined, linker: Linker): boolean {
  const form = binding ? 'bound' : 'bare';
  const use = sheetUse(script, { request, form, node: STATEMENT, literal: STATEMENT });
  const link = use && use.role !== 'empty' && !use.mapped ? linker.link(use, script) : undefined;
  return link?.request === request && !link.findConstants && !link.inline;
}
