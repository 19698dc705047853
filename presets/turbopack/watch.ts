import path from 'node:path';
import {
  isInside,
  openProject,
  type Options,
  poll,
  type Project,
  realPath,
  runSync,
  snapshotFolder,
} from '../core';
import { renewKey, type Watch } from '../loader-api/watch';

export interface WatchingHost {
  /** The folder beyond which Turbopack reads nothing, or one inside it. */
  root: string;
  /** Set where the host does not watch node_modules: a folder for generated files that it does watch. */
  watchedFolder?: string;
}

const polls = new Map<string, () => void>();

/**
 * Renews the key for a run that is about to start, and keeps doing so in dev. Gives what the loaders need for that.
 */
export function startWatch(
  project: Project,
  options: Options | undefined,
  { root: within, watchedFolder }: WatchingHost,
): { watch: Watch; key: string } {
  const { root, cacheDir = '', production } = project.host;
  const name = production ? 'turbopack-build' : 'turbopack-dev';
  const watch = {
    snapshot: snapshotFolder(cacheDir, name),
    // Turbopack refuses to read its own output folder.
    keyFile: path.join(
      watchedFolder ?? snapshotFolder(path.join(root, 'node_modules/.cache/scoped-styles')),
      `${name}.key`,
    ),
    within,
    trustsVersions: watchedFolder !== undefined,
  };
  const { key, isKept } = runSync(renewKey(project, watch));
  if (!production) {
    polls.get(watch.keyFile)?.();
    polls.set(
      watch.keyFile,
      poll(() => runSync(renewKey(openProject(options, project.host), watch, true))),
    );
  }
  // Through a linked node_modules, Turbopack might not see the file.
  const isSeen = isKept && isInside(within, realPath(watch.keyFile));
  return { watch, key: project.fingerprint + (isSeen ? '' : key) };
}
