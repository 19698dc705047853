/** Every class of a project, with its definitions and its uses. */
import { countBelow } from '../core/base/lines';
import { addTo, memo } from '../core/base/lists';
import { runAsync } from '../core/base/steps';
import type { Project } from '../core/project/project';
import { type Definition, finalOf, type ScriptLinks, type SheetImport, type Use } from './entries';
import {
  type Progress,
  type ProjectEntries,
  ProjectReader,
  type ScriptEntry,
  sheetKey,
} from './project-reader';
import type { ReadSheet } from './sheets/read-sheet';
import { HOLE, isPattern, matcherOf, matching } from './words';

const PATTERN_USES = 4;

/** A use of one class. */
export interface Reference {
  name: string;
  use: Use;
  script?: ScriptEntry;
  /** The definitions that the use can map to, the strongest first. */
  inReach: Definition[];
  /** The one that it does map to. Unset when it stays as it is written. */
  target?: Definition;
}

export interface ClassEntry {
  name: string;
  definitions: Definition[];
  references: Reference[];
}

export function isGlobal({ kind, isListed }: Definition): boolean {
  return kind === 'global' || isListed === true;
}

/** The definitions of a class that a scope renames. */
export function renamedIn({ definitions }: ClassEntry): Definition[] {
  return definitions.filter((each) => each.kind === 'scoped' && !isGlobal(each));
}

/** Call it again after a change: it reads and compiles only the files that the change concerns. */
export async function readIndex(project: Project, progress?: Progress): Promise<ClassIndex> {
  project.cache.startPass();
  return new ClassIndex(await runAsync(new ProjectReader(project, progress).everything()));
}

export class ClassIndex {
  readonly project: Project;
  readonly classes = new Map<string, ClassEntry>();
  /** Final names, so that a class that another composes counts as used with it. */
  private readonly usedNames = new Set<string>();
  private readonly tables = new Map<string, Map<string, Definition[]>>();
  private readonly byLayers = new WeakMap<object, Map<string, Definition[]>>();
  private readonly matches = new Map<string, string[]>();
  private readonly servedByGlobal = new Map<string, boolean>();
  private readonly sortedNames: string[];
  private reversedNames?: string[];
  /** Whether a class string lowers the case of some text, so that `Gold` may become the class `gold`. */
  private readonly foldsCase: boolean;

  constructor(readonly entries: ProjectEntries) {
    this.project = entries.project;
    const sheets = [...entries.sheets.values()];
    for (const definition of sheets.flatMap(({ definitions }) => definitions)) {
      const { name } = definition;
      if (!this.classes.get(name)?.definitions.push(definition))
        this.classes.set(name, { name, definitions: [definition], references: [] });
    }
    this.sortedNames = [...this.classes.keys()].sort();
    this.foldsCase = [...entries.scripts.values()].some(({ openAt }) => openAt?.foldsCase);
    const patterns = new Map<string, [Use, ScriptEntry][]>();
    for (const script of entries.scripts.values()) this.addScript(script, patterns);
    for (const uses of patterns.values()) this.addPattern(uses);
    for (const use of [...sheets.flatMap(({ uses }) => uses), ...entries.otherUses])
      for (const reference of this.unmapped(use)) this.add(reference);
  }

  /** Whether a class string, a lookup or dynamic code may give the class its final name. */
  isUsed(definition: Definition): boolean {
    return this.usedNames.has(finalOf(definition));
  }

  /** Without those of linked packages, which have a check of their own. */
  ownScripts(): ScriptEntry[] {
    return this.entries.sources.scripts.flatMap((file) => this.entries.scripts.get(file) ?? []);
  }

  sheetOf({ file, role }: Pick<SheetImport, 'file' | 'role'>): ReadSheet | undefined {
    return file ? this.entries.sheets.get(sheetKey(file, role)) : undefined;
  }

  /** The classes that a word with holes may stand for. */
  namesLike(pattern: string): string[] {
    return memo(this.matches, pattern, () => {
      const [start, end] = [
        pattern.slice(0, pattern.indexOf(HOLE)),
        pattern.slice(pattern.lastIndexOf(HOLE) + 1),
      ];
      const byStart = startingWith(this.sortedNames, start);
      const byEnd = startingWith((this.reversedNames ??= this.sortedNames.map(reverse).sort()), reverse(end));
      return (byEnd.length < byStart.length ? byEnd.map(reverse).sort() : byStart).filter(matcherOf(pattern));
    });
  }

  /** Whether a pattern finds a class in its script's reach or a global one, which is then what it is for. */
  isServed(script: ScriptEntry, pattern: string): boolean {
    const hasGlobal = (name: string): boolean =>
      this.classes.get(name)?.definitions.some(({ kind }) => kind === 'global') === true;
    return (
      matching(pattern, this.tableOf(script)).length > 0 ||
      memo(this.servedByGlobal, pattern, () => this.namesLike(pattern).some(hasGlobal))
    );
  }

  /** Each word that a script's class strings can map, with its definitions, the strongest first. */
  tableOf({ layers }: ScriptLinks): Map<string, Definition[]> {
    return memo(this.byLayers, layers, () =>
      memo(this.tables, JSON.stringify(layers), () => this.tableFor(layers)),
    );
  }

