/** A host's rules for scripts leave most of node_modules alone, and a package that ships as source needs them. */
import path from 'node:path';
import type { RuleSetCondition, RuleSetRule } from 'webpack';
import { isInstalled, type Project, SCRIPT } from '../../core';
import { holds } from './conditions';
import { isRule, type Rules } from './walk';

/** The rules, where each takes a script of `packages` if it would take one of that name in the app's `src`. */
export function withPackages(rules: Rules, project: Project): Rules {
  if (project.settings.packages.length === 0) return rules;
  const { root } = project.host;
  const isOwn = (file: string): boolean =>
    SCRIPT.test(file) && isInstalled(project.root, file) && !project.isForeign(file);
  const givesInApp = (condition: RuleSetCondition, answer: boolean) => (file: string) =>
    isOwn(file) && holds(condition, path.join(root, 'src', path.basename(file))) === answer;
  const widen = (rule: RuleSetRule): RuleSetRule => ({
    ...rule,
    ...(rule.include && { include: { or: [rule.include, givesInApp(rule.include, true)] } }),
    ...(rule.exclude && { exclude: { and: [rule.exclude, { not: givesInApp(rule.exclude, false) }] } }),
    ...(rule.rules && { rules: withPackages(rule.rules, project) }),
    ...(rule.oneOf && { oneOf: withPackages(rule.oneOf, project) }),
  });
  return rules.map((rule) => (isRule(rule) && !rule.enforce ? widen(rule) : rule));
}
