import fs from 'node:fs';
import path from 'node:path';
import { threadId } from 'node:worker_threads';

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
