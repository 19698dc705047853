import path from 'node:path';
import { formatPlace } from '../../core/base/errors';
import { isInstalled } from '../../core/base/paths';
import { GLOBALS_FILE, hasAdopted } from '../../core/project/scope-globals';
import { mayBeTailwinds } from '../adoption';
import { type ClassEntry, type ClassIndex, isGlobal, type Reference } from '../class-index';
import type { Definition, Use } from '../entries';
import { isPattern, knownLetters, matcherOf, showWord } from '../words';
import type { Finding } from './finding';

/** Uses of a class that no longer reach a rule for it, since one of the two has another name now. */
export function findUnreachable(index: ClassIndex): Finding[] {
  const { project } = index;
  const severity = project.settings.scope && hasAdopted(project) ? 'error' : 'warning';
  const isServed = servedPatterns(index);
  return [...index.classes.values()].flatMap((entry) =>
    entry.references.flatMap((reference): Finding[] => {
      const { use, target } = reference;
      const lost = target
        ? hiddenBy(entry, reference, target)
        : renamedFor(index, entry, reference, isServed);
      const [defined] = lost?.places() ?? [];
      if (!lost || !defined) return [];
      const place = isInstalled(project.root, use.place.file) ? defined : use.place;
      const message = describe(index, entry.name, reference, lost, formatPlace(project.root, defined));
      return [
        { ...place, severity: lost.kind === 'module' ? 'warning' : severity, kind: 'unreachable', message },
      ];
    }),
  );
}

/** The global rule that a class string loses, since its own scope defines the class too. */
function hiddenBy(
  { name, definitions }: ClassEntry,
  { use }: Reference,
  target: Definition,
): Definition | undefined {
  if (target.kind !== 'scoped' || !use.isSure || use.neighbours?.includes(`${name}:g`)) return undefined;
  if (isPattern(use.word) && knownLetters(use.word) === 0) return undefined;
  const folder = path.dirname(target.sheet);
  // Where the scope's own sheet has both, the user has told them apart, or the element gets both names.
  const global = definitions.filter(isGlobal);
  return global.some(
    ({ sheet }) =>
      sheet === target.sheet ||
      (path.dirname(sheet) === folder &&
        definitions.some((each) => each.sheet === sheet && each.kind === 'scoped')),
  )
    ? undefined
    : global[0];
}

/** The renamed rule that a use which stays as it is written was meant for. */
function renamedFor(
  index: ClassIndex,
  { name, definitions }: ClassEntry,
  { use, script }: Reference,
  isServed: (reference: Pick<Reference, 'use' | 'script'>) => boolean,
): Definition | undefined {
  const renamed = definitions.filter((each) => !isGlobal(each));
  const scoped = renamed.filter(({ kind }) => kind === 'scoped');
  if (
    renamed.length === 0 ||
    (isPattern(use.word) && (knownLetters(use.word) === 0 || isServed({ use, script })))
  )
    return undefined;
  // `[class*="icon"]` matches the new name too.
  if (use.way === 'selector' && renamed.every(({ names }) => matcherOf(use.word)(names))) return undefined;
  const isOwn = ({ sheet, kind }: Definition): boolean =>
    script !== undefined &&
    (script.imports.some(({ file }) => file === sheet) ||
      (kind === 'scoped' && path.dirname(sheet) === path.dirname(script.file)));
  const own = renamed.find(isOwn);
  if (definitions.some(isGlobal) || mayBeTailwinds(index.project, name))
    return use.isSure && use.way !== 'global' && own?.kind === 'scoped' ? own : undefined;
  if (use.isSure) return own ?? scoped[0];
  // A string may equal a class by chance, so it counts only when nothing else uses the class.
  return isPattern(use.word) || scoped.some((each) => index.isUsed(each)) ? undefined : scoped[0];
}

/** Whether a class string's pattern finds a class in its own reach or a global one, which is then what it is for. */
function servedPatterns(index: ClassIndex): (reference: Pick<Reference, 'use' | 'script'>) => boolean {
  const global = [...index.classes.values()].filter(({ definitions }) =>
    definitions.some(({ kind }) => kind === 'global'),
  );
  const known = new Map<Use, boolean>();
  return ({ use, script }) => {
    if (use.way !== 'class string' || !script) return false;
    if (!known.has(use))
      known.set(
        use,
        [...index.tableOf(script).keys(), ...global.map(({ name }) => name)].some(matcherOf(use.word)),
      );
    return known.get(use) === true;
  };
}

function describe(
  index: ClassIndex,
  name: string,
  { use, script, target }: Reference,
  lost: Definition,
  defined: string,
): string {
  const keep = `add "${name}" to ${GLOBALS_FILE} or "scope.globals"; \`scoped-styles adopt --write\` does so`;
  if (target) {
    return `"${name}" gets its scope's name here, so the global rule at ${defined} no longer reaches it. Write "${name} ${name}:g" to have both, rename one, or ${keep}.`;
  }
  const built = isPattern(use.word)
    ? `, which "${showWord(use.word)}" may ${use.way === 'selector' ? 'match' : 'build'},`
    : '';
  const user =
    use.way === 'package'
      ? `the package ${use.taker} renders "${name}"`
      : use.way === 'class string'
        ? `"${name}"${built} is not mapped here`
        : `"${name}"${built} is not mapped in ${use.taker ? (use.way === 'attribute' ? `"${use.taker}"` : use.taker) : WAYS[use.way]}`;
  const isOwn = script && index.tableOf(script).has(name);
  const ways = [
    use.way === 'attribute' && isOwn && `add "${use.taker}" to "classNames.attributes"`,
    lost.kind === 'scoped' && use.way === 'class string' && "import that rule's sheet here",
    script &&
      use.way !== 'class string' &&
      lost.kind === 'scoped' &&
      `write scoped('${name}') in a script that maps to that sheet`,
    lost.kind === 'module' &&
      (isOwn && use.way !== 'class string' ? `write scoped('${name}')` : 'look it up in the module'),
    lost.kind === 'module' ? `mark it :global(.${name})` : keep,
  ].filter(Boolean);
  const advice = ways.length > 1 ? `${ways.slice(0, -1).join(', ')}, or ${ways.at(-1)}` : String(ways[0]);
  return `${user}, so it does not reach its renamed rule at ${defined}. ${advice.replace(/^./, (letter) => letter.toUpperCase())}.`;
}

const WAYS: Partial<Record<Use['way'], string>> = {
  global: 'its global form',
  selector: 'this selector',
  markup: 'this markup',
  page: 'this file',
  string: 'this string',
};
