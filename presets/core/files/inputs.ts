/**
 * The record of what a result was made from. Each function of this folder that asks the disk or the environment
 * notes the question and its answer here, for whatever work is under way. So no feature reports its own inputs.
 */
import { eachStretch, runAsync, type Steps } from '../base/steps';

export type Kind =
  /** A file's content. */
  | 'file'
  /** The same for a manifest or a package's script, which users do not think of as a source. */
  | 'package'
  /** Whether a path is a file, a folder or nothing. */
  | 'entry'
  /** Where a path leads through links. */
  | 'link'
  | 'listing'
  | 'glob'
  /** The names in a folder that hold a word. */
  | 'matches'
  /** A variable of the environment, or with `*` all of them. */
  | 'variable'
  /** The table of short names. It is in the key of each cache, so it is never asked again. */
  | 'names'
  /** What a PostCSS config exports, which may depend on anything. Each run asks again, when it starts. */
  | 'exports'
  /** Made by code that is trusted to report what it read. A host may keep the result, and our own cache on disk for one run. */
  | 'reported'
  /** Made by a user's function or a compiler's plugin. No cache keeps the result beyond this run. */
  | 'run';

/** A question and its answer, as one string, which is cheap to merge and to store. An empty answer means "none". */
export type Input = `${Kind}\0${string}\0${string}`;

export const REPORTED: Input = 'reported\0\0';
export const THIS_RUN: Input = 'run\0\0';
export const SHORT_NAMES: Input = 'names\0\0';

export function partsOf(input: Input): [kind: Kind, subject: string, answer: string] {
  return input.split('\0') as [Kind, string, string];
}

export class Inputs {
  private readonly all = new Set<Input>();
  private unreported: Input[] = [];

  /** `report` hears of new inputs whenever a stretch of work ends, so a host watches them even if that work fails. */
  constructor(private readonly report?: (inputs: Input[]) => void) {}

  add(inputs: Iterable<Input>): void {
    for (const input of inputs) {
      if (this.report && !this.all.has(input)) this.unreported.push(input);
      this.all.add(input);
    }
  }

  flush(): void {
    if (this.unreported.length > 0) this.report?.(this.unreported.splice(0));
  }

  list(): Input[] {
    return [...this.all];
  }

  /** The files that were read. */
  files(): string[] {
    const read = this.list().map(partsOf);
    return [...new Set(read.filter(([kind, , answer]) => kind === 'file' && answer).map(([, file]) => file))];
  }
}

interface Scope {
  inputs?: Inputs;
  /** Whether the code that runs is not the preset's, so that what it reads is a hint. */
  isUsers: boolean;
}

let scope: Scope = { isUsers: false };

function within<T>(inner: Scope, work: () => T): T {
  const outer = scope;
  scope = inner;
  try {
    return work();
  } finally {
    scope = outer;
  }
}

export function note(inputs: Input[]): void {
  scope.inputs?.add(inputs);
}

/**
 * Runs synchronous work, and gives its inputs to `inputs` as well as to the work around it. What runs later, such
 * as a compiler's callback, must call this again.
 */
export function record<T>(inputs: Inputs, work: () => T): T {
  const outer = scope.inputs;
  try {
    return within({ inputs, isUsers: false }, work);
  } finally {
    if (outer !== inputs) {
      outer?.add(inputs.list());
      inputs.flush();
    }
  }
}

/** The same for work that may wait. */
export function recordSteps<T>(inputs: Inputs, steps: Steps<T>): Steps<T> {
  return eachStretch(steps, (stretch) => record(inputs, stretch));
}

export function recordAsync<T>(inputs: Inputs, steps: Steps<T>): Promise<T> {
  return runAsync(recordSteps(inputs, steps));
}

/** Runs work whose inputs are not those of the work around it. */
export function unrecorded<T>(work: () => T): T {
  return within({ isUsers: false }, work);
}

export function asUsers<T>(work: () => T): T {
  return within({ inputs: scope.inputs, isUsers: true }, work);
}

/** Runs the preset's own code, which notes what matters itself. */
export function asOwn<T>(work: () => T): T {
  return scope.isUsers ? within({ inputs: scope.inputs, isUsers: false }, work) : work();
}

export function isUsers(): boolean {
  return scope.isUsers;
}
