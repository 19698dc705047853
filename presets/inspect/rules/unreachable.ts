import path from 'node:path';
import { memo } from '../../core/base/lists';
import { isInstalled } from '../../core/base/paths';
import type { Steps } from '../../core/base/steps';
import { hasAdopted } from '../../core/project/scope-globals';
import { findDoubtful } from '../adoption/doubts';
import { mayBeTailwinds } from '../adoption/plan';
import { type ClassEntry, type ClassIndex, isGlobal, type Reference, renamedIn } from '../class-index';
import type { Definition } from '../entries';
import type { ScriptEntry } from '../project-reader';
import { isPattern, knownLetters, matcherOf } from '../words';
import type { Found } from './finding';
import { describeLoss, fixesForLoss } from './ways-out';

const known = new WeakMap<ClassEntry, Rules>();

/** Uses of a class that no longer reach a rule for it, since one of the two has another name now. */
export function* find(index: ClassIndex, scripts?: ScriptEntry[]): Steps<Found[]> {
  const { project } = index;
  const severity = project.settings.scope && hasAdopted(project) ? 'error' : 'warning';
  const references =
    scripts?.flatMap((script) => index.referencesIn(script)) ??
    [...index.classes.values()].flatMap((entry) => entry.references);
  const reported = new Set<string>();
  const sure = references.flatMap((reference): Found[] => {
    if (reference.target?.kind === 'module') return [];
    const entry = index.classes.get(reference.name) as ClassEntry;
    const lost = memo(known, entry, () => new Rules(index, entry)).lostBy(reference);
    const [defined] = lost?.places() ?? [];
    if (!lost || !defined) return [];
    const isModule = lost.kind === 'module';
    if (!isModule) reported.add(lost.name);
    return [
      {
        ...(isInstalled(project.root, reference.use.place.file) ? defined : reference.use.place),
        severity: isModule ? 'warning' : severity,
        message: describeLoss(index, reference, lost, defined),
        fixes: (text) => fixesForLoss(index, reference, lost, text),
        keepsGlobal: isModule ? undefined : lost.name,
      },
    ];
  });
  // A linter would fail on a mere doubt.
  const doubts = scripts ? [] : yield* findDoubtful(index, reported);
  return [...sure, ...doubts.map((each): Found => ({ severity, ...each }))];
}

/** The definitions of one class. */
class Rules {
  private readonly name: string;
  private readonly global: Definition[];
  private readonly byFolder: Map<string, Definition>;
  private readonly isUsed: boolean;

  constructor(
    private readonly index: ClassIndex,
    entry: ClassEntry,
  ) {
    const { name, definitions } = entry;
    const scoped = renamedIn(entry);
    this.name = name;
    this.global = definitions.filter(isGlobal);
    this.byFolder = new Map(scoped.map((each) => [path.dirname(each.sheet), each]));
    this.isUsed = scoped.some((each) => index.isUsed(each));
  }

  lostBy(reference: Reference): Definition | undefined {
    const { use, target } = reference;
    if (isPattern(use.word) && knownLetters(use.word) === 0) return undefined;
    return target ? this.hiddenBy(reference, target) : this.renamedFor(reference);
  }

  /** The global rule that a class string loses, since its own scope defines the class too. */
  private hiddenBy({ use }: Reference, target: Definition): Definition | undefined {
    if (target.kind !== 'scoped' || !use.isSure || use.neighbours?.includes(`${this.name}:g`))
      return undefined;
    // Where the scope itself has both, the user has told them apart, or the element gets both names.
    const isInScope = ({ sheet }: Definition): boolean =>
      path.dirname(sheet) === path.dirname(target.sheet) &&
      this.index.sheetOf({ file: sheet, role: 'scoped' }) !== undefined;
    return this.global.some(isInScope) ? undefined : this.global[0];
  }

  /** The renamed rule that a use which stays as it is written was meant for. */
  private renamedFor({ use, script }: Reference): Definition | undefined {
    // `x:g` says that the user means another rule.
    if (use.way === 'global' && script) return undefined;
    const own = script && this.ownIn(script);
    const [any] = this.byFolder.values();
    const lost = own ?? any;
    // `[class*="icon"]` matches the new name too.
    if (!lost || (use.way === 'selector' && matcherOf(use.word)(lost.names))) return undefined;
    if (script && use.way === 'class string' && isPattern(use.word) && this.index.isServed(script, use.word))
      return undefined;
    if (this.global.length > 0 || mayBeTailwinds(this.index.project, this.name))
      return use.isSure && own?.kind === 'scoped' ? own : undefined;
    // Beside a module's class that is looked up, the same word is most often meant for another rule, or for a helper.
    const isMeant = lost.kind === 'scoped' || use.way === 'dom' || !this.index.isUsed(lost);
    if (use.isSure) return isMeant ? lost : undefined;
    // A string may equal a class by chance, so it counts only when nothing else uses the class.
    return isPattern(use.word) || this.isUsed ? undefined : any;
  }

  private ownIn({ file, imports }: ScriptEntry): Definition | undefined {
    const imported = imports.flatMap((each) => this.index.sheetOf(each)?.byName.get(this.name) ?? []);
    return imported.find((each) => !isGlobal(each)) ?? this.byFolder.get(path.dirname(file));
  }
}
