import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { digest } from '../base/hash';
import { canWait, type Steps, wait } from '../base/steps';
import { type Cache, computeEntry, type Entry } from './cache';
import { note, REPORTED, THIS_RUN, unrecorded } from './inputs';
import { statOf } from './probes';
import { createOnce, readOwn, tryWriting, writeWhole } from './write';

/** A lock only saves repeated work. So it is outwaited, as it must be where two sheets compose each other. */
const LOCK_MS = 10_000;
const KEEP_MS = 7 * 24 * 60 * 60 * 1000;

/** The folder in `cacheDir` that does not age, since its snapshots serve every set of options. */
export const SNAPSHOTS = 'inputs';

/** Where a host's processes share results: the folder `name` in `cacheDir`. */
export interface CacheFolder {
  cacheDir: string;
  /** Changes with whatever makes all results void. It is costly, and asked for once. */
  name(): string;
  /** Whether the processes belong to a run that `announceRun` has announced. Else each is a run of its own. */
  sharesRun?: boolean;
}

type Stored<T> = Entry<T> & { run?: string };

const runFile = (cacheDir: string): string => path.join(cacheDir, SNAPSHOTS, 'run');

/** Lets the processes that are about to start share results that no later run may use. */
export function announceRun(cacheDir: string): void {
  tryWriting(() => writeWhole(runFile(cacheDir), randomUUID()));
}

/** A cache that the host's other processes read too. Without a folder it is only the one in memory. */
export class DiskCache {
  private folder?: string;
  private runId?: string;

  constructor(
    private readonly memory: Cache,
    private readonly place?: CacheFolder,
  ) {}

  /** The value must survive JSON. With `takeTurns`, it waits for a process that is already working on it. */
  get<T>(key: string, compute: () => Steps<T>, takeTurns = true): Steps<T> {
    return this.memory.getSteps(key, () => {
      const file = this.fileFor(key);
      return file ? this.share(file, compute, takeTurns && canWait()) : compute();
    });
  }

  /** For a process that builds more than once. */
  startRun(): void {
    this.memory.startRun();
    this.runId = undefined;
  }

  /** The file that every process has for `key`. */
  fileFor(key: string): string | undefined {
    return this.place && path.join((this.folder ??= openFolder(this.place)), digest(key));
  }

  private *share<T>(file: string, compute: () => Steps<T>, takeTurns: boolean): Steps<T> {
    const lock = `${file}.lock`;
    let entry = this.read<T>(file);
    const holdsLock = !entry && takeTurns && createOnce(lock, String(process.pid));
    try {
      if (!entry && takeTurns) {
        if (!holdsLock) yield* wait('a lock', released(lock));
        // Another process may also have finished just before the lock was taken.
        entry = this.read<T>(file);
      }
      if (entry) return (note(entry.inputs), entry.value);
      entry = yield* computeEntry(compute());
      const isForThisRun = entry.inputs.includes(THIS_RUN) || entry.inputs.includes(REPORTED);
      const stored: Stored<T> = isForThisRun ? { ...entry, run: this.run } : entry;
      tryWriting(() => writeWhole(file, JSON.stringify(stored)));
      return entry.value;
    } finally {
      if (holdsLock) tryWriting(() => fs.unlinkSync(lock));
    }
  }

  private get run(): string {
    const { sharesRun, cacheDir = '' } = this.place ?? {};
    return (this.runId ??= (sharesRun && readOwn(runFile(cacheDir))) || randomUUID());
  }

  private read<T>(file: string): Entry<T> | undefined {
    if (!statOf(file)) return undefined;
    try {
      const entry = JSON.parse(fs.readFileSync(file, 'utf8')) as Stored<T>;
      return (!entry.run || entry.run === this.run) && this.memory.isFresh(entry) ? entry : undefined;
    } catch {
      return undefined;
    }
  }
}

function openFolder({ cacheDir, name }: CacheFolder): string {
  const own = unrecorded(name);
  tryWriting(() => removeOld(cacheDir, own));
  return path.join(cacheDir, own);
}

function removeOld(cacheDir: string, keep: string): void {
  for (const name of fs.readdirSync(cacheDir)) {
    const age = Date.now() - (statOf(path.join(cacheDir, name))?.mtimeMs ?? Infinity);
    if (name !== keep && name !== SNAPSHOTS && age > KEEP_MS)
      fs.rmSync(path.join(cacheDir, name), { recursive: true });
  }
}

async function released(lock: string): Promise<void> {
  const isHeld = (): boolean =>
    Math.abs(Date.now() - (statOf(lock)?.mtimeMs ?? 0)) < LOCK_MS && isRunning(Number(readOwn(lock)));
  while (isHeld()) await delay(5);
}

/** A process that is killed leaves its files behind. */
export function isRunning(pid: number): boolean {
  return tryWriting(() => process.kill(pid || process.pid, 0));
}
