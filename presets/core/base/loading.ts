import path from 'node:path';
import vm from 'node:vm';

// Jest's sandbox has a `require` of its own that cannot load ES modules, so these are always Node's.
export const NODE_PROCESS = vm.runInThisContext('process') as NodeJS.Process;
export const NODE_MODULE = NODE_PROCESS.getBuiltinModule('node:module');

export function requireIn(folder: string): NodeJS.Require {
  return NODE_MODULE.createRequire(path.join(folder, 'index.js'));
}

/** Loads a dependency when it is first needed. With the caller's `require`, `name` may be a relative path. */
export function lazy<T>(name: string, load: (name: string) => unknown = require): () => T {
  let loaded: T | undefined;
  return () => (loaded ??= load(name) as T);
}

/** The same for one that is or loads an ES module. */
export function lazyEsm<T>(name: string): () => T {
  return lazy(name, (request) => {
    const native = requireIn(__dirname);
    try {
      return native(request);
    } catch (error) {
      // Under Yarn Plug'n'Play, an older Node's `require` cannot follow an ES module's imports.
      if (!NODE_PROCESS.versions.pnp || request === 'jiti') throw error;
      const { createJiti } = native('jiti') as typeof import('jiti');
      return createJiti(__filename, { interopDefault: false, moduleCache: false })(native.resolve(request));
    }
  });
}
