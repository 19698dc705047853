/** Asking Rspack for a sheet's names costs as much as building the sheet. Where no loader can add a class, core foresees them. */
import type { RuleSetRule } from 'webpack';
import { type CssLoaderRule, familyOf } from '../core';
import type { Context } from '../loader-api/context';
import { holds } from './rules/conditions';
import { isInjector, ownLoader } from './rules/loader-chain';
import { isCssLoader, type Use, usesOf } from './rules/uses';
import { isRule, PATH_KEYS, type Rules } from './rules/walk';

const [NAMES, DESCRIBE, ...PASSIVE] = ['names', 'describe', 'exports', 'css', 'source', 'last'].map(
  (name) => ownLoader(name, {}).loader,
);

/** How a module of plain CSS is made. `undefined` if any rule that may take it has a loader of the user's, or PostCSS. */
export function plainRuleOf(
  context: Context,
  file: string,
  query: string,
): (CssLoaderRule & { coreNames: boolean }) | undefined {
  if (familyOf(file) !== 'css') return undefined;
  const info = { resource: file + query, realResource: file, resourceQuery: query, issuer: '' };
  const takes = (rule: RuleSetRule): boolean =>
    PATH_KEYS.every((key) => rule[key] === undefined || holds(rule[key], file) !== (key === 'exclude')) &&
    (rule.resourceQuery === undefined || holds(rule.resourceQuery, query)) &&
    (rule.mimetype === undefined || holds(rule.mimetype, ''));
  const usesIn = (rules: Rules = []): Use[] =>
    rules
      .filter(isRule)
      .filter(takes)
      .flatMap((rule) => [...usesOf(rule, info), ...usesIn(rule.rules), ...usesIn(rule.oneOf)]);
  const [naming, ...others] = usesIn(context._compiler?.options.module.rules as Rules).filter(
    (use) => !isPassive(use),
  );
  if (others.length > 0 || (naming?.loader !== NAMES && naming?.loader !== DESCRIBE)) return undefined;
  return { ...(naming?.options as unknown as CssLoaderRule), coreNames: naming?.loader === NAMES };
}

function isPassive(use: Use): boolean {
  const { loader } = use;
  return (
    PASSIVE.includes(loader) ||
    loader === 'builtin:lightningcss-loader' ||
    isCssLoader(use) ||
    isInjector(use)
  );
}
