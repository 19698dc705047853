/**
 * Core is written once, synchronously. Under `runAsync`, a step that meets a promise stops the attempt; when the
 * promise has settled the work starts again, and that step then answers from memory.
 */
import { StyleError } from './errors';

type Outcome = { value: unknown } | { error: unknown };

interface Attempt {
  outcomes: Map<string, Outcome>;
  pending?: Promise<unknown>;
}

let active: Attempt | undefined;

export async function runAsync<T>(work: () => T): Promise<T> {
  const outcomes = new Map<string, Outcome>();
  for (;;) {
    const outer = active;
    const attempt: Attempt = (active = { outcomes });
    try {
      const result = work();
      if (!attempt.pending) return result;
    } catch (error) {
      // Compilers wrap what their hooks throw, so the attempt tells a pause from a failure.
      if (!attempt.pending) throw error;
    } finally {
      active = outer;
    }
    await attempt.pending;
  }
}

export function canWait(): boolean {
  return active !== undefined;
}

/** Throws when the attempt is waiting, so that nothing half made is kept. */
export function stopIfWaiting(): void {
  if (active?.pending) throw new Error('waiting');
}

/** Runs `step` once for `key` over all attempts. `what` names it when a synchronous caller meets a promise. */
export function awaitOnce<T>(key: string, what: string, step: () => T | PromiseLike<T>): T {
  const attempt = active;
  const known = attempt?.outcomes.get(key);
  if (known) {
    if ('error' in known) throw known.error;
    return known.value as T;
  }
  stopIfWaiting();
  const result = step();
  if (typeof (result as PromiseLike<T> | undefined)?.then !== 'function') {
    stopIfWaiting();
    attempt?.outcomes.set(key, { value: result });
    return result as T;
  }
  const settled = Promise.resolve(result).then(
    (value) => attempt?.outcomes.set(key, { value }),
    (error: unknown) => attempt?.outcomes.set(key, { error }),
  );
  if (!attempt) {
    throw new StyleError(
      `${what} returned a promise, but compileSync, transformScript, Jest, Node and Babel cannot wait. Return the value itself.`,
    );
  }
  attempt.pending = settled;
  throw new Error('waiting');
}
