import path from 'node:path';
import { digest } from '../base/hash';
import { relativePath } from '../base/paths';
import { computeEntry } from '../files/cache';
import { note, SHORT_NAMES, UNKNOWN, unrecorded } from '../files/inputs';
import { trace } from '../project/log';
import type { Project } from '../project/project';
import { scopeCovers } from '../project/scope-rules';
import { countNames, moduleKey, scopeKey, type ShortNames } from './short';
import { listSources, packageSheets } from './sources';
import type { Surveyor } from './survey';

/**
 * The short name of every class in the project, which depends on the sources alone, and a digest of them. A result
 * depends on that digest and not on the sources, most of whose edits move no name.
 */
export function shortNameTable(project: Project, survey: Surveyor): { names: ShortNames; version: string } {
  const { inputs, ...table } = unrecorded(() =>
    project.cache.get('short names', () => {
      const { value, inputs } = computeEntry(() =>
        project.diskCache.get('short name list', () => [...scan(project, survey)]),
      );
      return {
        names: new Map(value),
        version: digest(value.join()),
        inputs: inputs.includes(UNKNOWN) ? [SHORT_NAMES, UNKNOWN] : [SHORT_NAMES],
      };
    }),
  );
  note(inputs);
  return table;
}

function scan(project: Project, survey: Surveyor): ShortNames {
  const { sheets, scripts } = listSources(project);
  const reserved = new Set<string>();
  // Sheets that are sure to be modules count first, and so get the shortest names.
  const [sure, scoped, possible]: [string[], string[], string[]] = [[], [], []];
  const installed = packageSheets(project, scripts);
  for (const file of [...sheets, ...installed]) {
    const { locals = [], classes = [] } = survey(project, file) ?? {};
    for (const name of [...classes, ...locals]) reserved.add(name);
    if (installed.includes(file)) continue;
    const relative = relativePath(project.root, file);
    const folder = relativePath(project.root, path.dirname(file));
    const isModule = project.isModuleByName(file);
    for (const local of locals) (isModule ? sure : possible).push(moduleKey(relative, local));
    if (scopeCovers(project, file)) for (const name of classes) scoped.push(scopeKey(folder, name));
  }
  trace(project, 'names', () => `scanned ${sheets.length} sheets for short names`);
  return countNames([...sure, ...scoped, ...possible], reserved, project.settings.shortNames ?? {});
}
