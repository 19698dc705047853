import { StyleError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { isObject } from '../options/schema';
import type { SheetReader } from '../read/sheet-reader';
import type { Dialect } from './dialect';
import { loadTokens } from './token-source';
import { formatValue, quote } from './token-values';

/** Variable names, without their sign, and values in one compiler's syntax. */
export type Variables = Map<string, string>;

export function declarations(variables: Variables, dialect: Dialect): string[] {
  return Array.from(variables, ([name, value]) => dialect.declare(dialect.sign + name, value));
}

/** The variables of the `tokens` option. */
export function tokenVariables({ project, family }: SheetReader, dialect: Dialect): Variables {
  if (!project.settings.tokens) return new Map();
  return project.cache.get(`token variables ${family}`, () => {
    const { values = {}, file } = loadTokens(project) ?? {};
    return toVariables(
      values,
      dialect,
      (reason) => new StyleError(reason, file ? { root: project.root, file } : undefined),
    );
  });
}

export function toVariables(tokens: object, dialect: Dialect, fail: (reason: string) => Error): Variables {
  const variables: Variables = new Map();

  /** Declares `value` if it has a name, and gives its text. */
  function visit(value: unknown, keys: string[], parents: unknown[], named: boolean): string | undefined {
    if (value === undefined || value === null || typeof value === 'function') return undefined;
    const label = keys.join('.');
    if (parents.includes(value)) throw fail(`the token "${label}" holds itself. Remove the cycle.`);
    if (parents.length > LIMITS.tokenDepth)
      throw fail(`the token "${label}" nests more than ${LIMITS.tokenDepth} deep. Flatten it.`);
    const text = format(value, keys, [...parents, value], named);
    if (text === undefined || !named || keys.length === 0) return text;
    const name = keys
      .join('-')
      .replace(/^[$@]/, '')
      .replace(/[^\w\-\xa1-\uffff]/g, '_')
      .replace(/^(?=-?\d)/, '_');
    if (variables.has(name))
      throw fail(`two tokens give the variable "${name}", one of them "${label}". Rename one.`);
    variables.set(name, text);
    return text;
  }

  function format(
    value: NonNullable<unknown>,
    keys: string[],
    parents: unknown[],
    named: boolean,
  ): string | undefined {
    if (Array.isArray(value)) {
      const list = value.flatMap((item) => visit(item, keys, parents, false) ?? []).join(', ');
      return list || quote('');
    }
    // A colour library's object says what it is.
    if (
      !isObject(value) ||
      (Object.getPrototypeOf(value) && String(value) !== '[object Object]' && keys.length > 0)
    ) {
      return formatValue(String(value), dialect);
    }
    const entries = Object.entries(value).flatMap(([key, item]): [string, string][] => {
      const text = visit(item, [...keys, key], parents, named);
      return text === undefined ? [] : [[quote(key), text]];
    });
    return dialect.map?.(entries);
  }

  visit(tokens, [], [], true);
  return variables;
}
