import { stopIfWaiting } from '../base/suspend';
import { type Input, Inputs, note, record } from './inputs';
import { holds } from './probes';

export interface Entry<T> {
  value: T;
  inputs: Input[];
}

export function computeEntry<T>(compute: () => T): Entry<T> {
  const inputs = new Inputs();
  const value = record(inputs, compute);
  stopIfWaiting();
  return { value, inputs: inputs.list() };
}

/** Results that hold until something that they were made from changes. */
export class Cache {
  private readonly entries = new Map<string, Entry<unknown> & { epoch?: object }>();
  private readonly checked = new WeakMap<object, Set<Input>>();

  /** Stands for one pass of a host over the sources. Within it, each input is checked against the disk once. */
  epoch?: object;

  get<T>(key: string, compute: () => T): T {
    let entry = this.entries.get(key);
    if (entry && ((this.epoch && entry.epoch === this.epoch) || this.isFresh(entry))) note(entry.inputs);
    else this.entries.set(key, (entry = computeEntry(compute)));
    entry.epoch = this.epoch;
    return entry.value as T;
  }

  /** Starts such a pass. `unchanged` are the inputs that it need not check. */
  startPass(unchanged: Iterable<Input> = []): void {
    this.checked.set((this.epoch = {}), new Set(unchanged));
  }

  isFresh({ inputs }: Entry<unknown>): boolean {
    if (!this.epoch) return inputs.every(holds);
    const checked = this.checked.get(this.epoch) ?? new Set();
    this.checked.set(this.epoch, checked);
    return inputs.every((input) => checked.has(input) || (holds(input) && checked.add(input)));
  }

  clear(): void {
    this.entries.clear();
  }
}
