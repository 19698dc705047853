import path from 'node:path';
import { formatPlace } from '../../core/base/errors';
import { distinctBy } from '../../core/base/lists';
import { GLOBALS_FILE, storedGlobals } from '../../core/project/scope-globals';
import type { ClassIndex } from '../class-index';
import { placeOf } from '../entries';
import type { Found } from '../rules/finding';
import { inFolders } from './plan';

/** Listed classes that more folders define than their entry says. The new rules then style the old elements too. */
export function find({ project, classes }: ClassIndex): Found[] {
  const listed = (project.settings.scope && storedGlobals(project)?.classes) || [];
  return [...listed].flatMap(([name, reason]): Found[] => {
    const definitions = classes.get(name)?.definitions.filter(({ isListed }) => isListed) ?? [];
    const byFolder = distinctBy(definitions, ({ sheet }) => path.dirname(sheet));
    if (byFolder.length <= Number(/\bdefined in (\d+) folders/.exec(reason)?.[1] ?? 1)) return [];
    const places = byFolder.map(placeOf);
    const all = places.map((place) => formatPlace(project.root, place));
    const message = `"${name}" is kept global, and is now defined at ${all.slice(0, -1).join(', ')} and ${all.at(-1)}, so each styles the other's elements. Rename the new one, or make its reason in ${GLOBALS_FILE} "${inFolders(all.length)}".`;
    return places.slice(-1).map((place) => ({ ...place, message }));
  });
}
