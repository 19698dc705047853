import path from 'node:path';
import type { Node } from 'oxc-parser';
import { mapper } from '../../runtime';
import { objectOf } from '../base/object-literal';
import { isInstalled, requestFor, splitQuery } from '../base/paths';
import { mapSteps, type Steps } from '../base/steps';
import { findPackage } from '../files/packages';
import type { Project } from '../project/project';
import { redirect } from '../resolve/redirects';
import { resolveFile } from '../resolve/resolver';
import type { SourceMap } from '../syntax/source-maps';
import { analyse, type Analysis } from './analysis';
import { rewriteElement } from './class-strings/attributes';
import { RUNTIME } from './class-strings/class-attributes';
import { ClassValues } from './class-strings/class-values';
import { ExpressionMapper } from './class-strings/expressions';
import { KnownWords } from './class-strings/known-words';
import { findSites, type Site } from './class-strings/sites';
import { resolveImport } from './constants';
import { scopeSheets, scopeTable } from './folder-scope';
import { Helpers } from './helpers';
import { HostNames } from './host-names';
import { isIdle } from './idle';
import { addImport, applyLink, setRequest } from './link-edits';
import type { Link, Linker } from './linker';
import type { SheetUse } from './sheet-uses';
import { tooDeep } from './tree/parse';
import type { Script } from './tree/script';
import { scriptMap } from './tree/script-map';

export interface Transformed {
  code: string;
  /** Makes the source map. It costs as much as the rest, so a host that wants none does not ask. */
  map(): SourceMap;
}

/** What class strings map to: a scope's sheets, or a module. */
export type Layer = { sheets: string[] } | { use: SheetUse };

/** A layer's classes. */
interface Classes {
  /** Gives them when the script runs. */
  code?: string;
  /** Set when they are known now. */
  table?: Record<string, string>;
  /** Goes before each literal that is mapped now. */
  anchor?: string;
  /** What a word ends in to reach them. */
  suffix?: string;
}

/** Rewrites a script's imports and class strings. `undefined` when nothing changes. */
export function* transform(
  project: Project,
  file: string,
  source: string,
  linker: Linker,
): Steps<Transformed | undefined> {
  if (isIdle(project, file, source, linker)) return undefined;
  try {
    const analysis = analyse(project, file, source, !linker.redirectsScripts, linker.dependencySheets);
    if (!analysis) return undefined;
    yield* rewrite(analysis, linker);
    const { script } = analysis;
    return script.changed ? { code: script.text.toString(), map: () => scriptMap(script) } : undefined;
  } catch (cause) {
    if (!(cause instanceof Error) || !/Maximum call stack/.test(cause.message)) throw cause;
    throw tooDeep(project.root, file, cause);
  }
}

/** From the weakest to the strongest. */
export function layersOf({ script, uses, ownScope }: Analysis): Layer[] {
  const { project, file } = script;
  const scopes = new Map<string, string[]>([[path.dirname(file), [...ownScope]]]);
  const layers: Layer[] = ownScope.length > 0 ? [{ sheets: scopes.get(path.dirname(file)) ?? [] }] : [];
  for (const use of uses.filter(({ mapped }) => mapped)) {
    const sheet = use.role === 'scoped' ? use.file() : undefined;
    if (!sheet) layers.push({ use });
    else {
      const folder = path.dirname(sheet);
      const sheets = scopes.get(folder) ?? [...scopeSheets(project, folder)];
      scopes.set(folder, sheets);
      // The script may be newer than its file on disk.
      if (!sheets.includes(sheet)) sheets.push(sheet);
      const earlier = layers.findIndex((layer) => 'sheets' in layer && layer.sheets === sheets);
      if (earlier >= 0) layers.splice(earlier, 1);
      layers.push({ sheets });
    }
  }
  return layers;
}

