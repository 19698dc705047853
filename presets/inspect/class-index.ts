/** Every class of a project, with its definitions and its uses. */
import { countBelow } from '../core/base/lines';
import type { Project } from '../core/project/project';
import type { Definition, SheetImport, Use } from './entries';
import {
  type Progress,
  type ProjectEntries,
  ProjectReader,
  type ScriptEntry,
  sheetKey,
} from './project-reader';
import type { ReadSheet } from './sheets/read-sheet';
import { runSteps } from './steps';
import { HOLE, isPattern, matcherOf } from './words';

/** A use of one class. */
export interface Reference {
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

/** Call it again after a change: it reads and compiles only the files that the change concerns. */
export async function readIndex(project: Project, progress?: Progress): Promise<ClassIndex> {
  project.cache.startPass();
  return new ClassIndex(await runSteps(new ProjectReader(project, progress).everything()));
}

export class ClassIndex {
  readonly project: Project;
  readonly classes = new Map<string, ClassEntry>();
  /** Final names, so that a class that another composes counts as used with it. */
  private readonly usedNames = new Set<string>();
  private readonly tables = new Map<string, Map<string, Definition[]>>();
  private readonly matches = new Map<string, string[]>();
  private readonly sortedNames: string[];

  constructor(readonly entries: ProjectEntries) {
    this.project = entries.project;
    const sheets = [...entries.sheets.values()];
    for (const definition of sheets.flatMap(({ definitions }) => definitions)) {
      const { name } = definition;
      if (!this.classes.get(name)?.definitions.push(definition))
        this.classes.set(name, { name, definitions: [definition], references: [] });
    }
    this.sortedNames = [...this.classes.keys()].sort();
    for (const script of entries.scripts.values()) this.addScript(script);
    for (const use of [...sheets.flatMap(({ uses }) => uses), ...entries.otherUses]) this.addUnmapped(use);
  }

  /** Whether a class string, a lookup or dynamic code may give the class its final name. */
  isUsed({ names }: Definition): boolean {
    return this.usedNames.has(names.split(' ')[0] ?? '');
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
    const { sortedNames: sorted, matches } = this;
    const start = pattern.slice(0, pattern.indexOf(HOLE));
    const names =
      matches.get(pattern) ??
      sorted
        .slice(countBelow(sorted, start), countBelow(sorted, `${start}\uffff`))
        .filter(matcherOf(pattern));
    matches.set(pattern, names);
    return names;
  }

  /** Each word that a script's class strings can map, with its definitions, the strongest first. */
  tableOf({ layers }: ScriptEntry): Map<string, Definition[]> {
    const key = JSON.stringify(layers);
    let table = this.tables.get(key);
    if (!table) {
      this.tables.set(key, (table = new Map()));
      for (const { sheets, role, suffix } of layers) {
        for (const definition of sheets.flatMap((file) => this.sheetOf({ file, role })?.definitions ?? [])) {
          const word = definition.name + suffix;
          if (definition.kind !== 'global') table.set(word, [definition, ...(table.get(word) ?? [])]);
        }
      }
    }
    return table;
  }

  private addScript(script: ScriptEntry): void {
    const table = this.tableOf(script);
    for (const use of script.uses) {
      if (use.way !== 'class string') this.addUnmapped(use, script);
      else if (/.:g$/.test(use.word))
        this.addUnmapped({ ...use, word: use.word.slice(0, -2), way: 'global' }, script);
      else {
        const words = isPattern(use.word) ? [...table.keys()].filter(matcherOf(use.word)) : [use.word];
        for (const word of words) this.add(use, script, table.get(word) ?? []);
        this.addUnmapped(use, script, (name) => !table.has(name));
      }
    }
    if (script.isOpen) for (const definitions of table.values()) this.markUsed(targetOf(definitions));
    for (const imported of script.imports) this.addLookups(script, imported);
  }

  private addLookups(script: ScriptEntry, imported: SheetImport): void {
    const sheet = imported.lookups.length > 0 ? this.sheetOf(imported) : undefined;
    if (!sheet) return;
    for (const use of imported.lookups) {
      const keys = isPattern(use.word) ? [...sheet.keys.keys()].filter(matcherOf(use.word)) : [use.word];
      for (const name of new Set(keys.map((key) => sheet.keys.get(key)))) {
        const definition = sheet.byName.get(name ?? '');
        if (use.word === HOLE) this.markUsed(definition);
        else if (definition) this.add(use, script, [definition]);
      }
    }
  }

  private add(use: Use, script: ScriptEntry, inReach: Definition[]): void {
    const target = targetOf(inReach);
    this.markUsed(target);
    if (inReach[0]) this.classes.get(inReach[0].name)?.references.push({ use, script, inReach, target });
  }

  private addUnmapped(use: Use, script?: ScriptEntry, wanted = (_name: string): boolean => true): void {
    const { word } = use;
    for (const name of isPattern(word) ? this.namesLike(word) : [word])
      if (wanted(name)) this.classes.get(name)?.references.push({ use, script, inReach: [] });
  }

  private markUsed(definition: Definition | undefined): void {
    for (const name of definition?.names.split(' ') ?? []) this.usedNames.add(name);
  }
}

function targetOf(inReach: Definition[]): Definition | undefined {
  return inReach.find(({ isListed }) => !isListed);
}
