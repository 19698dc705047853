/** Keeps a large project's entries in one file, so that the next command reads only what has changed. */
import path from 'node:path';
import { digest } from '../../core/base/hash';
import { readOwn, tryWriting, writeAmongLatest } from '../../core/files/write';
import type { Project } from '../../core/project/project';
import { type Key, lastingEntries, pack, unpack } from './parcel';

/** A smaller project is read sooner than that. */
const FEWEST = 200;
/** Making up to one entry in this many anew takes less time than writing all of them. */
const STALE_SHARE = 50;
/** One for each tool's set of options. */
const FILES_KEPT = 4;

export class StoredIndex {
  private readonly scripts = new Set<string>();
  private readonly values = new WeakSet<object>();
  private readonly file?: string;

  static of(project: Project): StoredIndex {
    return project.memo('stored index', () => new StoredIndex(project));
  }

  private constructor(private readonly project: Project) {
    const { root, host } = project;
    if (!host.indexDir) return;
    const { production, modulesByName } = host;
    this.file = path.join(
      host.indexDir,
      digest([root, project.fingerprint, production, modulesByName].join()),
    );
    const text = readOwn(this.file);
    // A broken file only costs time.
    tryWriting(() => {
      for (const [[kind, file], value] of text ? unpack(project, text) : []) {
        this.values.add(value as object);
        if (kind === 'strings') this.scripts.add(file);
      }
    });
  }

  /** Those of the scripts that neither the file nor an earlier call has had. */
  unmet(scripts: Iterable<string>): string[] {
    return [...scripts].filter((file) => !this.scripts.has(file) && this.scripts.add(file));
  }

  /** Call it at the end of a pass, with all that the pass has read. */
  save(keys: Key[]): void {
    const { file, project, values } = this;
    if (!file || keys.length < FEWEST) return;
    const entries = lastingEntries(project, keys);
    const fresh = entries.filter(([, { value }]) => !values.has(value as object));
    if (fresh.length * STALE_SHARE <= entries.length) return;
    for (const [, { value }] of fresh) values.add(value as object);
    writeAmongLatest(file, pack(entries), FILES_KEPT);
  }
}
