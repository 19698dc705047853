import path from 'node:path';
import { digest } from '../base/hash';
import { relativePath } from '../base/paths';
import { eachStretch, type Steps } from '../base/steps';
import { note, SHORT_NAMES, unrecorded } from '../files/inputs';
import { trace } from '../project/log';
import type { Project } from '../project/project';
import { scopeCovers } from '../project/scope-rules';
import { countNames, moduleKey, scopeKey, type ShortNames } from './short';
import { listSources, packageSheets } from './sources';

/**
 * The short name of every class in the project, which depends on the sources alone, and a digest of them. A result
 * depends on that digest and not on the sources, most of whose edits move no name.
 */
export function* shortNameTable(project: Project): Steps<{ names: ShortNames; version: string } | undefined> {
  if (!project.usesShortNames) return undefined;
  const table = project.cache.getSteps('short names', function* () {
    const list = yield* project.diskCache.get('short name list', () => scan(project));
    return { names: new Map(list), version: digest(list.join()) };
  });
  note([SHORT_NAMES]);
  return yield* eachStretch(table, unrecorded);
}

/** Belongs in the key of a cached result that holds names: an edit to any sheet can move a short name. */
export function* shortNamesVersion(project: Project): Steps<string> {
  return (yield* shortNameTable(project))?.version ?? '';
}

function* scan(project: Project): Steps<[key: string, name: string][]> {
  // It loads PostCSS.
  const { surveySheet } = require('./survey') as typeof import('./survey');
  const { sheets, scripts } = listSources(project);
  const reserved = new Set<string>();
  // Sheets that are sure to be modules count first, and so get the shortest names.
  const [sure, scoped, possible]: [string[], string[], string[]] = [[], [], []];
  const installed = packageSheets(project, scripts);
  for (const file of [...sheets, ...installed]) {
    const { locals = [], classes = [] } = (yield* surveySheet(project, file)) ?? {};
    for (const name of [...classes, ...locals]) reserved.add(name);
    if (installed.includes(file)) continue;
    const relative = relativePath(project.root, file);
    const folder = relativePath(project.root, path.dirname(file));
    const isModule = project.isModuleByName(file);
    for (const local of locals) (isModule ? sure : possible).push(moduleKey(relative, local));
    if (scopeCovers(project, file)) for (const name of classes) scoped.push(scopeKey(folder, name));
  }
  trace(project, 'names', () => `scanned ${sheets.length} sheets for short names`);
  return [...countNames([...sure, ...scoped, ...possible], reserved, project.settings.shortNames ?? {})];
}
