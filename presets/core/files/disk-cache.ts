import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { digest } from '../base/hash';
import { awaitOnce, canWait } from '../base/suspend';
import { type Cache, type Compute, computeEntry, type Entry } from './cache';
import { type Dependencies, isFresh } from './dependencies';
import { statOf } from './stat';
import { createOnce, tryWriting, writeWhole } from './write';

/** A lock only saves repeated work, so one that a killed process left behind is simply outwaited. */
const LOCK_MS = 3000;
const KEEP_MS = 7 * 24 * 60 * 60 * 1000;

/** Where a host's processes share results: the folder `name` in `cacheDir`. */
export interface CacheFolder {
  cacheDir: string;
  /** Changes with whatever makes all results void. It is costly, and asked for once. */
  name(): string;
}

/** A cache that the host's other processes read too. Without a folder it is only the one in memory. */
export class DiskCache {
  private folder?: string;

  constructor(
    private readonly memory: Cache,
    private readonly place?: CacheFolder,
  ) {}

  /** The value must survive JSON. With `takeTurns`, it waits for a process that is already working on it. */
  get<T>(key: string, into: Dependencies, compute: Compute<T>, takeTurns = true): T {
    return this.memory.get(key, into, (own) => {
      const file = this.fileFor(key);
      if (!file) return compute(own);
      const lock = `${file}.lock`;
      let entry = read<T>(file);
      if (!entry && takeTurns && canWait() && !awaitOnce(lock, 'a lock', () => acquire(lock)))
        entry = read<T>(file);
      if (entry) {
        own.merge(entry.snapshot);
        return entry.value;
      }
      try {
        entry = computeEntry(own, compute);
        tryWriting(() => writeWhole(file, JSON.stringify(entry)));
        return entry.value;
      } finally {
        tryWriting(() => fs.unlinkSync(lock));
      }
    });
  }

  /** The file that every process has for `key`. */
  fileFor(key: string): string | undefined {
    return this.place && path.join((this.folder ??= openFolder(this.place)), digest(key));
  }
}

function openFolder({ cacheDir, name }: CacheFolder): string {
  const own = name();
  tryWriting(() => removeOld(cacheDir, own));
  return path.join(cacheDir, own);
}

function removeOld(cacheDir: string, keep: string): void {
  for (const name of fs.readdirSync(cacheDir)) {
    const age = Date.now() - (statOf(path.join(cacheDir, name))?.mtimeMs ?? Infinity);
    if (name !== keep && age > KEEP_MS) fs.rmSync(path.join(cacheDir, name), { recursive: true });
  }
}

function read<T>(file: string): Entry<T> | undefined {
  if (!statOf(file)) return undefined;
  try {
    const entry = JSON.parse(fs.readFileSync(file, 'utf8')) as Entry<T>;
    return isFresh(entry.snapshot) ? entry : undefined;
  } catch {
    return undefined;
  }
}

/** True when this process should do the work; false, later, when another one has had its turn. */
function acquire(lock: string): boolean | Promise<boolean> {
  return createOnce(lock) || released(lock);
}

async function released(lock: string): Promise<false> {
  while (Math.abs(Date.now() - (statOf(lock)?.mtimeMs ?? 0)) < LOCK_MS) await delay(5);
  return false;
}
