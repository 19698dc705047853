import { types } from 'node:util';

/** Evaluates a rule's condition as webpack does. */
export function holds(condition: unknown, value: string): boolean {
  if (typeof condition === 'string') return condition === '' ? value === '' : value.startsWith(condition);
  if (typeof condition === 'function') return Boolean(condition(value));
  if (types.isRegExp(condition)) return value.search(condition) >= 0;
  if (Array.isArray(condition)) return condition.some((item) => holds(item, value));
  const { and = [], or, not } = condition as { and?: unknown[]; or?: unknown[]; not?: unknown };
  return and.every((item) => holds(item, value)) && (!or || holds(or, value)) && (!not || !holds(not, value));
}
