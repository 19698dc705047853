import path from 'node:path';
import { formatPlace, StyleError } from '../core/base/errors';
import { relativePath } from '../core/base/paths';
import { runAsync } from '../core/base/steps';
import { count } from '../core/base/words';
import { realPath } from '../core/files/ask';
import { writeWhole } from '../core/files/write';
import type { Project } from '../core/project/project';
import { GLOBALS_FILE, printGlobals, storedGlobals } from '../core/project/scope-globals';
import { adviceFor } from '../inspect/adoption/advice';
import { type Adoption, planAdoption, REASONS, withLibraries } from '../inspect/adoption/plan';
import { type ClassIndex, readIndex } from '../inspect/class-index';
import { Findings } from './findings';
import { paint, withProgress } from './terminal';

const PLACES_SHOWN = 3;
const CHANGES_SHOWN = 5;
/** These hold no class that an app would define too. */
const FONT_HOSTS = /\/\/(fonts\.|use\.typekit)/;

/** `project` has `scope` on, and `isOn` says whether the user's config does. */
export async function adopt(
  project: Project,
  isOn: boolean,
  { write, json }: { write: boolean; json: boolean },
): Promise<boolean> {
  const { root } = project;
  // A broken file stops the command here, once, and stays as it is.
  storedGlobals(project);
  const index = await readIndex(project, withProgress);
  const { problems, remote } = index.entries;
  if (problems.length > 0) {
    const findings = new Findings(root);
    for (const { error } of problems) findings.addError(error);
    findings.print(process.stderr);
    console.error(
      `Without these files the list would be incomplete, so there is none. Mend them, and run this again.`,
    );
    return false;
  }

  const adoption = withLibraries(index, await runAsync(planAdoption(index)));
  const unread = remote.filter((address) => !FONT_HOSTS.test(address));
  const unseen = unseenIn(index, adoption);
  const listed = storedGlobals(project)?.classes;
  const added = adoption.kept.filter(({ name }) => !listed?.has(name));
  if (write && (!listed || added.length > 0)) store(project, added);
  if (json) {
    const global = adoption.kept.map(({ name, reason, places }) => ({
      name,
      reason,
      places: places().map((place) => ({ ...place, file: relativePath(root, place.file) })),
    }));
    console.log(
      JSON.stringify(
        { scoped: adoption.scoped, global, unread, ...(unseen.length > 0 && { unseen }) },
        undefined,
        2,
      ),
    );
    return true;
  }
  const closing = [
    ...(unseen.length > 0
      ? [
          `The class strings at ${firstOf(unseen)} are worked out at run time, so their words were not seen. If one may name another folder's class, keep that class global.`,
        ]
      : []),
    ...unread.map(
      (address) =>
        `${address} was not read. If it defines a class that your sheets define too, keep that class global.`,
    ),
    listed && added.length === 0
      ? `${GLOBALS_FILE} is up to date.`
      : write
        ? `Added ${count(added.length, 'class', 'classes')} to ${GLOBALS_FILE}. Commit that file.`
        : `Run \`scoped-styles adopt --write\` to ${added.length > 0 ? `add ${count(added.length, 'class', 'classes')} to` : 'create an empty'} ${GLOBALS_FILE}.`,
    ...(isOn ? [] : ['Then set "scope: true" in scoped-styles.config.js.']),
  ];
  console.log([...report(root, adoption), ...advice(index, adoption), closing.join('\n')].join('\n\n'));
  return true;
}

function report(root: string, { scoped, kept }: Adoption): string[] {
  const total = scoped.length + kept.length;
  if (total === 0)
    return ['No script imports a plain sheet of its own folder bare, so there is no class to scope.'];
  const share = `${scoped.length} of ${count(total, 'class', 'classes')} (${Math.round((100 * scoped.length) / total)}%) can be scoped. ${kept.length} must stay global.`;
  const groups = Object.entries(REASONS).flatMap(([kind, title]) => {
    const group = kept.filter((each) => each.kind === kind);
    const width = Math.min(30, Math.max(...group.map(({ name }) => name.length)));
    const lines = group.map(({ name, places, library }) => {
      const where = firstOf(places().map((place) => formatPlace(root, place)));
      return `  ${name.padEnd(width)}  ${where}${library ? ` (${library})` : ''}`;
    });
    const heading = `${title.replace(/^./, (letter) => letter.toUpperCase())} (${group.length})`;
    return group.length > 0 ? [[paint('bold', heading), ...lines].join('\n')] : [];
  });
  return [share, ...groups];
}

function advice(index: ClassIndex, { kept }: Adoption): string[] {
  const lines = adviceFor(index, kept)
    .slice(0, CHANGES_SHOWN)
    .map(
      ({ change, frees }) =>
        `  ${change}. That frees ${count(frees.length, 'class', 'classes')}: ${firstOf(frees)}.`,
    );
  return lines.length > 0 ? [[paint('bold', 'To shorten the list'), ...lines].join('\n')] : [];
}

/** The class strings that may hold any word, while a scoped class is out of their reach. */
function unseenIn(index: ClassIndex, { scoped }: Adoption): string[] {
  return index.ownScripts().flatMap((script) => {
    const { openAt } = script;
    return openAt && scoped.some((name) => !index.tableOf(script).has(name))
      ? [formatPlace(index.project.root, openAt)]
      : [];
  });
}

function firstOf(all: string[]): string {
  return (
    all.slice(0, PLACES_SHOWN).join(', ') +
    (all.length > PLACES_SHOWN ? ` and ${all.length - PLACES_SHOWN} more` : '')
  );
}

/** Adds to the file, and keeps each entry and key that it has. */
function store(project: Project, added: Adoption['kept']): void {
  const stored = storedGlobals(project);
  const classes = [...(stored?.classes ?? []), ...added.map(({ name, reason }) => [name, reason] as const)];
  const file = realPath(path.join(project.root, GLOBALS_FILE));
  try {
    writeWhole(file, printGlobals(classes, stored?.others));
  } catch (cause) {
    const reason = `cannot write this file (${(cause as NodeJS.ErrnoException).code}). Check the folder's permissions.`;
    throw new StyleError(reason, { root: project.root, file }, { cause });
  }
}
