import path from 'node:path';
import type { Compiler } from 'webpack';
import {
  configChanges,
  poll,
  type Project,
  runAsync,
  runSync,
  snapshotFolder,
  type Steps,
  warnOnce,
} from '../core';
import { renewKey, type Watch } from '../loader-api/watch';

const watches = new WeakMap<Project, Watch>();

/**
 * A cached module must depend on the key file that a later build renews. So the file is named by what names the
 * version of webpack's cache: the fingerprint, as it is when the config is made.
 */
export function createWatch(project: Project): Watch {
  const { cacheDir = '', production } = project.host;
  const snapshot = snapshotFolder(cacheDir, production ? 'webpack-build' : 'webpack-dev');
  const watch = {
    snapshot,
    keyFile: path.join(snapshot, `${project.fingerprint}.key`),
    trustsVersions: true,
  };
  watches.set(project, watch);
  return watch;
}

export function watchOf(project: Project): Watch {
  return watches.get(project) ?? createWatch(project);
}

/** Renews the key before each build, and starts a build when it changes while webpack watches. */
export function followKey(compiler: Compiler, project: Project, watch: Watch, name: string): void {
  let known: string | undefined;
  let built: string | undefined;
  let stop: (() => void) | undefined;

  function* hasChanged(): Steps<boolean> {
    const { key } = yield* renewKey(project, watch, stop !== undefined);
    if (key === known) return false;
    known = key;
    // Hosts do not watch their cache folder, so nothing else would tell webpack.
    compiler.inputFileSystem?.purge?.(watch.keyFile);
    return true;
  }
  const check = (): void => {
    if (configChanges(project))
      warnOnce("the preset's config has changed, and webpack's rules are made from it. Restart to apply it.");
    if (!compiler.watching?.running && runSync(hasChanged())) compiler.watching?.invalidate();
  };

  compiler.hooks.run.tapPromise(name, async () => {
    project.diskCache.startRun();
    await runAsync(hasChanged());
  });
  compiler.hooks.watchRun.tapPromise(name, async () => {
    if (!stop) project.diskCache.startRun();
    await runAsync(hasChanged());
    // Rspack looks again only at the files in this list.
    if ('rspack' in compiler && built !== undefined && built !== known)
      compiler.modifiedFiles = new Set([...(compiler.modifiedFiles ?? []), watch.keyFile]);
    built = known;
    stop ??= poll(check);
  });
  compiler.hooks.done.tap(name, () => (project.cache.epoch = undefined));
  compiler.hooks.watchClose.tap(name, () => (stop = void stop?.()));
}
