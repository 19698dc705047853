/** A walk over many files, written once for the tools that can wait for a compiler and for ESLint, which cannot. */
import { Inputs, record, recordAsync } from '../core/files/inputs';

/** It yields each piece of work that may have to wait, and is given that work's result or its error. */
export type Steps<T> = Generator<() => unknown, T, unknown>;

export function* step<T>(work: () => T): Steps<T> {
  return (yield work) as T;
}

/** `inputs` gets all that the steps read, also where they fail. */
export async function runSteps<T>(steps: Steps<T>, inputs = new Inputs()): Promise<T> {
  let next = record(inputs, () => steps.next());
  while (!next.done) {
    next = await recordAsync(inputs, next.value).then(
      (result) => record(inputs, () => steps.next(result)),
      (error: unknown) => record(inputs, () => steps.throw(error)),
    );
  }
  return next.value;
}

export function runStepsSync<T>(steps: Steps<T>, inputs = new Inputs()): T {
  return record(inputs, () => {
    let next = steps.next();
    while (!next.done) {
      let result: unknown;
      try {
        result = next.value();
      } catch (error) {
        next = steps.throw(error);
        continue;
      }
      next = steps.next(result);
    }
    return next.value;
  });
}
