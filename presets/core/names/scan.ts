import path from 'node:path';
import { Dependencies } from '../files/dependencies';
import { shared } from '../files/disk-cache';
import { digest } from '../base/hash';
import { trace } from '../project/log';
import { relativePath } from '../base/paths';
import type { Project } from '../project/project';
import { scopeCovers } from '../project/scope-rules';
import { applyModules } from '../modules/icss';
import { classesIn } from '../modules/class-selectors';
import { compileSheet } from '../compile/compiled-sheet';
import { stopIfWaiting } from '../base/suspend';
import { countNames, moduleKey, scopeKey, type ShortNames } from './short';
import { listSources, packageSheets } from './sources';

interface Survey {
  /** What would get a name if the sheet were a module. */
  locals: string[];
  /** Those of them that are classes. */
  localClasses: string[];
  /** Every class in a selector. */
  classes: string[];
}

/** `undefined` for a sheet that does not compile alone, such as a partial. If it is imported, that reports why. */
export function surveySheet(project: Project, file: string, into: Dependencies): Survey | undefined {
  const survey = (dependencies: Dependencies): Survey | null => {
    let classes: string[] | undefined;
    let localClasses: string[] = [];
    const locals = new Set<string>();
    try {
      const sheet = compileSheet(project, file, dependencies, { quick: true });
      classes = [...classesIn(sheet.root)];
      localClasses = applyModules(sheet, (local) => (locals.add(local), local)).classes;
    } catch {
      stopIfWaiting();
    }
    return classes ? { locals: [...locals], localClasses, classes } : null;
  };
  // Waiting for another process would start a whole scan again.
  return shared(project, `survey ${file}`, into, survey, false) ?? undefined;
}

/** The short name of every class in the project, which depends on the sources alone, and a digest of them. */
export function shortNameTable(project: Project, into: Dependencies): { names: ShortNames; version: string } {
  // Between builds the fingerprint notices a change. A running host is told the top folders, which it watches whole.
  const scanned = project.host.watching ? new Dependencies() : undefined;
  const table = project.cache.get('short names', scanned, (own) => {
    const list = shared(project, 'short name list', own, (dependencies) => [...scan(project, dependencies)]);
    return { names: new Map(list), version: digest(list.join()) };
  });
  if (scanned) {
    const { files, folders } = scanned.snapshot();
    const atTop = ([file]: [string, string]): boolean => path.dirname(file) === project.root;
    into.merge({ files: files.filter(atTop), folders: folders.filter(atTop) });
  }
  return table;
}

function scan(project: Project, dependencies: Dependencies): ShortNames {
  const { sheets, scripts, folders } = listSources(project);
  for (const folder of folders) dependencies.addFolder(folder);
  const reserved = new Set<string>();
  // Sheets that are sure to be modules count first, and so get the shortest names.
  const [sure, scoped, possible]: [string[], string[], string[]] = [[], [], []];
  const installed = packageSheets(project, scripts);
  for (const file of [...sheets, ...installed]) {
    const { locals = [], classes = [] } = surveySheet(project, file, dependencies) ?? {};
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
