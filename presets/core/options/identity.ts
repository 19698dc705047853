import { types } from 'node:util';

const identities = new WeakMap<object, number>();
let nextIdentity = 0;

/** Text that is equal for equal data, where a function or a class instance equals only itself. */
export function identityOf(value: unknown): string {
  return describeValue(value, (opaque) => {
    if (!identities.has(opaque)) identities.set(opaque, nextIdentity++);
    return `#${identities.get(opaque)}`;
  });
}

export function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Data as text. `name` gives the text of what is no plain data. */
export function describeValue(
  value: unknown,
  name: (opaque: object) => string,
  parents: object[] = [],
): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return name(value);
  if (typeof value !== 'object' || value === null || types.isRegExp(value)) return String(value);
  if (!isPlain(value) || parents.includes(value) || parents.length > 64) return name(value);
  const inner = [...parents, value];
  const entries = Object.entries(value).map(([key, item]: [string, unknown]) => {
    const isCompiler = key === 'implementation' && typeof item === 'object' && item !== null;
    return `${key}:${isCompiler ? name(item) : describeValue(item, name, inner)}`;
  });
  return `${Array.isArray(value) ? '[' : '{'}${entries.join()}}`;
}
