import fs from 'node:fs';
import { statOf } from './probes';
import { inFolder, tryWriting } from './write';

/** A file of lists of strings, to which a host's processes append at once. Each reads what the others added. */
export class SharedLog<T extends string[]> {
  private offset = 0;

  constructor(readonly file: string) {}

  /** False when it cannot be written. */
  append(items: T[]): boolean {
    const lines = items.map((item) => `${JSON.stringify(item)}\n`).join('');
    return tryWriting(() => inFolder(this.file, () => fs.appendFileSync(this.file, `\n${lines}`)));
  }

  /** What was added since the last call. */
  readNew(): T[] {
    const size = statOf(this.file)?.size ?? 0;
    if (size <= this.offset) return [];
    const added = Buffer.alloc(size - this.offset);
    try {
      const descriptor = fs.openSync(this.file, 'r');
      fs.readSync(descriptor, added, 0, added.length, this.offset);
      fs.closeSync(descriptor);
    } catch {
      return [];
    }
    const whole = added.lastIndexOf('\n') + 1;
    this.offset += whole;
    return added
      .toString('utf8', 0, whole)
      .split('\n')
      .flatMap(parseLine<T>);
  }
}

function parseLine<T>(line: string): T[] {
  try {
    return line ? [JSON.parse(line) as T] : [];
  } catch {
    // A killed process may have left half a line.
    return [];
  }
}
