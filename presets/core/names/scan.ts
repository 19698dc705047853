import path from 'node:path';
import { digest } from '../base/hash';
import { relativePath } from '../base/paths';
import { Dependencies } from '../files/dependencies';
import { trace } from '../project/log';
import type { Project } from '../project/project';
import { scopeCovers } from '../project/scope-rules';
import { countNames, moduleKey, scopeKey, type ShortNames } from './short';
import { listSources, packageSheets } from './sources';
import type { Surveyor } from './survey';

/** The short name of every class in the project, which depends on the sources alone, and a digest of them. */
export function shortNameTable(
  project: Project,
  survey: Surveyor,
  into: Dependencies,
): { names: ShortNames; version: string } {
  // Between builds the fingerprint notices a change. A running host is told the top folders, which it watches whole.
  const scanned = project.host.watching ? new Dependencies() : undefined;
  const table = project.cache.get('short names', scanned, (own) => {
    const list = project.diskCache.get('short name list', own, (dependencies) => [
      ...scan(project, survey, dependencies),
    ]);
    return { names: new Map(list), version: digest(list.join()) };
  });
  if (scanned) {
    const { files, folders } = scanned.snapshot();
    const atTop = ([file]: [string, string]): boolean => path.dirname(file) === project.root;
    into.merge({ files: files.filter(atTop), folders: folders.filter(atTop) });
  }
  return table;
}

function scan(project: Project, survey: Surveyor, dependencies: Dependencies): ShortNames {
  const { sheets, scripts, folders } = listSources(project);
  for (const folder of folders) dependencies.addFolder(folder);
  const reserved = new Set<string>();
  // Sheets that are sure to be modules count first, and so get the shortest names.
  const [sure, scoped, possible]: [string[], string[], string[]] = [[], [], []];
  const installed = packageSheets(project, scripts);
  for (const file of [...sheets, ...installed]) {
    const { locals = [], classes = [] } = survey(project, file, dependencies) ?? {};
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
