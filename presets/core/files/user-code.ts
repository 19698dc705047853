/** Runs a user's functions and a compiler's plugins. Nobody can say what they depend on, so their results last for one run. */
import path from 'node:path';
import { NODE_MODULE } from '../base/loading';
import { CODE_FOLDER } from '../base/own-package';
import { ask } from './ask';
import { listenToReads } from './hints';
import { asOwn, asUsers, note, THIS_RUN } from './inputs';
import { lookUpScript } from './look-up';
import { readOnlyAsSaved } from './unsaved';

let onPlugin: (() => void) | undefined;

export function callUser<T>(work: () => T): T {
  note([THIS_RUN]);
  return withHints(work);
}

/** For code whose result is checked in another way, so that it need not be kept for one run only. */
export function withHints<T>(work: () => T): T {
  const stop = listenToReads();
  try {
    return asUsers(work);
  } finally {
    stop();
  }
}

/** Runs a compiler, which may meet a plugin on its way. Its hooks then call `startPlugin`. */
export function mayRunPlugins<T>(root: string, compile: () => T): T {
  const outer = onPlugin;
  let stops: (() => void)[] | undefined;
  onPlugin = () => (stops ??= [listenToReads(), setModulesAside(root)]);
  try {
    return asUsers(compile);
  } finally {
    onPlugin = outer;
    for (const stop of stops ?? []) stop();
  }
}

export function startPlugin(): void {
  note([THIS_RUN]);
  onPlugin?.();
}

/** Whether a script is the project's, and may be edited while a host runs. */
export function isProjectScript(root: string, file: string): boolean {
  const own = file.startsWith(root + path.sep) ? file.slice(root.length) : file;
  return !own.includes('node_modules') && !file.startsWith(CODE_FOLDER) && !file.endsWith('.node');
}

/**
 * Node's cache of modules would keep an edited script's old values. So the project's scripts leave it until the
 * function that this gives is called. Those that have been loaded by then are noted, and leave it in their turn.
 */
export function setModulesAside(root: string): () => void {
  const { _cache: modules, _pathCache: paths = {} } = NODE_MODULE as unknown as {
    _cache: Record<string, unknown>;
    _pathCache?: Record<string, string>;
  };
  const take = (): [string, unknown][] =>
    Object.keys(modules)
      .filter((file) => isProjectScript(root, file))
      .map((file) => [file, [modules[file], Reflect.deleteProperty(modules, file)][0]]);
  const earlier = take();
  return () => {
    const loaded = new Set(take().map(([file]) => file));
    Object.assign(modules, Object.fromEntries(earlier));
    // Node also remembers which file a request has led to.
    for (const key in loaded.size > 0 ? paths : {})
      if (loaded.has(paths[key] as string)) Reflect.deleteProperty(paths, key);
    asOwn(() => loaded.forEach(noteScript));
  };
}

/** Notes a script that has been run, and the absence of those that a request without its extension would find first. */
export function noteScript(file: string): void {
  if (!file.endsWith('.json')) readOnlyAsSaved(file);
  ask('file', file);
  lookUpScript(file.replace(/([\\/]index)?\.\w+$/, ''));
}
