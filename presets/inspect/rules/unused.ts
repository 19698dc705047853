import { addTo, memo } from '../../core/base/lists';
import { isInstalled } from '../../core/base/paths';
import { count } from '../../core/base/words';
import { storedGlobals } from '../../core/project/scope-globals';
import { strandedRules } from '../adoption/doubts';
import { librariesBehind } from '../adoption/libraries';
import { isNamed, REASONS } from '../adoption/plan';
import type { ClassEntry, ClassIndex } from '../class-index';
import { type Definition, finalOf, placeOf } from '../entries';
import { partsOf, selectorsIn } from '../sheets/mentions';
import type { ReadSheet } from '../sheets/read-sheet';
import { bytesOfRulesFor } from '../sheets/rules-of';
import type { Found } from './finding';

/** Classes of modules and scopes that nothing names. The first finding in a sheet also says what all of them cost. */
export function find(index: ClassIndex): Found[] {
  const { project } = index;
  const importers = new Map<ReadSheet, boolean[]>();
  for (const { imports, layers } of index.ownScripts()) {
    for (const each of imports) {
      const sheet = index.sheetOf(each);
      if (sheet)
        addTo(
          importers,
          sheet,
          layers.some(({ sheets }) => sheets.includes(sheet.file)),
        );
    }
  }
  const judge = new UseJudge(index);
  const bySheet = Array.from(importers, ([sheet, maps]): [ReadSheet, Definition[]] => {
    const idle = sheet.definitions.filter((each) => judge.isIdle(each, maps.includes(true)));
    if (idle.length === 0) return [sheet, idle];
    const mentions = partsOf(project, sheet).flatMap((file) => selectorsIn(project, file));
    const extended = new Set(mentions.flatMap(({ name, isUse }) => (isUse ? [name] : [])));
    const isOwn = (each: Definition): boolean => !isInstalled(project.root, placeOf(each).file);
    return [sheet, idle.filter((each) => !extended.has(each.name) && isOwn(each))];
  });
  const scoped = bySheet.flatMap(([, idle]) => idle.filter(({ kind }) => kind === 'scoped'));
  const libraries = librariesBehind(index, [...new Set(scoped.map(({ name }) => name))]);

  return bySheet.flatMap(([sheet, idle]) => {
    const dead = idle.filter(({ name }) => !libraries.has(name));
    const bytes = dead.length > 0 ? bytesOfRulesFor(sheet.css, new Set(dead.map(finalOf))) : 0;
    const cost = ` The unused rules of this sheet take ${count(bytes, 'byte')}.`;
    return idle.map((each): Found => ({
      ...placeOf(each),
      // A partial's class is unused once.
      cause: JSON.stringify([placeOf(each), each.name]),
      message: describe(each, libraries.get(each.name)) + (each === dead[0] && bytes > 0 ? cost : ''),
    }));
  });
}

function describe({ name, kind, isListed }: Definition, library: string | undefined): string {
  const start = `no script uses the class "${name}"`;
  if (kind !== 'scoped') return `${start}.`;
  if (!isListed)
    return `${start}. If ${library ?? 'a library'} renders it, keep it global, as \`scoped-styles adopt\` does.`;
  const reason = 'start its reason in the list of globals with "rendered by"';
  return library
    ? `${start}, which seems to be a library's: that of ${library}. If so, ${reason}.`
    : `${start}, and no package seems to render it. Delete its rules and its entry, or ${reason}.`;
}

class UseJudge {
  private readonly stranded = new Map<string, Definition[]>();
  private readonly named = new Map<string, boolean>();
  private readonly reasons?: Map<string, string>;

  constructor(private readonly index: ClassIndex) {
    this.reasons = index.project.settings.scope && storedGlobals(index.project)?.classes;
  }

  /** `isMapped` says whether a class string can map to its sheet. */
  isIdle(definition: Definition, isMapped: boolean): boolean {
    const { index, reasons } = this;
    const { name, kind, isListed } = definition;
    if (kind === 'global' || (kind === 'module' && index.isUsed(definition))) return false;
    const entry = index.classes.get(name) as ClassEntry;
    if (kind === 'module') return !this.mayMean(entry, definition, isMapped);
    // The user's own reason may say what renders it.
    const reason = reasons?.get(name) ?? '';
    if (isListed && (!reasons?.has(name) || (/^rendered by/i.test(reason) && reason !== REASONS.package)))
      return false;
    if (!isListed && memo(this.stranded, name, () => strandedRules(index, entry)).includes(definition))
      return false;
    // `adopt` does not count on a class string that may be anything.
    if (reasons && !memo(this.named, name, () => entry.references.some(isNamed))) return true;
    return !isListed && !index.isUsed(definition) && entry.references.every(({ target }) => target);
  }

  /** Whether a word that stays as it is written may be meant for a module's class. */
  private mayMean({ name, references }: ClassEntry, definition: Definition, isMapped: boolean): boolean {
    return references.some(({ use, target, script }) => {
      if (target) return false;
      if (finalOf(definition) === name) return true;
      // Such a use is reported as out of reach.
      if (use.isSure && script?.imports.some(({ file }) => file === definition.sheet)) return true;
      return isMapped && (use.isSure || use.way !== 'attribute');
    });
  }
}
