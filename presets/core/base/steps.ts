/**
 * The one way to wait. Work that may meet a promise is a generator, so it is written once for the callers that can
 * wait, and for those that cannot: `compileSync`, Jest, `require`, Babel and ESLint. Read `yield*` as `await`.
 */
import { StyleError } from './errors';

export type Steps<T> = Generator<PromiseLike<unknown>, T, unknown>;

let isAsync = false;

/** Whether the steps that are running may wait. A compiler has a faster way for either case. */
export function canWait(): boolean {
  return isAsync;
}

export function isPromise<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof (value as Partial<PromiseLike<T>> | undefined)?.then === 'function';
}

/** Gives a value, or what its promise gives. `what` names its source for a caller that cannot wait. */
export function* wait<T>(what: string, value: T | PromiseLike<T>): Steps<T> {
  return (isAsync && isPromise(value) ? yield value : atOnce(what, value)) as T;
}

/** For a place that cannot wait. */
export function atOnce<T>(what: string, value: T | PromiseLike<T>): T {
  if (!isPromise(value)) return value;
  value.then(undefined, () => {});
  throw new StyleError(
    `${what} returned a promise, but compileSync, transformScript, Jest, Node and Babel cannot wait. Return the value itself.`,
  );
}

/** Steps that are done already. */
export function done<T>(value: T): Steps<T> {
  return wait('', value);
}

/** `Array.map`, one item after the other. */
export function* mapSteps<T, R>(items: Iterable<T>, work: (item: T) => Steps<R>): Steps<R[]> {
  const results: R[] = [];
  for (const item of items) results.push(yield* work(item));
  return results;
}

/** Has `around` run each stretch of the steps, from one wait to the next. */
export function* eachStretch<T>(steps: Steps<T>, around: <R>(stretch: () => R) => R): Steps<T> {
  let next = around(() => steps.next());
  while (!next.done) {
    let resume: () => typeof next;
    try {
      const value = yield next.value;
      resume = () => steps.next(value);
    } catch (error) {
      resume = () => steps.throw(error);
    }
    next = around(resume);
  }
  return next.value;
}

export function runSync<T>(steps: Steps<T>): T {
  // `wait` throws before it yields.
  return inMode(false, () => steps.next()).value as T;
}

export async function runAsync<T>(steps: Steps<T>): Promise<T> {
  const waiting = eachStretch(steps, (stretch) => inMode(true, stretch));
  let next = waiting.next();
  while (!next.done)
    next = await next.value.then(
      (value) => waiting.next(value),
      (error: unknown) => waiting.throw(error),
    );
  return next.value;
}

function inMode<T>(mayWait: boolean, work: () => T): T {
  const outer = isAsync;
  isAsync = mayWait;
  try {
    return work();
  } finally {
    isAsync = outer;
  }
}
