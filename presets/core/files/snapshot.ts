import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { memo } from '../base/lists';
import { type Input, type Kind, partsOf } from './inputs';
import { entriesOf, probe, statOf } from './probes';
import { SharedLog } from './shared-log';
import { readOwn, tryWriting, writeWhole } from './write';

/** A running loader enters the old answer again and again, so while watching, each change of these counts once. */
const KEPT_BY_PROCESS: Kind[] = ['package', 'variable'];

/**
 * The inputs that a host cannot watch, such as links and variables. Loaders enter them here, and each run starts by
 * asking for them again. If one has changed, the snapshot opens a new, empty page. The page's name is part of the key
 * that the host's results depend on, so the host then drops what was made under the old one.
 */
export class Snapshot {
  private page?: { name: string; log: SharedLog<[Input]>; inputs: Set<Input> };
  /** The answer that such a question had when it last turned a page. */
  private readonly acted = new Map<string, string>();

  constructor(private readonly folder: string) {}

  /** False when they cannot be kept. */
  enter(inputs: Input[]): boolean {
    const page = this.open();
    const added = inputs.filter((input) => !page?.inputs.has(input));
    return Boolean(page && (added.length === 0 || page.log.append(added.map((input) => [input]))));
  }

  /** The name of a page whose inputs all hold. A run that starts gives `isVoid`, for what only an earlier run could use. */
  check(isVoid?: (input: Input) => boolean): string {
    const page = this.open();
    const isWatching = !isVoid;
    let isStale = !page || (isVoid !== undefined && [...page.inputs].some(isVoid));
    for (const input of page?.inputs ?? []) {
      const [kind, subject, answer] = partsOf(input);
      const now = probe(kind, subject);
      if (now === answer || (isWatching && this.acted.get(kind + subject) === now)) continue;
      if (KEPT_BY_PROCESS.includes(kind)) this.acted.set(kind + subject, now);
      isStale = true;
    }
    return page && !isStale ? page.name : this.turn();
  }

  /** All else in the folder belongs to an old page, such as the key files of other options. */
  private turn(): string {
    const name = randomUUID();
    tryWriting(() => {
      const old = entriesOf(this.folder).filter((entry) => !/^current|\.tmp$/.test(entry.name));
      writeWhole(path.join(this.folder, name), '');
      writeWhole(path.join(this.folder, 'current'), name);
      for (const entry of old) fs.rmSync(path.join(this.folder, entry.name), { force: true });
    });
    return name;
  }

  private open(): Snapshot['page'] {
    const name = readOwn(path.join(this.folder, 'current'));
    const file = path.join(this.folder, name ?? '');
    if (!name || !statOf(file)) return undefined;
    if (this.page?.name !== name) this.page = { name, log: new SharedLog(file), inputs: new Set() };
    for (const [input] of this.page.log.readNew()) this.page.inputs.add(input);
    return this.page;
  }
}

const snapshots = new Map<string, Snapshot>();

export function snapshotIn(folder: string): Snapshot {
  return memo(snapshots, folder, () => new Snapshot(folder));
}
