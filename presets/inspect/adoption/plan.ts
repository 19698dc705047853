/** Works out which classes must stay global for an app to look the same with `scope` as without it. */
import path from 'node:path';
import type { Place } from '../../core/base/errors';
import { distinctBy } from '../../core/base/lists';
import { isInstalled } from '../../core/base/paths';
import { mapSteps, type Steps } from '../../core/base/steps';
import { dependenciesOf } from '../../core/files/packages';
import { scopeNamer } from '../../core/names';
import type { Project } from '../../core/project/project';
import type { ClassEntry, ClassIndex, Reference } from '../class-index';
import type { Definition, Use } from '../entries';
import { isUtility } from '../rules/spelling';
import { HOLE, isPattern, knownLetters, matcherOf } from '../words';
import { librariesBehind } from './libraries';

/** Each kind of reason, in the order in which they are tried and reported. */
export const REASONS = {
  folders: 'defined in several folders',
  global: 'also defined by a global sheet',
  packageSheet: "also defined by a package's sheet",
  tailwind: 'may be a Tailwind utility',
  outside: 'used outside its folder',
  module: 'also defined by a module that its script imports',
  attribute: 'named by an attribute or a prop that is not mapped',
  dom: 'named by classList or other DOM code',
  selector: 'named by a selector',
  markup: 'named by markup in a string',
  page: 'named by an HTML file or another page',
  marked: 'used as a global class',
  package: 'rendered by a package',
  string: 'named by a string that leaves its script',
  stem: 'given to a component that may build other classes from it',
  library: 'used by no class string, so a library may render it',
  unused: 'used by no class string and found in no library, so it may be dead',
} as const;

export interface KeptClass {
  name: string;
  kind: keyof typeof REASONS;
  reason: string;
  /** The library that seems to render it. */
  library?: string;
  /** The uses that would lose its rules, where those are all that keeps it global. */
  lost?: Reference[];
  /** What shows the reason, and then where the class is defined. */
  places(): Required<Place>[];
}

export interface Adoption {
  scoped: string[];
  kept: KeptClass[];
}

interface Verdict extends Pick<KeptClass, 'kind' | 'lost'> {
  evidence: (Definition | Use)[];
  reason?: string;
}

export const inFolders = (count: number): string => `defined in ${count} folders`;

/** It ignores which classes the user has listed already. Both lists are sorted. */
export function* planAdoption(index: ClassIndex): Steps<Adoption> {
  const adoption: Adoption = { scoped: [], kept: [] };
  const judge = new Judge(index);
  for (const entry of [...index.classes.values()].sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const own = entry.definitions.filter(({ kind }) => kind === 'scoped');
    if (own.length === 0) continue;
    const verdict = yield* judge.verdictOn(entry, own);
    if (!verdict) {
      adoption.scoped.push(entry.name);
      continue;
    }
    const { kind, evidence, lost, reason = REASONS[kind] } = verdict;
    const places = (): Required<Place>[] => {
      const all = [...evidence, ...own].flatMap((each) =>
        'way' in each ? [each.place] : each.places().slice(0, 1),
      );
      return distinctBy(all);
    };
    adoption.kept.push({ name: entry.name, kind, reason, places, lost });
  }
  return adoption;
}

/** Tells the libraries' classes from the dead ones, which takes a look into every imported package. */
export function withLibraries(index: ClassIndex, { scoped, kept }: Adoption): Adoption {
  const libraries = librariesBehind(
    index,
    kept.flatMap(({ name, kind }) => (kind === 'unused' ? [name] : [])),
  );
  const told = (each: KeptClass, library = libraries.get(each.name)): KeptClass =>
    library ? { ...each, kind: 'library', reason: REASONS.library, library } : each;
  return { scoped, kept: kept.map((each) => told(each)) };
}

/** Tailwind makes its rules from the scripts, often in a step that only the host runs. */
export function mayBeTailwinds({ root, cache }: Project, name: string): boolean {
  return isUtility(name) && cache.get('has tailwind', () => dependenciesOf(root).includes('tailwindcss'));
}