  /** The script need not be the index's own, so an edited one costs no new index. `defer` takes the uses that are patterns. */
  referencesIn(script: ScriptEntry, defer?: (use: Use) => void): Reference[] {
    const table = this.tableOf(script);
    const unmapped = (use: Use): Reference[] =>
      defer && isPattern(use.word) ? (defer(use), []) : this.unmapped(use, script);
    const inStrings = script.uses.flatMap((use) => {
      if (use.way !== 'class string') return unmapped(use);
      if (/.:g$/.test(use.word)) return unmapped({ ...use, word: use.word.slice(0, -2), way: 'global' });
      const known = table.get(use.word);
      if (known) return mapped(use, script, known);
      return [
        ...matching(use.word, table).flatMap((word) => mapped(use, script, table.get(word))),
        ...unmapped(use).filter(({ name }) => !table.has(name)),
      ];
    });
    const lookups = script.imports.flatMap((imported) =>
      imported.lookups
        .filter(({ word }) => word !== HOLE)
        .flatMap((use) => this.lookedUp(imported, use.word).flatMap((each) => mapped(use, script, [each]))),
    );
    return [...inStrings, ...lookups];
  }

  /** The classes that a key of a module may stand for. */
  lookedUp(imported: SheetImport, word: string): Definition[] {
    const sheet = this.sheetOf(imported);
    if (!sheet) return [];
    const names = new Set(matching(word, sheet.keys).map((key) => sheet.keys.get(key)));
    return [...names].flatMap((name) => sheet.byName.get(name ?? '') ?? []);
  }

  private tableFor(layers: ScriptLinks['layers']): Map<string, Definition[]> {
    const table = new Map<string, Definition[]>();
    for (const { sheets, role, suffix } of layers) {
      for (const definition of sheets.flatMap((file) => this.sheetOf({ file, role })?.definitions ?? [])) {
        const word = definition.name + suffix;
        if (definition.kind !== 'global') table.set(word, [definition, ...(table.get(word) ?? [])]);
      }
    }
    return table;
  }

  /** A thousand folders may each have one pattern and a class that it matches. So a class keeps only a few of its uses. */
  private addPattern(uses: [Use, ScriptEntry][]): void {
    const [[{ word, way }]] = uses as [[Use, ScriptEntry]];
    const misses = (name: string, script: ScriptEntry): boolean =>
      way !== 'class string' || !this.tableOf(script).has(name);
    const names = this.namesLike(word);
    const added = new Set<Use>();
    for (const name of names) {
      let room = PATTERN_USES;
      for (const [use, script] of uses) {
        if (!misses(name, script)) continue;
        this.add({ name, use, script, inReach: [] });
        added.add(use);
        if (--room === 0) break;
      }
    }
    // Each use still counts once, for its own script's class if there is one.
    for (const [use, script] of uses.filter(([each]) => !added.has(each))) {
      const isMissed = (each: string): boolean => this.classes.has(each) && misses(each, script);
      const name = matching(word, this.tableOf(script)).find(isMissed) ?? names.find(isMissed);
      if (name) this.add({ name, use, script, inReach: [] });
    }
  }

  private addScript(script: ScriptEntry, patterns: Map<string, [Use, ScriptEntry][]>): void {
    const defer = (use: Use): void => {
      const isServed = use.way === 'class string' && this.isServed(script, use.word);
      addTo(patterns, [use.way, use.isSure, isServed, use.word].join(), [use, script]);
    };
    for (const reference of this.referencesIn(script, defer)) this.add(reference);
    if (script.openAt)
      for (const definitions of this.tableOf(script).values()) this.markUsed(targetOf(definitions));
    for (const imported of script.imports.filter(({ lookups }) => lookups.some(({ word }) => word === HOLE)))
      for (const definition of this.lookedUp(imported, HOLE)) this.markUsed(definition);
  }

  private add(reference: Reference): void {
    this.markUsed(reference.target);
    this.classes.get(reference.name)?.references.push(reference);
  }

  private unmapped(use: Use, script?: ScriptEntry): Reference[] {
    if (isPattern(use.word))
      return this.namesLike(use.word).map((name) => ({ name, use, script, inReach: [] }));
    if (this.classes.has(use.word)) return [{ name: use.word, use, script, inReach: [] }];
    const name = this.foldsCase && !use.isSure ? use.word.toLowerCase() : '';
    return this.classes.has(name) ? [{ name, use: { ...use, way: 'string' }, script, inReach: [] }] : [];
  }

  private markUsed(definition: Definition | undefined): void {
    if (!definition?.names.includes(' ')) this.usedNames.add(definition?.names ?? '');
    else for (const name of definition.names.split(' ')) this.usedNames.add(name);
  }
}

const reverse = (text: string): string => text.split('').reverse().join('');

function startingWith(sorted: string[], start: string): string[] {
  return start ? sorted.slice(countBelow(sorted, start), countBelow(sorted, `${start}\uffff`)) : sorted;
}

function mapped(use: Use, script: ScriptEntry, inReach: Definition[] = []): Reference[] {
  return inReach[0] ? [{ name: inReach[0].name, use, script, inReach, target: targetOf(inReach) }] : [];
}

/** The one that a word becomes, of the definitions in its reach. */
export function targetOf(inReach: Definition[]): Definition | undefined {
  return inReach.find(({ isListed }) => !isListed);
}
