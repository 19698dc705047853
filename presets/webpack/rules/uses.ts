import type { RuleSetRule } from 'webpack';
import { digest, splitQuery } from '../../core';

export interface Use {
  loader: string;
  options?: Record<string, unknown>;
  ident?: string;
}

type UseItem = string | Partial<Use> | ((info: object) => unknown) | UseItem[] | false | null | undefined;

/** Whether a use is of one of the loaders that `names` lists, by package name or by path. */
export function isLoader({ loader }: Use, names: string): boolean {
  const file = loader.replaceAll('\\', '/').split('/node_modules/').at(-1) ?? '';
  return new RegExp(`(^|/)(${names})(\\.[cm]?js)?($|/)`).test(file);
}

export function isNextsLoader({ loader }: Use): boolean {
  return /[\\/]next[\\/]dist[\\/]/.test(loader);
}

export function isCssLoader(use: Use): boolean {
  return isLoader(use, 'css-loader');
}

/** Whether a use turns CSS into a module: css-loader, or what Next may put in its place. */
export function loadsCss(use: Use): boolean {
  return isCssLoader(use) || isLoader(use, 'lightningcss-loader');
}

/** A rule's loaders as one list, whatever form it gives them in. A function is asked about `info`. */
export function usesOf(rule: RuleSetRule, info: object): Use[] {
  return flatten(
    (rule.use ?? (rule.loader && { loader: rule.loader, options: rule.options })) as UseItem,
    info,
  );
}

/** The rule with its loaders edited. Where the host chooses them for each request, so does the result. */
export function editUses(rule: RuleSetRule, name: string, edit: (uses: Use[]) => Use[]): RuleSetRule {
  if (!rule.use && !rule.loader) return rule;
  const { loader: _loader, options: _options, ...rest } = rule;
  if (![rule.use].flat().some((item) => typeof item === 'function'))
    return { ...rest, use: edit(usesOf(rule, {})) };
  // webpack finds the options of a function's result again by their ident, so each list needs its own.
  const use = (info: object): Use[] =>
    edit(usesOf(rule, info)).map((item, index) => ({
      ...item,
      ...(item.options && { ident: `scoped-styles-${name}-${index}-${identOf(item.options)}` }),
    }));
  return { ...rest, use };
}

function identOf(options: object): string {
  return digest(
    JSON.stringify(options, (key, value: unknown) =>
      key === 'project' || key === 'implementation' || key === 'plugins' ? undefined : value,
    ),
    8,
  );
}

function flatten(item: UseItem, info: object): Use[] {
  if (!item) return [];
  if (typeof item === 'function') return flatten(item(info) as UseItem, info);
  if (Array.isArray(item)) return item.flatMap((inner) => flatten(inner, info));
  const use = typeof item === 'string' ? { loader: item } : item;
  const [loader = '', query] = splitQuery(use.loader ?? '');
  const options = use.options ?? (query || undefined);
  if (typeof options !== 'string') return [{ ...use, loader }];
  return [{ loader, options: parseQuery((options as string).replace(/^\?/, '')) }];
}

function parseQuery(query: string): Record<string, unknown> {
  if (query.startsWith('{')) return JSON.parse(query) as Record<string, unknown>;
  const value = (text: string): unknown =>
    text === '' || text === 'true' ? true : text === 'false' ? false : text;
  return Object.fromEntries(Array.from(new URLSearchParams(query), ([key, text]) => [key, value(text)]));
}