/** Whether a use says anything of this class. A word that a module takes first means the module's, with `scope` and without it. */
export function isNamed({ use, inReach }: Reference): boolean {
  return inReach[0]?.kind !== 'module' && (!isPattern(use.word) || knownLetters(use.word) > 0);
}

export class Judge {
  /** The selectors of sheets that match a part of a name. */
  private readonly partial: [Use, (name: string) => boolean][];
  /** Each start, up to a `-` or a `_`, of a class that nothing names in full. */
  private readonly stems = new Set<string>();

  constructor(private readonly index: ClassIndex) {
    const selectors = [...index.entries.sheets.values()].flatMap(({ uses }) =>
      uses.filter(({ word }) => isPattern(word)),
    );
    this.partial = distinctBy(selectors, ({ word }) => word).map((use) => [use, matcherOf(use.word)]);
    for (const { name, references } of index.classes.values()) {
      const isBuilt = references.some(({ use }) => use.way === 'string' && use.word.startsWith(HOLE));
      if (!isBuilt && references.some(({ use, inReach }) => !isPattern(use.word) || inReach.length > 0))
        continue;
      for (const { index: end } of name.matchAll(/[-_]/g)) this.stems.add(name.slice(0, end));
    }
  }

  /** `undefined` when the class is safe to scope. `own` are its definitions in scopes, which may `stayApart`. */
  *verdictOn(
    { name, definitions, references }: ClassEntry,
    own: Definition[],
    stayApart = false,
  ): Steps<Verdict | undefined> {
    const { project } = this.index;
    const folders = [...new Set(own.map(({ sheet }) => path.dirname(sheet)))];
    if (folders.length > 1 && !stayApart)
      return { kind: 'folders', evidence: [], reason: inFolders(folders.length) };
    const global = definitions.filter(({ kind }) => kind === 'global');
    if (global.length > 0) {
      const isPackages = global.every((each) => isInstalled(project.root, each.places()[0]?.file ?? ''));
      return { kind: isPackages ? 'packageSheet' : 'global', evidence: global };
    }
    if (mayBeTailwinds(project, name)) return { kind: 'tailwind', evidence: [] };

    const lost = references.filter((each) => each.inReach[0]?.kind !== 'module' && whyLost(each));
    const isSure = lost.some(({ use }) => use.isSure);
    const telling = lost.filter(({ use }) => use.isSure === isSure);
    const kinds = Object.keys(REASONS) as KeptClass['kind'][];
    const kind = lost.length > 0 && kinds.find((each) => telling.some((found) => whyLost(found) === each));
    if (kind)
      return { kind, lost, evidence: telling.filter((each) => whyLost(each) === kind).map(({ use }) => use) };

    // `[class*="card"]` would come to match each class of a folder named card.
    const finals = yield* mapSteps(this.partial.length > 0 ? folders : [], (folder) =>
      scopeNamer(project, folder),
    );
    const matching = this.partial.filter(([, matches]) => finals.some((final) => matches(final(name))));
    if (matching.length > 0) return { kind: 'selector', evidence: matching.map(([use]) => use) };
    const mapped = references.filter(isNamed).map(({ use }) => use);
    if (mapped.length === 0) return { kind: 'unused', evidence: [] };
    const handed = mapped.filter(({ receivers }) => receivers?.length);
    return handed.length > 0 && this.stems.has(name) ? { kind: 'stem', evidence: handed } : undefined;
  }
}

function whyLost({ use: { way }, inReach }: Reference): KeptClass['kind'] | undefined {
  if (inReach.length > 0) return inReach.some(({ kind }) => kind === 'module') ? 'module' : undefined;
  if (way === 'class string' || way === 'lookup') return 'outside';
  return way === 'global' ? 'marked' : way === 'key' ? 'attribute' : way;
}
