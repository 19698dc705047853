/** Tells from its text that a script needs no work, so that no parser is loaded for it. */
import { SHEET, SHEET_MENTION } from '../base/languages';
import { isInstalled } from '../base/paths';
import { isTraced } from '../project/log';
import type { Project } from '../project/project';
import { classAttributes } from './class-strings/class-attributes';
import { mayCallScoped } from './class-strings/scoped-calls';
import type { Linker } from './linker';

/** An import with no label, query, loader or escape, which binds a name or is bare. */
const PLAIN_IMPORT =
  /\bimport(\s*(?:[{*]\s*)?[\w$][\w$\s,{}*]{0,500}?\bfrom)?[ \t]*(["'])([^"'`\\\n:?!]+)\2/g;

/** With these options, an import's text does not say what it leads to. */
export function canBeIdle(project: Project): boolean {
  const { scope, redirects, modules } = project.settings;
  return !scope && redirects.length === 0 && !modules?.auto && !isTraced(project);
}

/** Whether the script mentions sheets, and only in plain imports that the host can take as they are. */
export function isIdle(project: Project, file: string, source: string, linker: Linker): boolean {
  const { classNames } = project.settings;
  if (!linker.keeps || !canBeIdle(project) || !SHEET_MENTION.test(source) || isInstalled(project.root, file))
    return false;
  if (classNames && (mayCallScoped(source) || classAttributes(classNames).propMarks.test(source)))
    return false;

  let from = 0;
  for (const { 0: whole, 1: binding, 3: request = '', index } of source.matchAll(PLAIN_IMPORT)) {
    if (!SHEET.test(request)) continue;
    const isModule = project.isModuleByName(request);
    if (isModule !== (binding !== undefined) || (isModule && classNames?.bound)) return false;
    if (SHEET_MENTION.test(source.slice(from, index))) return false;
    if (!linker.keeps({ request, role: isModule ? 'module' : 'global' }, project, file)) return false;
    from = index + whole.length;
  }
  return !SHEET_MENTION.test(source.slice(from));
}
