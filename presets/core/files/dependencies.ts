import { existsSync } from 'node:fs';
import { statOf } from './stat';

/** A path and its state on disk when it was read. An empty stamp means that it did not exist. */
export type Stamps = [path: string, stamp: string][];

export interface Snapshot {
  files: Stamps;
  folders: Stamps;
}

export interface DependencyListener {
  file(path: string, exists: boolean): void;
  folder(path: string): void;
}

function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.mtimeMs}:${stats.ctimeMs}:${stats.size}` : '';
}

export function isFresh({ files, folders }: Snapshot): boolean {
  const unchanged = ([path, stamp]: Stamps[number]): boolean =>
    stamp ? stampOf(path) === stamp : !existsSync(path);
  return files.every(unchanged) && folders.every(unchanged);
}

/** What a result was made from. Add a path before reading it, so that an edit in between is noticed. */
export class Dependencies {
  private readonly files = new Map<string, string>();
  private readonly folders = new Map<string, string>();

  /** The listener hears of each path at once, so a host still watches it when the work then fails. */
  constructor(private readonly listener?: DependencyListener) {}

  addFile(path: string, stamp?: string): void {
    if (this.files.has(path)) return;
    const known = stamp ?? stampOf(path);
    this.files.set(path, known);
    this.listener?.file(path, known !== '');
  }

  addFolder(path: string, stamp?: string): void {
    if (this.folders.has(path)) return;
    this.folders.set(path, stamp ?? stampOf(path));
    this.listener?.folder(path);
  }

  merge({ files, folders }: Snapshot): void {
    for (const [path, stamp] of folders) this.addFolder(path, stamp);
    for (const [path, stamp] of files) this.addFile(path, stamp);
  }

  snapshot(): Snapshot {
    return { files: [...this.files], folders: [...this.folders] };
  }

  existingFiles(): string[] {
    return [...this.files].filter(([, stamp]) => stamp).map(([path]) => path);
  }
}
