import path from 'node:path';
import { isInside } from '../core/base/paths';
import { realPath } from '../core/files/ask';
import { LEDGERS, startRun } from '../core/files/disk-cache';
import type { Options } from '../core/options/types';
import type { Project } from '../core/project/project';
import { openProject } from '../core/setup/open-project';
import { poll, renewKey, type Watch } from '../loader-api/watch';

const polls = new Map<string, () => void>();

/**
 * Renews the key for a run that is about to start, and keeps doing so in dev. `within` is Turbopack's root. Gives
 * what the loaders need for that.
 */
export function startWatch(
  project: Project,
  options: Options | undefined,
  within: string,
): { watch: Watch; key: string } {
  const { root, cacheDir = '', production } = project.host;
  const name = production ? 'turbopack-build' : 'turbopack-dev';
  const watch = {
    ledger: path.join(cacheDir, LEDGERS, name),
    // Turbopack refuses to read its own output folder.
    keyFile: path.join(root, 'node_modules/.cache/scoped-styles', LEDGERS, `${name}.key`),
    within,
  };
  startRun(cacheDir);
  const { key, isKept } = renewKey(project, watch);
  if (!production) {
    polls.get(watch.keyFile)?.();
    polls.set(
      watch.keyFile,
      poll(() => renewKey(openProject(options, project.host), watch, true)),
    );
  }
  // Through a linked node_modules, Turbopack might not see the file.
  const isSeen = isKept && isInside(within, realPath(watch.keyFile));
  return { watch, key: project.fingerprint + (isSeen ? '' : key) };
}
