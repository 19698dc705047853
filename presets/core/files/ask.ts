/** The questions that core may put to the disk and the environment. Each is recorded. */
import fs from 'node:fs';
import path from 'node:path';
import { asOwn, type Kind, note } from './inputs';
import { contentOf, entriesOf, type FolderEntry, type Glob, matchesOf, probe, summaryOf } from './probes';

export function ask(kind: Kind, subject: string): string {
  // No path holds a NUL, and it separates the parts of an input.
  if (subject.includes('\0')) return '';
  const answer = probe(kind, subject);
  note([`${kind}\0${subject}\0${answer}`]);
  return answer;
}

export function isFile(file: string): boolean {
  return ask('entry', file) === 'file';
}

export function isFolder(file: string): boolean {
  return ask('entry', file) === 'folder';
}

export function exists(file: string): boolean {
  return ask('entry', file) !== '';
}

/** Resolves links, as bundlers do, also in the folders of a file that exists only in memory. */
export function realPath(file: string): string {
  return ask('link', file) || file;
}

/** It is noted before it is read, so that an edit in between is noticed. `checkSize` may refuse it. */
export function readBytes(
  file: string,
  kind: 'file' | 'package' = 'file',
  checkSize?: (size: number) => void,
): Buffer {
  return asOwn(() => {
    const { answer, size, bytes } = contentOf(file);
    note([`${kind}\0${file}\0${answer}`]);
    checkSize?.(size);
    return bytes ?? fs.readFileSync(file);
  });
}

/** Sorted by name, and empty for a folder that does not exist. */
export function listFolder(folder: string): FolderEntry[] {
  const entries = asOwn(() => entriesOf(folder));
  note([`listing\0${folder}\0${summaryOf(entries)}`]);
  return entries;
}

/** The names in a folder that hold `word`. It is one question where a file may have many names. */
export function namesWith(folder: string, word: string): string[] {
  return ask('matches', path.join(folder, word)).split('/').filter(Boolean);
}

/** Sorted absolute paths. Only they are recorded, so a file that does not match changes nothing. */
export function glob(...search: Glob): string[] {
  const subject = JSON.stringify(search);
  const files = asOwn(() => matchesOf(subject));
  note([`glob\0${subject}\0${summaryOf(files)}`]);
  return files;
}

export function variable(name: string): string | undefined {
  ask('variable', name);
  return process.env[name];
}
