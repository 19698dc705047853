import { stopIfWaiting } from '../base/suspend';
import { Dependencies, isFresh, type Snapshot } from './dependencies';

export interface Entry<T> {
  value: T;
  snapshot: Snapshot;
}

export type Compute<T> = (dependencies: Dependencies) => T;

export function computeEntry<T>(into: Dependencies | undefined, compute: Compute<T>): Entry<T> {
  const own = new Dependencies();
  try {
    const value = compute(own);
    stopIfWaiting();
    return { value, snapshot: own.snapshot() };
  } finally {
    into?.merge(own.snapshot());
  }
}

/** Results that hold until a file that they were made from changes. */
export class Cache {
  private readonly entries = new Map<string, Entry<unknown> & { epoch?: object }>();

  /** Stands for one pass of a host over the sources. Within it, each entry is checked against the disk once. */
  epoch?: object;

  get<T>(key: string, into: Dependencies | undefined, compute: Compute<T>): T {
    let entry = this.entries.get(key);
    if (entry && ((this.epoch && entry.epoch === this.epoch) || isFresh(entry.snapshot))) {
      into?.merge(entry.snapshot);
    } else {
      this.entries.set(key, (entry = computeEntry(into, compute)));
    }
    entry.epoch = this.epoch;
    return entry.value as T;
  }
}
