/** An object literal. `extra` is one more property, as code. */
export function objectOf(names: Record<string, string>, extra = ''): string {
  // Written plainly, this key would set the prototype.
  const keyOf = (key: string): string => (key === '__proto__' ? '["__proto__"]' : JSON.stringify(key));
  const pairs = Object.entries(names).map(([key, value]) => `${keyOf(key)}:${JSON.stringify(value)}`);
  return `{${[...pairs, extra].filter(Boolean).join()}}`;
}
