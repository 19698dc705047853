import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { threadId } from 'node:worker_threads';
import { computeEntry, type Compute, type Entry } from './cache';
import { type Dependencies, isFresh } from './dependencies';
import { digest } from '../base/hash';
import { findPackage } from './packages';
import { statOf } from '../base/paths';
import type { Project } from '../project/project';
import { canWait, once } from '../base/suspend';

/** A lock only saves repeated work, so one that a killed process left behind is simply outwaited. */
const LOCK_MS = 3000;
const KEEP_MS = 7 * 24 * 60 * 60 * 1000;
const COMPILERS = ['less', 'sass', 'sass-embedded', 'stylus'];

/** Like `project.cache.get`, and shared with the host's other processes. The value must survive JSON. */
export function shared<T>(
  project: Project,
  key: string,
  into: Dependencies,
  compute: Compute<T>,
  takeTurns = true,
): T {
  return project.cache.get(key, into, (own) => {
    if (!project.host.cacheDir) return compute(own);
    const file = cacheFile(project, key);
    const lock = `${file}.lock`;
    let entry = read<T>(file);
    if (!entry && takeTurns && canWait() && !once(lock, 'a lock', () => acquire(lock))) entry = read<T>(file);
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

/** A file in the host's cache folder that belongs to these options, these compilers and this checkout. */
export function cacheFile(project: Project, key: string): string {
  const folder = project.memo('cache folder', () => {
    const { root, fingerprint, host } = project;
    const { cacheDir = '', production, sourceMaps } = host;
    const compilers = COMPILERS.map((name) => statOf(findPackage(name, root) ?? '')?.ctimeMs);
    const own = digest([root, fingerprint, production, sourceMaps, compilers].join('\0'));
    tryWriting(() => removeOld(cacheDir, own));
    return path.join(cacheDir, own);
  });
  return path.join(folder, digest(key));
}

function removeOld(cacheDir: string, keep: string): void {
  for (const name of fs.readdirSync(cacheDir)) {
    const age = Date.now() - (statOf(path.join(cacheDir, name))?.mtimeMs ?? Infinity);
    if (name !== keep && age > KEEP_MS) fs.rmSync(path.join(cacheDir, name), { recursive: true });
  }
}

/** Writes through a rename, so that no reader sees half a file. */
export function writeWhole(file: string, content: string): void {
  const draft = `${file}.${process.pid}-${threadId}.tmp`;
  inFolder(draft, () => fs.writeFileSync(draft, content));
  fs.renameSync(draft, file);
}

export function inFolder(file: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    write();
  }
}

/** A cache folder that cannot be written costs time, and must not fail a build. */
export function tryWriting(write: () => void): boolean {
  try {
    write();
    return true;
  } catch {
    return false;
  }
}

export function createOnce(file: string): boolean {
  return tryWriting(() => inFolder(file, () => fs.writeFileSync(file, '', { flag: 'wx' })));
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
