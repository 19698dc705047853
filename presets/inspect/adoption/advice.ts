/** Which single change would let `adopt` scope the most classes. */
import path from 'node:path';
import { addTo } from '../../core/base/lists';
import { relativePath } from '../../core/base/paths';
import type { ClassIndex, Reference } from '../class-index';
import type { Definition } from '../entries';
import { isPattern } from '../words';
import type { KeptClass } from './plan';

export interface Advice {
  change: string;
  frees: string[];
}

/** What frees most comes first. A class that needs two kinds of change counts for neither. */
export function adviceFor(index: ClassIndex, kept: KeptClass[]): Advice[] {
  const { root } = index.project;
  const freed = new Map<string, string[]>();
  const importers = new Map<string, Set<string>>();
  for (const { name, kind, lost } of kept) {
    const own = index.classes.get(name)?.definitions.find((each) => each.kind === 'scoped') as Definition;
    const changes = new Set(lost?.map((reference) => changeFor(index, reference, own)));
    if (kind === 'unused') changes.add('Delete the rules that seem dead');
    const [change] = changes;
    if (!change || changes.size > 1) continue;
    addTo(freed, change, name);
    for (const { use } of lost?.filter(({ use }) => use.way === 'class string') ?? [])
      importers.set(change, (importers.get(change) ?? new Set()).add(relativePath(root, use.place.file)));
  }
  return Array.from(freed, ([change, frees]) => {
    const scripts = importers.get(change);
    return { change: scripts ? `${change} in ${[...scripts].sort().join(', ')}` : change, frees };
  }).sort((a, b) => b.frees.length - a.frees.length || (a.change < b.change ? -1 : 1));
}

function changeFor(
  index: ClassIndex,
  { use, script, inReach }: Reference,
  own: Definition,
): string | undefined {
  if (!script || inReach.length > 0) return undefined;
  if (use.way === 'class string') return `Import ${relativePath(index.project.root, own.sheet)}`;
  const mapsToIt =
    index.tableOf(script).has(own.name) || path.dirname(script.file) === path.dirname(own.sheet);
  if (!mapsToIt || !use.isSure) return undefined;
  if (use.way === 'attribute') return `Add "${use.taker}" to "classNames.attributes"`;
  const takesClasses = (use.way === 'dom' || use.way === 'key') && !isPattern(use.word);
  return takesClasses ? 'Write scoped() where a script names a class outside JSX' : undefined;
}
