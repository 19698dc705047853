import path from 'node:path';
import vm from 'node:vm';
import { StyleError } from '../base/errors';

// Jest's sandbox has a `require` of its own that cannot load ES modules, so this is always Node's.
const { createRequire } = (vm.runInThisContext('process') as NodeJS.Process).getBuiltinModule('node:module');

export function requireIn(folder: string): NodeJS.Require {
  return createRequire(path.join(folder, 'index.js'));
}

/** Loads a dependency when it is first needed. With the caller's `require`, `name` may be a relative path. */
export function lazy<T>(name: string, load: (name: string) => unknown = require): () => T {
  let loaded: T | undefined;
  return () => (loaded ??= load(name) as T);
}

/** The same for one that is or loads an ES module. */
export function lazyEsm<T>(name: string): () => T {
  return lazy(name, (request) => requireIn(__dirname)(request));
}

/** The path of `request` as seen from the first of `folders` that has it. */
export function findPackage(request: string, ...folders: string[]): string | undefined {
  for (const folder of folders) {
    try {
      return requireIn(folder).resolve(request);
    } catch {
      continue;
    }
  }
  return undefined;
}

const compilers = new Map<string, unknown>();

/** Loads the first installed compiler of `names`, which `file` needs. */
export function loadCompiler<T>(names: string[], root: string, file: string): T {
  const key = `${root}\0${names.join()}`;
  if (!compilers.has(key)) {
    const found = [root, __dirname]
      .flatMap((folder) => names.map((name) => findPackage(name, folder)))
      .find(Boolean);
    if (!found) {
      const name = names.includes('sass') ? 'sass' : names.at(-1);
      const reason = `this sheet needs the "${name}" package. Install it: npm install --save-dev ${name}`;
      throw new StyleError(reason, { root, file });
    }
    compilers.set(key, require(found));
  }
  return compilers.get(key) as T;
}
