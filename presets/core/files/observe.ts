/**
 * Notes what code that is not the preset's reads: compilers, their plugins, and users' functions and files. They
 * call Node directly, so Node's own functions are wrapped for as long as such code runs, and then put back.
 */
import fs from 'node:fs';
import path from 'node:path';
import { SCRIPT } from '../base/languages';
import { NODE_MODULE, NODE_PROCESS } from '../base/loading';
import { staticFile } from '../base/own-package';
import { ask } from './ask';
import { asForeign, asOwn, Inputs, isForeign, type Kind, note, record, UNKNOWN, unrecorded } from './inputs';
import { resolveByNode } from './packages';

type Call = (this: unknown, ...args: never[]) => unknown;
type Patch = [owner: object, key: string, wrap: (original: never) => unknown];

/** Loads what foreign code requires. `native` does as Node would. */
export type RequireHook = (request: string, from: string, native: () => unknown) => unknown;

/**
 * The functions of the binding that lies under `node:fs`. Wrapping `fs` itself would miss each caller that keeps a
 * function of it, as Stylus's `json()` and Less's graceful-fs do.
 */
const BINDING_CALLS: Record<string, Kind> = {
  open: 'file',
  openFileHandle: 'file',
  readFileUtf8: 'file',
  access: 'entry',
  existsSync: 'entry',
  lstat: 'entry',
  stat: 'entry',
  readlink: 'link',
  realpath: 'link',
  readdir: 'listing',
  readdirRecursive: 'unknown',
};

let patches: Patch[] | undefined;
let isWatertight: boolean | undefined;
let requireHook: RequireHook | undefined;

/** Runs foreign code. What it goes on to do after returning a promise is out of sight. */
export function observe<T>(work: () => T, onRequire: RequireHook): T {
  if (!(isWatertight ??= unrecorded(seesReads))) note([UNKNOWN]);
  const result = patched(work, onRequire);
  if (typeof (result as PromiseLike<T> | undefined)?.then === 'function') note([UNKNOWN]);
  return result;
}

/** The binding is no public interface. On a Node that has changed it, nothing that foreign code makes is cached. */
function seesReads(): boolean {
  const file = staticFile('empty.css');
  const reads = [(): unknown => fs.readFileSync(file), (): unknown => fs.readFileSync(file, 'utf8')];
  return [...reads, (): unknown => fs.statSync(file)].every((read) => {
    const inputs = new Inputs();
    record(inputs, () => patched(read, (_request, _from, native) => native()));
    // Under Plug'n'Play the package lies in an archive, which Yarn keeps open.
    return inputs.list().length > 0 || file.includes('.zip');
  });
}

function patched<T>(work: () => T, onRequire: RequireHook): T {
  const outer = requireHook;
  const originals = (outer ? [] : (patches ??= createPatches())).map(([owner, key, wrap]) => {
    const original = Reflect.get(owner, key) as never;
    const wrapper = wrap(original);
    Reflect.set(owner, key, wrapper);
    return { owner, key, original, wrapper };
  });
  requireHook = onRequire;
  try {
    return asForeign(work);
  } finally {
    requireHook = outer;
    // The work may have put a hook of its own around a wrapper, which then stays, and does nothing.
    for (const { owner, key, original, wrapper } of originals)
      if (Reflect.get(owner, key) === wrapper) Reflect.set(owner, key, original);
  }
}

function createPatches(): Patch[] {
  const binding = fileBinding();
  return [
    ...Object.entries(BINDING_CALLS)
      .filter(([key]) => key in binding)
      .map(([key, kind]): Patch => [binding, key, before((file, flags) => noteCall(kind, file, flags))]),
    // Jest gives its sandbox a copy of `process`.
    ...Array.from(new Set([process, NODE_PROCESS]), (owner): Patch => [owner, 'env', watchVariables]),
    [NODE_MODULE.prototype, 'require', hookRequire],
    [NODE_MODULE, '_resolveFilename', hookResolve],
  ];
}

function fileBinding(): object {
  try {
    return (NODE_PROCESS as unknown as { binding(name: string): object }).binding('fs');
  } catch {
    return {};
  }
}

function before(listen: (first: unknown, second: unknown) => void): (original: Call) => Call {
  return (original) =>
    function (...args) {
      if (isForeign()) asOwn(() => listen(args[0], args[1]));
      return original.apply(this, args);
    };
}

function noteCall(kind: Kind, given: unknown, flags: unknown): void {
  if (typeof given === 'number') return;
  if (kind === 'file' && Number(flags) & (fs.constants.O_WRONLY | fs.constants.O_CREAT)) return;
  const file = path.resolve(
    String(given).replace(/^\\\\\?\\(UNC\\)?/, (_prefix, unc) => (unc ? '\\\\' : '')),
  );
  if (kind === 'unknown') note([UNKNOWN]);
  else ask(kind === 'file' && file.includes('node_modules') && SCRIPT.test(file) ? 'package' : kind, file);
}

function hookResolve(original: Call): Call {
  return function (...args) {
    const native = (): string => original.apply(this, args) as string;
    const from = (args[1] as Partial<NodeJS.Module> | undefined)?.filename;
    return from && isForeign()
      ? asOwn(() => resolveByNode(String(args[0]), path.dirname(from), native))
      : native();
  };
}

function hookRequire(original: Call): Call {
  return function (...args) {
    const hook = requireHook;
    const native = (): unknown => original.apply(this, args);
    const { filename } = this as Partial<NodeJS.Module>;
    return hook && filename && isForeign() ? asOwn(() => hook(String(args[0]), filename, native)) : native();
  };
}

function watchVariables(variables: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const read = (name: string | symbol): void => {
    if (isForeign() && typeof name === 'string') ask('variable', name);
  };
  return new Proxy(variables, {
    get: (target, name) => (read(name), Reflect.get(target, name) as unknown),
    has: (target, name) => (read(name), Reflect.has(target, name)),
    set: (target, name, value) => Reflect.set(target, name, value),
    // Whoever lists them all may use any, or hand them to another process.
    ownKeys: (target) => (isForeign() && note([UNKNOWN]), Reflect.ownKeys(target)),
  });
}
