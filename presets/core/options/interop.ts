/**
 * What an `import` makes of the exports that `require` gives. jiti's own answer differs from Node's: it takes any key
 * named `default`, as tokens often have, for the default export.
 */
import { types } from 'node:util';
import { NODE_MODULE } from '../base/loading';
import { isPlain } from './identity';

/** Options are compared by identity, so each import of a package must give the same object. */
const namespaces = new WeakMap<object, object>();

/** A module's default export, or else its named ones. */
export function mainExport(loaded: unknown): unknown {
  const module = loaded as { __esModule?: boolean; default?: unknown } | null;
  return module?.__esModule && 'default' in module ? module.default : loaded;
}

export const INTEROP_ID = 'scoped-styles:interop';

/** What the code from `withNodeInterop` calls. */
export const INTEROP = {
  requireByNode: (file: string): unknown => NODE_MODULE.createRequire(file)(file),
  markAsNamespace: (loaded: object): unknown => namespaces.set(loaded, loaded),
  namespaceOf,
  withDefault(request: string, loaded: unknown): object {
    if ('default' in namespaceOf(loaded)) return namespaceOf(loaded);
    throw new Error(
      `"${request}" has no default export. Import its names, or all of them with "import * as".`,
    );
  },
};

/** Puts those functions in place of Babel's helpers, in an ES module that Babel has made CommonJS. No line moves. */
export function withNodeInterop(code: string): string {
  const own = `require('${INTEROP_ID}')`;
  return code
    .replace(/\b_interopRequireDefault\((?=require\((".*?")\))/g, `${own}.withDefault($1, `)
    .replace(/(?<!function )\b_interopRequireWildcard\(/g, `${own}.namespaceOf(`)
    .replace(
      /^(?:#!.*\n)?"use strict";(?=\s*Object\.defineProperty\(exports, "__esModule")/,
      `$&${own}.markAsNamespace(exports);`,
    );
}

function namespaceOf(loaded: unknown): object {
  const whole = Object(loaded) as object;
  if (types.isModuleNamespaceObject(whole)) return whole;
  if (!namespaces.has(whole)) namespaces.set(whole, namespaceWith(whole, defaultOf(loaded)));
  return namespaces.get(whole) as object;
}

function namespaceWith(whole: object, main: unknown): object {
  // A proxy may not give another value for a frozen key.
  return new Proxy(Object.isFrozen(whole) ? { ...whole } : whole, {
    get: (target, key): unknown => (key === 'default' ? main : Reflect.get(target, key)),
    has: (target, key) => key === 'default' || key in target,
  });
}

/**
 * Where CommonJS was compiled from an ES module, TypeScript takes `exports.default` for its default, and Node takes
 * `exports`. People write for either, so both `plugin` and `plugin.default` work.
 */
function defaultOf(loaded: unknown): unknown {
  const main = mainExport(loaded);
  const canExtend =
    typeof main === 'function' || (typeof main === 'object' && main !== null && isPlain(main));
  if (main === loaded || !canExtend) return main;
  return new Proxy(main, {
    get: (target, key): unknown => Reflect.get(key in target ? target : (loaded as object), key),
  });
}
