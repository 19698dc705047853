import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { memo } from '../base/lists';
import { type Input, type Kind, partsOf } from './inputs';
import { entriesOf, probe, statOf } from './probes';
import { SharedLog } from './shared-log';
import { readOwn, tryWriting, writeWhole } from './write';

/** A running loader keeps its old value of these and enters it again, so while watching, each change counts once. */
const KEPT_BY_PROCESS: Kind[] = ['package', 'variable'];

/**
 * The inputs that a host cannot watch, such as links and variables. Loaders enter them here, and each run starts by
 * asking for them again. If one has changed, the snapshot starts a new, empty version. The version's name is part of the
 * key that the host's results depend on, so the host then drops what was made under the old one.
 */
export class Snapshot {
  private version?: { name: string; log: SharedLog<[Input]>; inputs: Set<Input> };
  /** The value that each input of those kinds had when it last invalidated the snapshot. */
  private readonly invalidatedBy = new Map<string, string>();

  constructor(private readonly folder: string) {}

  /** False when they cannot be kept. */
  enter(inputs: Input[]): boolean {
    const version = this.open();
    const added = inputs.filter((input) => !version?.inputs.has(input));
    return Boolean(version && (added.length === 0 || version.log.append(added.map((input) => [input]))));
  }

  /** The name of a version whose inputs all hold. A run that starts gives `isVoid`, for what only an earlier run could use. */
  check(isVoid?: (input: Input) => boolean): string {
    const version = this.open();
    const isWatching = !isVoid;
    let isStale = !version || (isVoid !== undefined && [...version.inputs].some(isVoid));
    for (const input of version?.inputs ?? []) {
      const [kind, subject, answer] = partsOf(input);
      const now = probe(kind, subject);
      if (now === answer || (isWatching && this.invalidatedBy.get(kind + subject) === now)) continue;
      if (KEPT_BY_PROCESS.includes(kind)) this.invalidatedBy.set(kind + subject, now);
      isStale = true;
    }
    return version && !isStale ? version.name : this.invalidate();
  }

  /** All else in the folder belongs to an old version, such as the key files of other options. */
  private invalidate(): string {
    const name = randomUUID();
    tryWriting(() => {
      const old = entriesOf(this.folder).filter((entry) => !/^current|\.tmp$/.test(entry.name));
      writeWhole(path.join(this.folder, name), '');
      writeWhole(path.join(this.folder, 'current'), name);
      for (const entry of old) fs.rmSync(path.join(this.folder, entry.name), { force: true });
    });
    return name;
  }

  private open(): Snapshot['version'] {
    const name = readOwn(path.join(this.folder, 'current'));
    const file = path.join(this.folder, name ?? '');
    if (!name || !statOf(file)) return undefined;
    if (this.version?.name !== name) this.version = { name, log: new SharedLog(file), inputs: new Set() };
    for (const [input] of this.version.log.readNew()) this.version.inputs.add(input);
    return this.version;
  }
}

const snapshots = new Map<string, Snapshot>();

export function snapshotIn(folder: string): Snapshot {
  return memo(snapshots, folder, () => new Snapshot(folder));
}
