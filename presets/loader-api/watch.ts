/**
 * Makes a host's cache follow the record of inputs. The host is given those that it can watch. The rest go into a
 * snapshot, and the host watches a key file in their place, whose text changes when one of them does.
 */
import path from 'node:path';
import {
  cacheKey,
  enterInSnapshot,
  type Input,
  Inputs,
  isInside,
  isInstalled,
  keepUpToDate,
  partsOf,
  type Project,
  type Steps,
} from '../core';
import type { Context } from './context';

/** Plain data, since it goes to loaders in other processes. */
export interface Watch {
  snapshot: string;
  keyFile: string;
  /** The folder beyond which the host reads nothing. */
  within?: string;
  /** Set where a host may miss a change to an installed file, as webpack does while the package keeps its version. */
  trustsVersions?: boolean;
}

/** The record of one loader's work, which tells the host of each input. */
export function reportTo(context: Context, project: Project, watch: Watch): Inputs {
  return new Inputs((inputs) => {
    const unwatched = inputs.filter((input) => !giveToHost(context, project, watch, input));
    if (unwatched.length === 0) return;
    context.addDependency(watch.keyFile);
    if (!enterInSnapshot(watch.snapshot, unwatched)) context.cacheable(false);
  });
}

/** Whether the host will now notice a change of `input` by itself. */
function giveToHost(context: Context, { root, host }: Project, watch: Watch, input: Input): boolean {
  const [kind, subject, answer] = partsOf(input);
  if (kind === 'reported') return true;
  // While webpack watches, it would build such a module again after every edit. Turbopack ignores the call.
  if (kind === 'run' && context._compiler && !host.watching) return (context.cacheable(false), true);
  if (!['file', 'entry', 'listing'].includes(kind)) return false;
  if (watch.within && !isInside(watch.within, subject)) return false;
  const isPackage = isInstalled(root, subject);
  if (kind === 'listing') {
    // A host watches a folder whole, and the root holds its output.
    if (isPackage || isInside(subject, root)) return false;
    context.addContextDependency(subject);
    return true;
  }
  if (!answer) {
    // Most look-ups miss, and all sheets repeat them. Only a running host gains by hearing of each. Turbopack fails
    // if such a path becomes a folder.
    if (!host.watching || isPackage || !path.extname(subject)) return false;
    // The Turbopack of Next 16.2 ignores missing dependencies, and all versions watch a file that is not there yet.
    if (context._compiler) context.addMissingDependency(subject);
    else context.addDependency(subject);
    return true;
  }
  if (kind === 'entry' && answer !== 'file') return false;
  context.addDependency(subject);
  return !(isPackage && watch.trustsVersions);
}

/** Brings the key file up to date, before a host starts on the sources. `isKept` is false if it cannot be written. */
export function* renewKey(
  project: Project,
  watch: Watch,
  isWatching = false,
): Steps<{ key: string; isKept: boolean }> {
  const key = yield* cacheKey(project, watch.snapshot, isWatching);
  return { key, isKept: keepUpToDate(watch.keyFile, key) };
}
