/** The one table of findings, from which `check`, the lint rules and the language server take theirs. */
import { asMistake } from '../../core/base/errors';
import type { Steps } from '../../core/base/steps';
import type { ClassIndex } from '../class-index';
import type { ScriptEntry } from '../project-reader';
import { distinctFindings, type Finding, type Found } from './finding';

export const LINT_RULES = {
  'no-unknown-class': 'Disallow a misspelt class, and a lookup that its module lacks',
  'no-unreachable-class': 'Disallow a use of a class that does not reach its renamed rule',
};
export type LintRule = keyof typeof LINT_RULES;

interface Rule {
  /** A linter's config names its rules, and must load no parser by that. `find` may be given the scripts to look at. */
  load(): { find(index: ClassIndex, scripts?: ScriptEntry[]): Found[] | Steps<Found[]> };
  /** Unless a finding has its own. */
  severity: Finding['severity'];
  lint?: LintRule;
  /** Whether an editor fades the text out. */
  isUnnecessary?: boolean;
  /** Set where it does not hold for short names. */
  needsLongNames?: boolean;
}

/** By the `kind` of their findings. */
export const RULES: Record<string, Rule> = {
  invalid: { load: () => require('./invalid'), severity: 'error' },
  typo: { load: () => require('./typos'), severity: 'error', lint: 'no-unknown-class' },
  missing: { load: () => require('./missing'), severity: 'error', lint: 'no-unknown-class' },
  unreachable: { load: () => require('./unreachable'), severity: 'warning', lint: 'no-unreachable-class' },
  unrewritten: { load: () => require('./unrewritten'), severity: 'error' },
  layer: { load: () => require('./layers'), severity: 'warning' },
  unused: { load: () => require('./unused'), severity: 'warning', isUnnecessary: true },
  scopable: { load: () => require('../adoption/scopable'), severity: 'warning' },
  shared: { load: () => require('../adoption/shared'), severity: 'warning' },
  repeated: { load: () => require('./repeated'), severity: 'warning' },
  dropped: { load: () => require('./dropped'), severity: 'warning', needsLongNames: true },
};

/** What `check` reports, or with `linted` what the lint rules do for that script. */
export function* findAll(index: ClassIndex, linted?: ScriptEntry): Steps<Finding[]> {
  const { findingOf } = require('./invalid') as typeof import('./invalid');
  const lists: Finding[][] = [];
  for (const [kind, { load, severity, lint }] of Object.entries(RULES)) {
    try {
      const found = linted && !lint ? [] : load().find(index, linted && [linted]);
      lists.push((Array.isArray(found) ? found : yield* found).map((each) => ({ severity, kind, ...each })));
    } catch (error) {
      if (linted) throw error;
      lists.push([findingOf(asMistake(error), index.project.root)]);
    }
  }
  return distinctFindings(lists.flat());
}
