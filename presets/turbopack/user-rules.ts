/**
 * The user's own `turbopack.rules` for sheets. A sheet's names are needed in loaders that never get its text, so for a
 * sheet that the preset names, Turbopack is kept from these rules, and `loaders/user-loaders.ts` applies them.
 */
import { SHEET_EXTENSIONS } from '../core';

export type Condition =
  | string
  | { all?: Condition[]; any?: Condition[]; not?: Condition }
  | Partial<Record<'path' | 'query' | 'content' | 'contentType', string | RegExp>>;

export interface UserRule {
  loaders?: (string | { loader: string; options?: object })[];
  condition?: Condition;
  as?: string;
  type?: string;
}

const MAY_TAKE_SHEETS = new RegExp(`\\b(${SHEET_EXTENSIONS.join('|')})\\b|css\\b|\\*$`, 'i');

/** A user's rule may be a list of loaders, one item, or a list of items. */
export function itemsOf(rule: unknown): UserRule[] {
  const list = (rule ? [rule].flat() : []) as (string | object)[];
  const isLoader = (item: string | object): boolean => typeof item === 'string' || 'loader' in item;
  if (list.length > 0 && list.every(isLoader)) return [{ loaders: list as UserRule['loaders'] }];
  return list.map((item) => (isLoader(item) ? { loaders: [item] } : item) as UserRule);
}

/** `undefined` when there are none. */
export function sheetRulesOf(rules: Record<string, unknown> = {}): Record<string, UserRule[]> | undefined {
  const entries = Object.entries(rules)
    .map(([glob, rule]) => [glob, itemsOf(rule).filter((item) => isSheetRule(glob, item))] as const)
    .filter(([, items]) => items.length > 0);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The user's rules, where those for sheets leave out what `taken` matches. */
export function withoutTaken(rules: Record<string, unknown> = {}, taken: Condition): Record<string, unknown> {
  const narrow = (glob: string, item: UserRule): UserRule =>
    isSheetRule(glob, item)
      ? { ...item, condition: { all: [item.condition ?? [], { not: taken }].flat() } }
      : item;
  const narrowed = Object.keys(sheetRulesOf(rules) ?? {}).map((glob) => [
    glob,
    itemsOf(rules[glob]).map((item) => narrow(glob, item)),
  ]);
  return { ...rules, ...Object.fromEntries(narrowed) };
}

/** What the user's rules make something else than CSS of, such as a sheet's text. */
export function takenForOtherUse(rules: Record<string, unknown> = {}): Condition[] {
  return Object.entries(rules).flatMap(([glob, rule]) =>
    itemsOf(rule)
      .filter((item) => MAY_TAKE_SHEETS.test(glob) && !givesCss(item))
      .map(({ condition = [] }) => ({ all: [{ path: glob }, condition].flat() })),
  );
}

function givesCss({ as = '.css', type = 'css' }: UserRule): boolean {
  return MAY_TAKE_SHEETS.test(as) && type.startsWith('css');
}

/** Whether it may turn a sheet into a sheet. */
function isSheetRule(glob: string, rule: UserRule): boolean {
  return MAY_TAKE_SHEETS.test(glob) && Boolean(rule.loaders?.length) && givesCss(rule);
}
