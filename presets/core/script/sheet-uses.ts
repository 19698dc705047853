import path from 'node:path';
import { SHEET } from '../base/languages';
import { relativePath, requestFor, splitQuery } from '../base/paths';
import { type Asked, planSheet, type Role } from '../plan/plan';
import { trace } from '../project/log';
import { scopeCovers, scopeExcludes } from '../project/scope-rules';
import { redirect } from '../resolve/redirects';
import { resolveFile } from '../resolve/resolver';
import { scopeSheets } from './folder-scope';
import type { ScriptImport } from './imports';
import type { Script } from './tree/script';

/** A script, as far as its imports need it. It may not have been parsed. */
export type Importer = Pick<Script, 'project' | 'file' | 'error'>;

/** One import of a sheet, and what it makes of that sheet. */
export interface SheetUse {
  site: ScriptImport;
  /** Without its label and query, and after redirects. */
  request: string;
  /** `empty` for one that is redirected to nothing. */
  role: Role | 'empty';
  /** What a host's plan for it is made from. */
  asked: Asked;
  label?: string;
  /** Whether class strings map to it. */
  mapped: boolean;
  /** Resolves on first use: most imports never need it. */
  file(): string | undefined;
}

const LABEL = /^(.+\.[a-z]+):([\w-]+)$/i;

/** `undefined` for what is no sheet, or has a query of its own. */
export function sheetUse(script: Importer, site: ScriptImport): SheetUse | undefined {
  const { project, file: from } = script;
  const { moduleQuery, classNames, redirects } = project.settings;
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
  const asked: Asked = {
    name: written,
    file,
    importer: from,
    form: site.form,
    mark: query ? 'its query' : label ? 'its label' : site.isImplied ? '"autoImport"' : undefined,
    isInScope: () => isInScope(script, file()),
  };

  const target = redirects.length > 0 ? redirect(project, imported, file()) : undefined;
  if (target?.file === false)
    return { site, request: written, role: 'empty', asked, label, mapped: false, file };
  if (target) {
    // Its script goes on expecting a module.
    if (planSheet(project, asked).role === 'module') asked.mark ??= 'the import that was redirected';
    resolved = [target.file];
    asked.name = requestFor(path.dirname(from), target.file);
  }

  const { role, reason } = planSheet(project, asked);
  const counts = site.form === 'bare' || (site.form === 'bound' && Boolean(label ?? classNames?.bound));
  trace(project, 'import', () => {
    const shown = file() ? relativePath(project.root, file() as string) : asked.name;
    return `${relativePath(project.root, from)}: ${shown} is ${role === 'module' ? 'a module' : role} ${reason}`;
  });
  const mapped = Boolean(classNames) && role !== 'global' && counts;
  return { site, request: asked.name, role, asked, label, mapped, file };
}

function isInScope({ project, file }: Importer, sheet: string | undefined): boolean {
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
