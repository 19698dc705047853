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

export function createOnce(file: string, content = ''): boolean {
  return tryWriting(() => inFolder(file, () => fs.writeFileSync(file, content, { flag: 'wx' })));
}

/** The text of a file that the preset wrote for itself, which is no input. */
export function readOwn(file: string): string | undefined {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

/** Leaves a file alone if it is right. It is dated back, or a watcher would take it for an edit made during the build. */
export function keepUpToDate(file: string, content: string): boolean {
  if (readOwn(file) === content) return true;
  const earlier = new Date(Date.now() - 60_000);
  return tryWriting(() => (writeWhole(file, content), fs.utimesSync(file, earlier, earlier)));
}

/** For a folder of cache files, of which only the `kept` latest stay. */
export function writeAmongLatest(file: string, content: string, kept: number): void {
  tryWriting(() => {
    writeWhole(file, content);
    const folder = path.dirname(file);
    const dated = fs
      .readdirSync(folder)
      .map((name) => ({ name, time: fs.statSync(path.join(folder, name)).mtimeMs }));
    for (const { name } of dated.sort((a, b) => b.time - a.time).slice(kept))
      fs.rmSync(path.join(folder, name));
  });
}
