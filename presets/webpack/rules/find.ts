import type { Configuration, RuleSetRule } from 'webpack';
import { StyleError } from '../../core';
import { loadsCss } from './uses';
import { type Rules, RuleWalker } from './walk';

/** A config's rules, with those for sheets found among them. */
export interface StyleRules {
  all: Rules;
  forSheets: RuleSetRule[];
  /** Those of them that the preset has made. */
  created: RuleSetRule[];
  walker: RuleWalker;
}

/** `createRule` makes the rule for CSS when the config has none. `host` is a name for messages. */
export function findStyleRules(
  config: Configuration,
  root: string,
  host: string,
  createRule?: () => RuleSetRule,
): StyleRules {
  const walker = new RuleWalker(root);
  const given = (config.module?.rules ?? []) as Rules;
  const created = createRule && !takesCss(walker, given, false) ? [createRule()] : [];
  const all = [...given, ...created];
  const forSheets = walker.styleRules(all);
  if (takesCss(walker, all, true)) return { all, forSheets, created, walker };
  const native = forSheets.find(({ type }) => type?.startsWith('css'));
  throw new StyleError(
    native
      ? `${host}'s config has a rule of the type "${native.type}", but the preset needs css-loader to link names. ` +
          'Remove the rules of that type, and the preset makes its own.'
      : `${host}'s config has no rule to extend. The preset looked, at every depth of "rules" and "oneOf", for one ` +
          'that matches .css files and uses css-loader. Add such a rule before the preset is applied.',
  );
}

function takesCss(walker: RuleWalker, rules: Rules, byCssLoader: boolean): boolean {
  // A server's config may load only modules with css-loader.
  const names = byCssLoader ? ['a.css', 'a.module.css'] : ['a.css'];
  const chains = walker
    .styleRules(rules)
    .flatMap((rule) => names.flatMap((name) => walker.chains(rule, { name, query: '' })));
  return byCssLoader ? chains.flat().some(loadsCss) : chains.length > 0;
}