function* rewrite(analysis: Analysis, linker: Linker): Steps<void> {
  const { script, uses, elements, calls } = analysis;
  const { project } = script;
  const helpers = new Helpers(script, linker);
  const hostNames = new HostNames(script, linker);
  redirectOthers(analysis, linker);

  const hasStrings = elements.length + calls.length > 0;
  const layers = hasStrings ? layersOf(analysis) : [];
  const modules = new Map<SheetUse, Classes>();
  // How a resolved sheet is imported depends on what the class strings turn out to need.
  const postponed: (() => void)[] = [];
  for (const use of uses) {
    const link: Link = use.role === 'empty' ? { request: false } : linker.link(use, script);
    const bind = hasStrings && use.mapped && use.role === 'module';
    const resolved =
      (yield* resolveImport(script, use.site, link, linker, bind)) ??
      (bind ? yield* hostNames.resolve(use.site, link) : undefined);
    const found = { ...link, classes: bind && link.findClasses ? yield* link.findClasses() : undefined };
    const table = resolved?.classes ?? link.inline?.classes;
    const classes: Classes = { table, anchor: resolved?.anchor, suffix: use.label && `:${use.label}` };
    modules.set(use, classes);
    const apply = (): void => {
      classes.code =
        resolved?.dropTable(bind && helpers.needsTables) ??
        applyLink(script, use.site, found, linker, helpers, bind);
    };
    if (resolved) postponed.push(apply);
    else apply();
  }

  const sheets = yield* mapSteps(layers, function* (layer): Steps<Classes> {
    if ('use' in layer) return modules.get(layer.use) ?? {};
    const table = yield* scopeTable(project, layer.sheets);
    const classes: Classes = { table };
    postponed.push(
      () => helpers.needsTables && (classes.code = tableCode(script, layer.sheets, table, linker)),
    );
    return classes;
  });
  if (hasStrings) mapStrings(analysis, helpers, sheets, hostNames);
  for (const apply of postponed) apply();
  if (hasStrings)
    helpers.emit(sheets.map(({ code = 'void 0', suffix }) => `[${code}${suffix ? `,"${suffix}"` : ''}]`));
}

/** A scope's table is imported, so that it ships once. */
function tableCode(script: Script, sheets: string[], table: Record<string, string>, linker: Linker): string {
  const saved = scopeSheets(script.project, path.dirname(sheets[0] as string));
  const request = saved.length === sheets.length && linker.scopeTable?.(saved[0] as string, script);
  return (request && addImport(script, { request }, linker)) || `{default:${objectOf(table)}}`;
}

function mapStrings(
  { script, elements, calls }: Analysis,
  helpers: Helpers,
  sheets: Classes[],
  hostNames: HostNames,
): void {
  const options = script.project.settings.classNames;
  if (!options) return;
  const mapNow = sheets.every(({ table }) => table)
    ? mapper(...sheets.map(({ table, suffix }): [object, string?] => [{ default: table }, suffix]))
    : undefined;
  const values = new ClassValues(script, options);
  const sites = sheets.length > 0 ? findSites(values, elements, calls) : new Map<Node, Site>();
  const anchor = sheets.map((each) => each.anchor ?? '').join('');
  const known =
    mapNow && new KnownWords(script, values, sites, (text) => mapNow(text) as string, hostNames, anchor);
  const expressions = sheets.length > 0 ? new ExpressionMapper(script, helpers, values, known) : undefined;
  for (const call of calls) for (const argument of call.arguments) expressions?.map(argument, true);
  // Inner elements first, since wrappers go from the inside out.
  for (const element of elements.toReversed())
    rewriteElement({ script, options, helpers, mapper: expressions }, element);
  for (const [node, { readAt }] of sites) if (readAt) expressions?.map(node);
  expressions?.finish();
}

function redirectOthers({ script, others }: Analysis, linker: Linker): void {
  const { project, file: from } = script;
  for (const site of others) {
    if (site.request === RUNTIME && project.host.library) {
      setRequest(script, site, linker.own('runtime', script));
      continue;
    }
    const [request, query] = splitQuery(site.request);
    const imported = { request, from, kind: 'script' as const };
    const target = redirect(project, imported, resolveFile(project, imported));
    if (!target) continue;
    // A dependency may not see the packages that the project has.
    const bare =
      isInstalled(project.root, from) && target.file && !findPackage(target.request ?? '', path.dirname(from))
        ? undefined
        : target.request;
    setRequest(
      script,
      site,
      target.file
        ? (bare ?? requestFor(path.dirname(from), target.file)) + query
        : linker.own('empty', script),
    );
  }
}
