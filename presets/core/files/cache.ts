import { memo } from '../base/lists';
import type { Steps } from '../base/steps';
import { type Input, Inputs, note, partsOf, record, recordSteps, THIS_RUN } from './inputs';
import { holds, probe } from './probes';

export interface Entry<T> {
  value: T;
  inputs: Input[];
}

export function* computeEntry<T>(steps: Steps<T>): Steps<Entry<T>> {
  const inputs = new Inputs();
  return { value: yield* recordSteps(inputs, steps), inputs: inputs.list() };
}

/** Each of these inputs that no longer holds, with its present answer. */
export function changesIn(inputs: Input[]): string[] {
  return inputs.flatMap((input) => {
    const [kind, subject, answer] = partsOf(input);
    const now = probe(kind, subject);
    return now === answer ? [] : [`${input} ${now}`];
  });
}

/** Results that hold until something that they were made from changes. */
export class Cache {
  private readonly entries = new Map<string, Entry<unknown> & { epoch?: object }>();
  private readonly forThisRun = new Set<string>();
  private readonly checked = new WeakMap<object, Set<Input>>();

  /** Stands for one pass of a host over the sources. Within it, each input is checked against the disk once. */
  epoch?: object;

  get<T>(key: string, compute: () => T): T {
    const known = this.find<T>(key);
    if (known) return known.value;
    const inputs = new Inputs();
    return this.keep(key, { value: record(inputs, compute), inputs: inputs.list() }, this.epoch);
  }

  /** The same for work that may wait. */
  *getSteps<T>(key: string, compute: () => Steps<T>): Steps<T> {
    // A file may change during a wait, so the result belongs to the pass in which it was begun.
    const { epoch } = this;
    const known = this.find<T>(key);
    return known ? known.value : this.keep(key, yield* computeEntry(compute()), epoch);
  }

  /** Takes a result from elsewhere. It is checked when it is first asked for. */
  offer(key: string, entry: Entry<unknown>): void {
    if (!this.current(key)) this.entries.set(key, entry);
  }

  /** The result that this pass has made or checked. */
  current(key: string): Entry<unknown> | undefined {
    const entry = this.entries.get(key);
    return this.epoch && entry?.epoch === this.epoch ? entry : undefined;
  }

  /** Starts such a pass. `unchanged` are the inputs that it need not check. */
  startPass(unchanged: Iterable<Input> = []): void {
    this.checked.set((this.epoch = {}), new Set(unchanged));
  }

  isFresh({ inputs }: Entry<unknown>): boolean {
    if (!this.epoch) return inputs.every(holds);
    const checked = memo(this.checked, this.epoch, () => new Set());
    return inputs.every((input) => checked.has(input) || (holds(input) && checked.add(input)));
  }

  /** Drops the results that last for one run. */
  startRun(): void {
    for (const key of this.forThisRun) this.entries.delete(key);
    this.forThisRun.clear();
    this.epoch = undefined;
  }

  clear(): void {
    this.entries.clear();
  }

  private find<T>(key: string): Entry<T> | undefined {
    const entry = this.entries.get(key);
    if (!entry || !((this.epoch && entry.epoch === this.epoch) || this.isFresh(entry))) return undefined;
    entry.epoch = this.epoch;
    note(entry.inputs);
    return entry as Entry<T>;
  }

  private keep<T>(key: string, entry: Entry<T>, epoch: object | undefined): T {
    this.entries.set(key, { value: entry.value, inputs: entry.inputs, epoch });
    if (entry.inputs.includes(THIS_RUN)) this.forThisRun.add(key);
    return entry.value;
  }
}
