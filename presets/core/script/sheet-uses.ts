import path from 'node:path';
import { extensionOf, SHEET } from '../base/languages';
import { relativePath, requestFor, splitQuery } from '../base/paths';
import { trace } from '../project/log';
import { scopeCovers, scopeExcludes } from '../project/scope-rules';
import { redirect } from '../resolve/redirects';
import { resolveFile } from '../resolve/resolver';
import { scopeSheets } from './folder-scope';
import type { ScriptImport } from './imports';
import type { Script } from './tree/script';

export type Role = 'global' | 'module' | 'scoped' | 'empty';

/** One import of a sheet, and what it makes of that sheet. */
export interface SheetUse {
  site: ScriptImport;
  /** Without its label and query, and after redirects. */
  request: string;
  role: Role;
  /** Whether the name alone makes it a module. */
  byName: boolean;
  label?: string;
  /** Whether class strings map to it. */
  mapped: boolean;
  /** Resolves on first use: most imports never need it. */
  file(): string | undefined;
}

const LABEL = /^(.+\.[a-z]+):([\w-]+)$/i;

/** Applies the table of which import is a module. `undefined` for what is no sheet, or has a query of its own. */
export function sheetUse(script: Script, site: ScriptImport): SheetUse | undefined {
  const { project, file: from } = script;
  const { moduleQuery, autoExtensions, classNames, modules, redirects, scope } = project.settings;
  const [, unlabelled = site.request, label] = LABEL.exec(site.request) ?? [];
  const [written, query] = splitQuery(unlabelled);
  if (
    !SHEET.test(written) ||
    (written.includes('!') && !resolveFile(project, { request: written, from, kind: 'script' }))
  )
    return undefined;
  if (query && query !== `?${moduleQuery}`) return undefined;

  const imported = { request: written, from, kind: 'script' as const };
  let resolved: [string | undefined] | undefined;
  const file = (): string | undefined => (resolved ??= [resolveFile(project, imported)])[0];
  const isNamedModule = (request: string): boolean =>
    project.isModuleByName(modules?.auto ? (file() ?? path.resolve(path.dirname(from), request)) : request);
  const wasModule = isNamedModule(written);

  const target = redirects.length > 0 ? redirect(project, imported, file()) : undefined;
  if (target?.file === false)
    return { site, request: written, role: 'empty', byName: false, label, mapped: false, file };
  if (target) resolved = [target.file];
  const request = target ? requestFor(path.dirname(from), target.file) : written;

  const byName = target ? isNamedModule(request) : wasModule;
  const isBound = site.form === 'bound' && autoExtensions.includes(extensionOf(written) ?? '');
  const why =
    wasModule || byName
      ? 'by its name'
      : label
        ? 'by its label'
        : query
          ? 'by its query'
          : site.isImplied
            ? 'by "autoImport"'
            : isBound && 'because the import is bound';
  const role = why
    ? 'module'
    : scope && site.form === 'bare' && isScoped(script, file())
      ? 'scoped'
      : 'global';
  const counts = site.form === 'bare' || (site.form === 'bound' && Boolean(label ?? classNames?.bound));

  trace(project, 'import', () => {
    const reason =
      why ||
      (role === 'scoped'
        ? "because its folder's scripts import it bare"
        : `because the import is ${site.form}`);
    const shown = file() ? relativePath(project.root, file() as string) : request;
    return `${relativePath(project.root, from)}: ${shown} is ${role === 'module' ? 'a module' : role} ${reason}`;
  });
  return {
    site,
    request,
    role,
    byName,
    label,
    mapped: Boolean(classNames) && role !== 'global' && counts,
    file,
  };
}

function isScoped({ project, file }: Script, sheet: string | undefined): boolean {
  if (!sheet || !scopeCovers(project, sheet)) return false;
  const folder = path.dirname(sheet);
  return (
    (folder === path.dirname(file) && !scopeExcludes(project, file)) ||
    scopeSheets(project, folder).includes(sheet)
  );
}

export function checkLabels(script: Script, uses: SheetUse[]): void {
  const owners = new Map<string, string>();
  for (const { label, request, site } of uses) {
    if (!label) continue;
    if (label === 'g')
      throw script.error('the label "g" is taken: it marks a global class. Choose another.', site.literal);
    const owner = owners.get(label) ?? request;
    if (owner !== request)
      throw script.error(
        `the label "${label}" is already taken by ${owner}. Rename one of them.`,
        site.literal,
      );
    owners.set(label, request);
  }
}
