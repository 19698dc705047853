import path from 'node:path';
import { familyOf, NEW_LANGUAGE } from '../core/base/languages';
import { lazy } from '../core/base/loading';
import { requestFor } from '../core/base/paths';
import type { Steps } from '../core/base/steps';
import { startsAsUtf16 } from '../core/files/text';
import type { Wanted } from '../core/modules/served';
import { isBeyondLightningCss, mayExportOthers, sourceText } from '../core/modules/source-hints';
import type { Project } from '../core/project/project';
import { locate } from '../core/resolve/redirects';
import { notFound, resolveFile } from '../core/resolve/resolver';
import type { ScriptImport } from '../core/script/imports';
import type { Constants, Link, Linker } from '../core/script/linker';
import type { SheetUse } from '../core/script/sheet-uses';
import type { Script } from '../core/script/tree/script';
import { composedIn } from '../core/syntax/written-imports';
import { warnIfUnbundled } from '../loader-api/unbundled';
import { ownFile } from './own-files';
import { cssRequest, hostModules, namesRequest } from './requests';

// Most scripts need neither, and each loads PostCSS.
const served = lazy<typeof import('../core/modules/served')>('../core/modules/served', require);
const naming = lazy<typeof import('../core/modules/naming')>('../core/modules/naming', require);

export const turbopackLinker: Linker = {
  dependencySheets: /\.(less|styl|stylus)\b/i,
  // A path, since this package may not be visible from a linked package's scripts.
  own: (module, { project, file }) => requestFor(path.dirname(file), ownFile(project.host, module)),

  keeps({ request, role }, project, from) {
    if (request.startsWith('~') || (role === 'module' && project.namesEveryModule)) return false;
    const file = resolveFile(project, { request, from, kind: 'script' });
    if (!file) return false;
    return role === 'global'
      ? !needsCarrier(project, 'bare', file)
      : hostModules(project.host).test(file) && isNamedByHost(project, file);
  },

  link(use, script) {
    const { project, file: from } = script;
    const file = use.file();
    const role = use.role as Wanted['role'];
    // A loader is not told its router, so this is for an app that has only the one.
    if (project.host.globalCssOnlyFromPackages) warnIfUnbundled(project, from);
    if (role === 'global' && !(file && needsCarrier(project, use.site.form, file)))
      return { request: globalRequest(use, script) };
    if (!file) throw script.error(notFound(use.request), use.site.literal);
    if (role === 'module' && isNamedByHost(project, file)) return hostLink(use, script, file);
    const wanted = { file, role };
    // Turbopack cannot `require` global CSS in a server component, but the carrier can import it.
    if (role !== 'module' && use.site.node.type === 'ImportDeclaration')
      return { request: cssRequest(project, from, wanted) };
    const request = namesRequest(project, from, wanted);
    return role === 'module' && project.host.production
      ? { request, findConstants: () => constantsOf(script, file) }
      : { request };
  },
};

/** Whether a global sheet does. utoopack knows Less, but never loads a sheet that `import()` asks for by itself. */
function needsCarrier({ host }: Project, form: ScriptImport['form'], file: string): boolean {
  return (host.ownModules ? form === 'dynamic' : NEW_LANGUAGE.test(file)) || startsAsUtf16(file);
}

function* constantsOf({ project, file: from }: Script, file: string): Steps<Constants | undefined> {
  const { foreseeExports, withComposed } = served();
  const exports = yield* foreseeExports(project, file);
  const requestOf = (sheet: string): string => cssRequest(project, from, { file: sheet, role: 'module' });
  return exports && { exports, requests: (yield* withComposed(project, file)).map(requestOf) };
}

/** It depends on the sheet alone, because every importer of a sheet must go the same way. */
function isNamedByHost(project: Project, file: string, chain: string[] = []): boolean {
  const { host } = project;
  // What a module composes comes without a query.
  const isKnown =
    hostModules(host).test(file) || (chain.length === 0 && host.ownModules?.byQuery?.test(file));
  if (project.namesEveryModule || !isKnown || chain.includes(file) || startsAsUtf16(file)) return false;
  const text = sourceText(project, file);
  if (isBeyondLightningCss(text)) return false;
  return composedIn(text).every((request) => {
    const target = locate(project, { request, from: file, kind: familyOf(request) ?? 'css' });
    return Boolean(target) && isNamedByHost(project, target as string, [...chain, file]);
  });
}

function hostLink(use: SheetUse, script: Script, file: string): Link {
  const { project } = script;
  function* findClasses(): Steps<string[] | undefined> {
    if (!mayExportOthers(sourceText(project, file), file)) return undefined;
    return (yield* naming().surveyProcessed(project, file))?.localClasses;
  }
  const query = hostModules(project.host).test(file) ? '' : '?modules';
  return { request: globalRequest(use, script) + query, lacksDefault: true, findClasses };
}

function globalRequest({ request, file }: SheetUse, script: Script): string {
  const resolved = request.startsWith('~') ? file() : undefined;
  return resolved ? requestFor(path.dirname(script.file), resolved) : request;
}
