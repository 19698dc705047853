import { digest } from '../base/hash';
import { lazy } from '../base/loading';
import { eachStretch, type Steps } from '../base/steps';
import { note, SHORT_NAMES, unrecorded } from '../files/inputs';
import type { Project } from '../project/project';
import type { ShortNames } from './short';

// It loads PostCSS.
const counting = lazy<typeof import('./count')>('./count', require);

export interface ShortNameTable {
  names: ShortNames;
  /** The key of each name that a page may have. A plain sheet is counted even if no import makes it a module. */
  owners: Map<string, string>;
  version: string;
}

/**
 * The short name of every class in the project, which depends on the sources alone, and a digest of them. A result
 * depends on that digest and not on the sources, most of whose edits move no name.
 */
export function* shortNameTable(project: Project): Steps<ShortNameTable | undefined> {
  if (!project.usesShortNames) return undefined;
  const table = project.cache.getSteps('short names', function* () {
    const list = yield* project.diskCache.get('short name list', () => counting().countProject(project));
    return {
      names: new Map(list.map(([key, name]) => [key, name])),
      owners: new Map(list.flatMap(([key, name, isUsed]) => (isUsed ? [[name, key]] : []))),
      version: digest(list.join()),
    };
  });
  note([SHORT_NAMES]);
  return yield* eachStretch(table, unrecorded);
}

/** Belongs in the key of a cached result that holds names: an edit to any sheet can move a short name. */
export function* shortNamesVersion(project: Project): Steps<string> {
  return (yield* shortNameTable(project))?.version ?? '';
}
