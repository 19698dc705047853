import type { RuleSetRule } from 'webpack';
import { type Project, SHEET } from '../../core';
import { holds } from './conditions';
import { extendUses } from './loader-chain';
import { editUses } from './uses';
import type { Variant } from './variants';
import { isRule, PATH_KEYS, type Rules, type RuleWalker } from './walk';

/**
 * Puts a copy of each style rule before it for every variant that it is the model of. The copies take all sheets,
 * and keep the host's order, conditions and loaders.
 */
export function deriveRules(
  rules: Rules,
  variants: Variant[],
  walker: RuleWalker,
  project: Project,
  isOneOf = false,
): Rules {
  const styleRules = rules.filter(isRule).filter((rule) => walker.isStyleRule(rule));
  const isModelOf = (rule: RuleSetRule, { model, isForOtherRules, hostCompiles }: Variant): boolean =>
    isForOtherRules
      ? hostCompiles &&
        walker.takesName(rule, model.name) &&
        !variants.some((other) => walker.chains(rule, other.model).length > 0)
      : walker.chains(rule, model).length > 0;
  const copies = (rule: RuleSetRule, native: boolean): RuleSetRule[] =>
    variants
      .filter((variant) => variant.isNative === native && isModelOf(rule, variant))
      .map((variant) => narrow(copy(rule, variant, project), variant));

  return rules.flatMap((rule): Rules => {
    if (!isRule(rule) || rule.enforce) return [rule];
    if (!styleRules.includes(rule)) {
      const inner = (key: 'rules' | 'oneOf'): RuleSetRule =>
        rule[key] ? { [key]: deriveRules(rule[key], variants, walker, project, key === 'oneOf') } : {};
      return [rule.rules || rule.oneOf ? { ...rule, ...inner('rules'), ...inner('oneOf') } : rule];
    }
    // A request in disguise must come before all the rules that would take it as it is.
    const first = rule === styleRules[0] ? styleRules.flatMap((model) => copies(model, false)) : [];
    // In a `oneOf` the copies hide the original. Elsewhere every rule that matches applies.
    const original = isOneOf
      ? rule
      : { ...rule, exclude: rule.exclude ? [rule.exclude, SHEET].flat() : SHEET };
    return [...first, ...copies(rule, true), original];
  });
}

function copy(rule: RuleSetRule, variant: Variant, project: Project): RuleSetRule {
  const result = editUses(rule, variant.name, (uses) => extendUses(uses, variant, project));
  const copied: RuleSetRule = { ...result };
  for (const key of PATH_KEYS) {
    if (rule[key] !== undefined) copied[key] = (file: string) => holds(rule[key], variant.disguise(file));
  }
  for (const key of ['rules', 'oneOf'] as const) {
    if (rule[key]) copied[key] = rule[key].filter(isRule).map((inner) => copy(inner, variant, project));
  }
  // A scope's sheet is imported for its effect alone.
  return variant.role === 'scoped' && copied.use ? { ...copied, sideEffects: true } : copied;
}

function narrow(rule: RuleSetRule, { takesFile, takesQuery }: Variant): RuleSetRule {
  const key = rule.resource ? 'resource' : 'test';
  const { [key]: test, resourceQuery } = rule;
  return {
    ...rule,
    [key]: (file: string) => takesFile(file) && (test === undefined || holds(test, file)),
    resourceQuery: (query: string) =>
      takesQuery(query) && (resourceQuery === undefined || holds(resourceQuery, query)),
  };
}
