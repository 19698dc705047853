/** How each kind of input is asked for, the first time and again. Nothing here is recorded. */
import fs from 'node:fs';
import path from 'node:path';
import type { GlobOptions } from 'tinyglobby';
import { digest } from '../base/hash';
import { LIMITS } from '../base/limits';
import { lazy } from '../base/loading';
import { asOwn, type Input, type Kind, partsOf } from './inputs';
import { unsavedFiles, unsavedOf } from './unsaved';

const tinyglobby = lazy<typeof import('tinyglobby')>('tinyglobby');

/** Two edits may get one date if they are closer than a file system's tick, which is at most this. */
const TICK_MS = 2000;

export interface FolderEntry {
  name: string;
  type: 'file' | 'folder' | 'other';
}

interface Content {
  answer: string;
  size: number;
  bytes?: Buffer;
}

export type Glob = [pattern: string, options: GlobOptions & { cwd: string }];

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Changes with each edit. A path that has only just changed has none. */
function stampOf(stats: fs.Stats | undefined): string | undefined {
  if (!stats) return '';
  const isSettled = Date.now() - Math.max(stats.ctimeMs, stats.birthtimeMs) > TICK_MS;
  return isSettled ? `${stats.ino}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.size}` : undefined;
}

const digests = new Map<string, { stamp: string; answer: string }>();

/** The place of a file's input in a list, and the stamp that the file had. */
export type Digest = [input: number, stamp: string];

/** With these, another thread or process can check the same inputs without reading the files. */
export function digestsOf(inputs: Input[]): Digest[] {
  return inputs.flatMap((input, at): Digest[] => {
    const [kind, file, answer] = partsOf(input);
    const known = kind === 'file' || kind === 'package' ? digests.get(file) : undefined;
    return known?.answer === answer ? [[at, known.stamp]] : [];
  });
}

export function adoptDigests(inputs: Input[], given: Digest[]): void {
  for (const [at, stamp] of given) {
    const [, file, answer] = partsOf(inputs[at] as Input);
    if (!digests.has(file)) digests.set(file, { stamp, answer });
  }
}

/**
 * By content, so that a fresh checkout of the same sources finds its caches warm. `bytes` is set when that took a
 * read, which a caller that wants them need not repeat.
 */
export function contentOf(file: string): Content {
  const [saved, unsaved] = [savedContentOf(file), unsavedOf(file)];
  if (!unsaved || unsaved.answer === saved.answer) return saved;
  // A plugin reads the disk by itself, so saving must outdate what it has made.
  return { answer: `${unsaved.answer} ${saved.answer}`, size: unsaved.bytes.length, bytes: unsaved.bytes };
}

function savedContentOf(file: string): Content {
  const stats = statOf(file);
  if (!stats?.isFile()) return { answer: '', size: 0 };
  const { size } = stats;
  const stamp = stampOf(stats);
  const known = digests.get(file);
  if (known && known.stamp === stamp) return { answer: known.answer, size };
  let bytes: Buffer | undefined;
  try {
    if (size <= LIMITS.fileBytes) bytes = fs.readFileSync(file);
  } catch {
    // Whoever reads it next reports that.
  }
  const answer = bytes ? digest(bytes, 16) : `${stats.ctimeMs}:${size}`;
  if (stamp) digests.set(file, { stamp, answer });
  return { answer, size, bytes };
}

function typeOf(entry: fs.Stats | fs.Dirent): FolderEntry['type'] {
  return entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : 'other';
}

function followLinks(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    const folder = path.dirname(file);
    return folder === file ? file : path.join(followLinks(folder), path.basename(file));
  }
}

/** In an order that is the same on every system. */
export function entriesOf(folder: string): FolderEntry[] {
  const saved = savedEntriesOf(folder);
  const added = [...unsavedFiles()]
    .filter((file) => path.dirname(file) === folder)
    .map((file): FolderEntry => ({ name: path.basename(file), type: 'file' }))
    .filter(({ name }) => !saved.some((entry) => entry.name === name));
  return added.length > 0 ? [...saved, ...added].sort(byName) : saved;
}

const byName = (a: FolderEntry, b: FolderEntry): number => (a.name < b.name ? -1 : 1);
const listings = new Map<string, { stamp: string; entries: FolderEntry[] }>();

/** Each sheet looks for a PostCSS config in the folders above it, and one of those may hold thousands. */
function savedEntriesOf(folder: string): FolderEntry[] {
  const stamp = stampOf(statOf(folder));
  const known = listings.get(folder);
  if (known && known.stamp === stamp) return known.entries;
  try {
    const entries = fs
      .readdirSync(folder, { withFileTypes: true })
      .map((entry) => ({ name: entry.name, type: typeOf(entry) }))
      .sort(byName);
    if (stamp) listings.set(folder, { stamp, entries });
    return entries;
  } catch {
    return [];
  }
}

const globs = new Map<string, { files: string[]; folders: [folder: string, stamp: string | undefined][] }>();

/** `subject` is a `Glob` as JSON. It walks again only when a folder that it passed has changed. */
export function matchesOf(subject: string): string[] {
  const known = globs.get(subject);
  if (known?.folders.every(([folder, stamp]) => stamp !== undefined && stamp === stampOf(statOf(folder))))
    return known.files;
  const [pattern, options] = JSON.parse(subject) as Glob;
  const folders: [string, string | undefined][] = [];
  const readdirSync = (folder: string): fs.Dirent[] => {
    folders.push([folder, stampOf(statOf(folder))]);
    return fs.readdirSync(folder, { withFileTypes: true });
  };
  const files = tinyglobby()
    .globSync(pattern, { ...options, absolute: true, fs: { readdirSync: readdirSync as never } })
    .sort();
  globs.set(subject, { files, folders });
  return files;
}

export function summaryOf(list: unknown[]): string {
  return digest(JSON.stringify(list), 16);
}

const PROBES: Record<Kind, (subject: string) => string> = {
  file: (file) => contentOf(file).answer,
  package: (file) => contentOf(file).answer,
  entry(file) {
    const stats = statOf(file);
    return stats ? typeOf(stats) : unsavedOf(file) ? 'file' : '';
  },
  link(file) {
    const real = followLinks(file);
    return real === file ? '' : real;
  },
  listing: (folder) => summaryOf(entriesOf(folder)),
  glob: (subject) => summaryOf(matchesOf(subject)),
  matches: (subject) =>
    entriesOf(path.dirname(subject))
      .flatMap(({ name }) => (name.includes(path.basename(subject)) ? [name] : []))
      .join('/'),
  variable(name) {
    const value = name === '*' ? JSON.stringify(process.env) : process.env[name];
    // Caches get uploaded, and a variable may hold a secret.
    return value === undefined ? '' : digest(value, 16);
  },
  names: () => '',
  exports: () => '',
  reported: () => '',
  run: () => '',
};

export function probe(kind: Kind, subject: string): string {
  return asOwn(() => PROBES[kind](subject));
}

/** Whether the same question still has the same answer. */
export function holds(input: Input): boolean {
  const [kind, subject, answer] = partsOf(input);
  return probe(kind, subject) === answer;
}
