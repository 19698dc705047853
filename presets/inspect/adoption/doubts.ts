/** Whatever would have made `adopt` keep a class global, where the other rules are not sure enough to speak. */
import path from 'node:path';
import { formatPlace, type Place } from '../../core/base/errors';
import type { Steps } from '../../core/base/steps';
import { GLOBALS_FILE, storedGlobals } from '../../core/project/scope-globals';
import { Judge, REASONS } from './plan';
import { type ClassEntry, type ClassIndex, renamedIn } from '../class-index';
import { type Definition, placeOf } from '../entries';
import type { Found } from '../rules/finding';

/** `reported` are the classes that have a finding of this kind already. */
export function* findDoubtful(index: ClassIndex, reported: Set<string>): Steps<Found[]> {
  const { project } = index;
  if (!project.settings.scope || !storedGlobals(project)) return [];
  const judge = new Judge(index);
  const found: Found[] = [];
  for (const entry of index.classes.values()) {
    const { name } = entry;
    const own = renamedIn(entry);
    if (own.length === 0) continue;
    found.push(...strandedRules(index, entry).map((rule) => describeStranded(index, entry, rule)));
    // `x:g` says that the user means another rule.
    const references = entry.references.filter(({ use, script }) => use.way !== 'global' || !script);
    const verdict = reported.has(name)
      ? undefined
      : yield* judge.verdictOn({ ...entry, references }, own, true);
    if (!verdict || verdict.kind === 'unused' || isToldApart(entry, verdict.kind)) continue;
    const defined = placeOf(own[0] as Definition);
    const [use] = verdict.evidence.flatMap((each) => ('way' in each ? [each.place] : placeOf(each)));
    const isOwn = use && !project.isForeign(use.file);
    const reason = REASONS[verdict.kind].replace(/^(?!may )/, 'is ');
    const where = (place: Place): string => formatPlace(project.root, place);
    const rule = isOwn ? `its renamed rule at ${where(defined)}` : 'its renamed rule';
    found.push({
      ...(isOwn ? use : defined),
      severity: 'warning',
      message: `"${name}" ${reason}${isOwn ? ' here' : use ? ` at ${where(use)}` : ''}, so an element may miss ${rule}. Add "${name}" to ${GLOBALS_FILE}, as \`scoped-styles adopt --write\` does, or rename the class.`,
      keepsGlobal: name,
    });
  }
  return found;
}

/** A folder's rules for a class that it does not use, and that another folder scopes and uses, as with `.page .box`. */
export function strandedRules(index: ClassIndex, entry: ClassEntry): Definition[] {
  const scoped = renamedIn(entry);
  if (scoped.length < 2 || !storedGlobals(index.project)) return [];
  const used = new Set(
    entry.references.flatMap(({ target }) => (target?.kind === 'scoped' ? [target.names] : [])),
  );
  return used.size > 0 ? scoped.filter(({ names }) => !used.has(names)) : [];
}

function describeStranded(index: ClassIndex, { name, references }: ClassEntry, rule: Definition): Found {
  const users = references.filter(({ target }) => target?.kind === 'scoped');
  const rendered = scriptsBelow(index, path.dirname(rule.sheet));
  const sure = users.find(({ script }) => script && rendered.has(script.file));
  const { use, target } = sure ?? (users[0] as (typeof users)[number]);
  const where = (place: Place): string => formatPlace(index.project.root, place);
  return {
    ...placeOf(rule),
    ...(!sure && { severity: 'warning' }),
    message: `this rule does not reach the "${name}" at ${where(use.place)}, which gets the name of ${where(placeOf(target as Definition))}. Give that element a class of this folder, or add "${name}" to ${GLOBALS_FILE}.`,
    keepsGlobal: name,
  };
}

/** A folder's scripts, and all that they import. */
function scriptsBelow({ entries: { scripts } }: ClassIndex, folder: string): Set<string> {
  const reached = new Set([...scripts.keys()].filter((file) => path.dirname(file) === folder));
  for (const file of reached)
    for (const target of scripts.get(file)?.requests.values() ?? []) if (target) reached.add(target);
  return reached;
}

/** `className="btn btn:g"` says that the user knows of both rules. */
function isToldApart({ name, references }: ClassEntry, kind: string): boolean {
  const mapped = references.filter(({ target }) => target?.kind === 'scoped');
  const isGlobalToo = kind === 'global' || kind === 'packageSheet';
  return (
    isGlobalToo &&
    mapped.length > 0 &&
    references.every(({ use, target }) =>
      target ? use.neighbours?.includes(`${name}:g`) : use.way === 'global',
    )
  );
}
