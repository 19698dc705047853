/** Finds a host's style rules by what they match and load, at any depth. */
import path from 'node:path';
import type { RuleSetRule } from 'webpack';
import { SHEET_EXTENSIONS } from '../../core';
import { holds } from './conditions';
import { type Use, usesOf } from './uses';

export type Rules = NonNullable<RuleSetRule['rules']>;

/** A request as rules see it: a file's name and a query. */
export interface Probe {
  name: string;
  query: string;
}

export const PATH_KEYS = ['test', 'include', 'exclude', 'resource'] as const;
const SHEET_NAMES = SHEET_EXTENSIONS.flatMap((extension) => [`a.${extension}`, `a.module.${extension}`]);
const OTHER_NAME = 'a.unknown';

export function isRule(rule: unknown): rule is RuleSetRule {
  return typeof rule === 'object' && rule !== null;
}

export class RuleWalker {
  constructor(private readonly root: string) {}

  /** Whether a rule picks sheets by their names. Such a rule is a style rule, with all that it holds. */
  isStyleRule(rule: RuleSetRule): boolean {
    const picks = (name: string): boolean => this.takesName(rule, name);
    return !rule.enforce && !picks(OTHER_NAME) && SHEET_NAMES.some(picks);
  }

  styleRules(rules: Rules): RuleSetRule[] {
    return rules.filter(isRule).flatMap((rule) => {
      if (this.isStyleRule(rule)) return [rule];
      return rule.enforce ? [] : this.styleRules([...(rule.rules ?? []), ...(rule.oneOf ?? [])]);
    });
  }

  /** Whether a rule takes files of this name, at least in some folders. */
  takesName(rule: RuleSetRule, name: string): boolean {
    const keys = PATH_KEYS.filter((key) => rule[key] !== undefined);
    return keys.every((key) => {
      const result = (file: string): boolean =>
        holds(rule[key], path.join(this.root, 'src', file)) !== (key === 'exclude');
      // An `include` or `exclude` that treats all names alike is about folders.
      const isAboutFolders = key !== 'test' && keys.length > 1 && ![...SHEET_NAMES, OTHER_NAME].some(result);
      return isAboutFolders || result(name);
    });
  }

  /** The lists of loaders that a request may get from a rule: several where they depend on who imports it. */
  chains(rule: RuleSetRule, probe: Probe): Use[][] {
    if (!this.takes(rule, probe)) return [];
    const resource = path.join(this.root, 'src', probe.name);
    const own = usesOf(rule, { resource, realResource: resource, resourceQuery: probe.query, issuer: '' });
    const choices = (rule.oneOf ?? []).filter(isRule).filter((inner) => this.takes(inner, probe));
    const certain = choices.findIndex(
      (inner) => !inner.issuer && !inner.issuerLayer && !inner.include && !inner.with,
    );
    const inner = [
      ...(rule.rules ?? []).filter(isRule),
      ...(certain < 0 ? choices : choices.slice(0, certain + 1)),
    ];
    return [own, ...inner.flatMap((child) => this.chains(child, probe))];
  }

  private takes(rule: RuleSetRule, { name, query }: Probe): boolean {
    return (
      this.takesName(rule, name) && (rule.resourceQuery === undefined || holds(rule.resourceQuery, query))
    );
  }
}
