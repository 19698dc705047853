/**
 * Makes a host's cache follow the record of inputs. The host is given those that it can watch. The rest go into a
 * snapshot, and the host watches a key file in their place, whose text changes when one of them does.
 */
import path from 'node:path';
import { isInside, isInstalled } from '../core/base/paths';
import type { Steps } from '../core/base/steps';
import { type Input, Inputs, partsOf } from '../core/files/inputs';
import { snapshotIn } from '../core/files/snapshot';
import { keepUpToDate } from '../core/files/write';
import type { Project } from '../core/project/project';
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
    if (!snapshotIn(watch.snapshot).enter(unwatched)) context.cacheable(false);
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
  project.cache.epoch = undefined;
  const key = `${yield* shortNamesVersion(project)} ${snapshotIn(watch.snapshot).check(isWatching ? undefined : isVoid)}`;
  return { key, isKept: keepUpToDate(watch.keyFile, key) };
}

/** Whether a new run must not use what was made with this input. */
function isVoid(input: Input): boolean {
  const [kind, subject] = partsOf(input);
  const config = (): typeof import('../core/postcss/config') => require('../core/postcss/config');
  return kind === 'run' || (kind === 'exports' && config().hasOtherExports(subject));
}

function* shortNamesVersion(project: Project): Steps<string> {
  if (!project.usesShortNames) return '';
  // It loads PostCSS.
  const { namingOf } = require('../core/modules/naming') as typeof import('../core/modules/naming');
  return yield* namingOf(project).version();
}
