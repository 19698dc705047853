/** What a host's cache must follow beside the files that it watches. */
import path from 'node:path';
import type { Steps } from '../base/steps';
import { changesIn } from '../files/cache';
import { SNAPSHOTS } from '../files/disk-cache';
import { type Input, type Inputs, note, partsOf, record, THIS_RUN } from '../files/inputs';
import { snapshotIn } from '../files/snapshot';
import { shortNamesVersion } from '../names/scan';
import { findUnportable } from '../options/portable';
import type { Project } from '../project/project';

export function snapshotFolder(cacheDir: string, name = ''): string {
  return path.join(cacheDir, SNAPSHOTS, name);
}

/** For inputs that the host cannot watch. False when they cannot be kept. */
export function enterInSnapshot(folder: string, inputs: Input[]): boolean {
  return snapshotIn(folder).enter(inputs);
}

/** Text that changes with a short name, and with any input in the snapshot. */
export function* cacheKey(project: Project, folder: string, isWatching: boolean): Steps<string> {
  project.cache.epoch = undefined;
  return `${yield* shortNamesVersion(project)} ${snapshotIn(folder).check(isWatching ? undefined : isVoid)}`;
}

/** Whether a new run must not use what was made with this input. */
function isVoid(input: Input): boolean {
  const [kind, subject] = partsOf(input);
  const config = (): typeof import('../postcss/config') => require('../postcss/config');
  return kind === 'run' || (kind === 'exports' && config().hasOtherExports(subject));
}

/** For a rule whose css-loader may call a function of the options, out of core's sight. */
export function noteLoaderFunctions({ settings }: Project, inputs: Inputs): void {
  if (findUnportable([settings.modules, settings.cssLoader])) record(inputs, () => note([THIS_RUN]));
}

/** Empty while the config file and what it has read are as they were. Else it stands for their present state. */
export function configChanges({ configInputs }: Project): string {
  return changesIn(configInputs).join();
}
