/** What an `import` makes of the exports that `require` gives. */
import { types } from 'node:util';
import { isPlain } from './identity';

/** Options are compared by identity, so each import of a package must give the same object. */
const namespaces = new WeakMap<object, object>();

/** A module's default export, or else its named ones. */
export function mainExport(loaded: unknown): unknown {
  const module = loaded as { __esModule?: boolean; default?: unknown } | null;
  return module?.__esModule && 'default' in module ? module.default : loaded;
}

/** For the exports of a user's ES module, which runs as CommonJS. */
export function markAsNamespace(loaded: object): void {
  namespaces.set(loaded, loaded);
}

export function namespaceOf(loaded: unknown): object {
  const whole = Object(loaded) as object;
  if (types.isModuleNamespaceObject(whole)) return whole;
  if (!namespaces.has(whole)) namespaces.set(whole, withDefault(whole, defaultOf(loaded)));
  return namespaces.get(whole) as object;
}

function withDefault(whole: object, main: unknown): object {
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
