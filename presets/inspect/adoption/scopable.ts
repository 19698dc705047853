import path from 'node:path';
import { type Place, placeAt } from '../../core/base/errors';
import { escapeRegExp } from '../../core/base/paths';
import type { Steps } from '../../core/base/steps';
import { readText } from '../../core/files/text';
import { configFilesIn } from '../../core/options/settings';
import { placeOfKey, storedGlobals } from '../../core/project/scope-globals';
import { planAdoption } from './plan';
import type { ClassIndex } from '../class-index';
import { removeGlobal } from '../editing/fixes';
import type { Found } from '../rules/finding';

/** Classes that the user keeps global, and that no longer need it. */
export function* find(index: ClassIndex): Steps<Found[]> {
  const { project, entries } = index;
  const { root, settings } = project;
  if (!settings.scope) return [];
  const stored = storedGlobals(project);
  const [config = path.join(root, 'package.json')] = configFilesIn(root);
  const inConfig = (name: string): Place => {
    const text = readText(config, root);
    const at = text.search(new RegExp(`(?<=globals\\b[^]*)["'\`]${escapeRegExp(name)}["'\`]`));
    return placeAt(config, text, Math.max(0, at));
  };
  const listed = [
    ...(stored
      ? Array.from(stored.classes.keys(), (name) => ({
          name,
          find: () => placeOfKey(stored, name, stored.text.indexOf('"classes"') + 1),
        }))
      : []),
    ...(settings.scope.globals ?? []).map((name) => ({ name, find: () => inConfig(name) })),
  ];
  // The reason may be in a file that could not be read.
  if (listed.length === 0 || entries.problems.length > 0) return [];
  const { kept, scoped } = yield* planAdoption(index);
  const needed = new Set(kept.map(({ name }) => name));
  return listed
    .filter(({ name }) => !needed.has(name))
    .map(({ name, find }) => ({
      ...find(),
      message: scoped.includes(name)
        ? `"${name}" could now be scoped, since only its own folder defines and uses it. Remove this entry, unless code that this command cannot read needs it.`
        : `no scope defines "${name}", so it need not be kept global. Remove this entry.`,
      fixes: (text) => (stored && text === stored.text ? removeGlobal(stored, name) : []),
    }));
}
