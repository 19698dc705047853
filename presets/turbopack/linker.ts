import path from 'node:path';
import { StyleError } from '../core/base/errors';
import { familyOf, NEW_LANGUAGE } from '../core/base/languages';
import { lazy } from '../core/base/loading';
import { requestFor } from '../core/base/paths';
import { startsAsUtf16 } from '../core/files/text';
import type { Wanted } from '../core/modules/served';
import { isBeyondLightningCss, mayExportOthers, sourceText } from '../core/modules/source-hints';
import type { Project } from '../core/project/project';
import { locate } from '../core/resolve/redirects';
import { notFound } from '../core/resolve/resolver';
import type { Link, Linker } from '../core/script/linker';
import type { SheetUse } from '../core/script/sheet-uses';
import type { Script } from '../core/script/tree/script';
import { warnIfUnbundled } from '../loader-api/unbundled';
import { ownFile } from './own-files';
import { cssRequest, hostModules, namesRequest } from './requests';

// Most scripts need neither, and each loads PostCSS.
const modules = lazy<typeof import('../core/modules/css-module')>('../core/modules/css-module', require);
const naming = lazy<typeof import('../core/modules/naming')>('../core/modules/naming', require);

const COMPOSES_FROM = /\bcomposes\s*:[^;\n]*\bfrom\s+["']([^"']+)["']/g;

export const turbopackLinker: Linker = {
  dependencySheets: /\.(less|styl|stylus)\b/i,
  // A path, since this package may not be visible from a linked package's scripts.
  own: (module, { project, file }) => requestFor(path.dirname(file), ownFile(project.host, module)),

  link(use, script) {
    const { project, file: from } = script;
    const file = use.file();
    const role = use.role as Wanted['role'];
    // A loader is not told its router, so this is for an app that has only the one.
    if (project.host.globalCssOnlyFromPackages) warnIfUnbundled(project, from);
    if (role === 'global' && !(file && needsCarrier(project, use, file)))
      return { request: globalRequest(use, script) };
    if (!file) throw script.error(notFound(use.request), use.site.literal);
    if (role === 'module' && isNamedByHost(project, file)) return hostLink(use, script, file);
    const wanted = { file, role };
    // Turbopack cannot `require` global CSS in a server component, but the carrier can import it.
    if (use.site.node.type !== 'ImportDeclaration') return { request: namesRequest(project, from, wanted) };
    if (role !== 'module') return { request: cssRequest(project, from, wanted) };
    const classes = use.site.form === 'bare' ? finalClasses(script, file) : undefined;
    return classes
      ? { request: cssRequest(project, from, wanted), inline: { names: {}, classes } }
      : { request: namesRequest(project, from, wanted) };
  },
};

/** Whether a global sheet does. utoopack knows Less, but never loads a sheet that `import()` asks for by itself. */
function needsCarrier({ host }: Project, { site }: SheetUse, file: string): boolean {
  return (host.ownModules ? site.form === 'dynamic' : NEW_LANGUAGE.test(file)) || startsAsUtf16(file);
}

/**
 * A module's classes, where writing them into the script saves a trip to the names loader. Not in dev, where a new
 * class would change each script that imports the sheet.
 */
function finalClasses({ project }: Script, file: string): Record<string, string> | undefined {
  if (!project.host.production) return undefined;
  const { classTable, moduleOf } = modules();
  try {
    const module = moduleOf(project, file);
    return module.imports.length > 0 ? undefined : classTable(module);
  } catch (error) {
    // The sheet's loader reports it, once for all the scripts that import the sheet.
    if (error instanceof StyleError) return undefined;
    throw error;
  }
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
  return [...text.matchAll(COMPOSES_FROM)].every(([, request = '']) => {
    const target = locate(project, { request, from: file, kind: familyOf(request) ?? 'css' });
    return Boolean(target) && isNamedByHost(project, target as string, [...chain, file]);
  });
}

function hostLink(use: SheetUse, script: Script, file: string): Link {
  const { project } = script;
  const findClasses = (): string[] | undefined =>
    mayExportOthers(sourceText(project, file), file)
      ? naming().surveyProcessed(project, file)?.localClasses
      : undefined;
  const query = hostModules(project.host).test(file) ? '' : '?modules';
  return { request: globalRequest(use, script) + query, lacksDefault: true, findClasses };
}

function globalRequest({ request, file }: SheetUse, script: Script): string {
  const resolved = request.startsWith('~') ? file() : undefined;
  return resolved ? requestFor(path.dirname(script.file), resolved) : request;
}
