import path from 'node:path';
import {
  classesAmongExports,
  type Constants,
  lightningClasses,
  type Importer,
  type Link,
  type Linker,
  mayComposeUnknown,
  NEW_LANGUAGE,
  notFound,
  planSheet,
  type Project,
  requestFor,
  type Role,
  runSync,
  sheets,
  type SheetUse,
  startsAsUtf16,
  type Steps,
} from '../core';
import { warnIfUnbundled } from '../loader-api/unbundled';
import { hostModules, turbopackAbilities } from './abilities';
import { isBeyondOwnSass } from './own-sass';
import { ownFile } from './own-files';
import { cssRequest, namesRequest } from './requests';

export const turbopackLinker: Linker = {
  dependencySheets: /\.(less|styl|stylus)\b/i,
  // A path, since this package may not be visible from a linked package's scripts.
  own: (module, { project, file }) => requestFor(path.dirname(file), ownFile(project.host, module)),

  skipsIdle: true,
  scopeTable: (file, { project, file: from }) => namesRequest(project, from, { file, role: 'table' }),

  link(use, script) {
    const { project, file: from } = script;
    const file = use.file();
    const role = use.role as Role;
    // A loader is not told its router, so this is for an app that has only the one.
    if (project.host.globalCssOnlyFromPackages) warnIfUnbundled(project, from);
    if (role === 'global' && !(file && needsVirtual(project, use.site.form, file)))
      return { request: globalRequest(use, script) };
    if (!file) throw script.error(notFound(use.request), use.site.literal);
    if (role === 'module' && !isNamedByPreset(project, use, file)) return hostLink(use, script, file);
    const wanted = { file, role };
    // Turbopack cannot `require` global CSS in a server component, but the virtual script can import it.
    if (role !== 'module' && use.site.node.type === 'ImportDeclaration')
      return { request: cssRequest(project, from, wanted) };
    const request = namesRequest(project, from, wanted);
    return role === 'module' && project.host.production
      ? { request, findConstants: () => constantsOf(script, file) }
      : { request };
  },
};

export function isNamedByPreset(project: Project, { asked }: SheetUse, file: string): boolean {
  return Boolean(planSheet(project, { ...asked, name: file }, turbopackAbilities(project)).presetNames);
}

/** Whether a global sheet does. utoopack knows Less, but never loads a sheet that `import()` asks for by itself. */
function needsVirtual(project: Project, form: SheetUse['site']['form'], file: string): boolean {
  const isUnknown = project.host.ownModules ? form === 'dynamic' : NEW_LANGUAGE.test(file);
  return isUnknown || startsAsUtf16(file) || isBeyondOwnSass(project, file);
}

function* constantsOf({ project, file: from }: Importer, file: string): Steps<Constants | undefined> {
  const { foreseeExports, withComposed } = sheets();
  const exports = yield* foreseeExports(project, file);
  const requestOf = (sheet: string): string => cssRequest(project, from, { file: sheet, role: 'module' });
  return exports && { exports, requests: (yield* withComposed(project, file)).map(requestOf) };
}

function hostLink(use: SheetUse, script: Importer, file: string): Link {
  const { project } = script;
  // Turbopack would give the class "undefined".
  if (mayComposeUnknown(project, file)) runSync(sheets().checkComposes(project, file));
  const findClasses = (): Steps<string[] | undefined> => classesAmongExports(project, file);
  const query = hostModules(project.host).test(file) ? '' : '?modules';
  const findAllClasses = project.host.production ? () => lightningClasses(project, file) : undefined;
  return { request: globalRequest(use, script) + query, lacksDefault: true, findClasses, findAllClasses };
}

function globalRequest({ request, file }: SheetUse, script: Importer): string {
  const resolved = request.startsWith('~') ? file() : undefined;
  return resolved ? requestFor(path.dirname(script.file), resolved) : request;
}
