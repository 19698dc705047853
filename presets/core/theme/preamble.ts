import type { Preprocessor } from '../base/languages';
import { closureOf } from '../read/imported-texts';
import { Job } from '../read/sheet-reader';
import { topLevel } from '../syntax/masked-text';
import { resourcesFor } from './resources';
import { tokenVariables, type Variables } from './tokens';

/** What comes before and after a sheet's own text. */
export interface Preamble {
  tokens: Variables;
  before: string[];
  after: string[];
  /** The variables that tokens and resources set, with their signs. They win over a package's defaults. */
  names: Set<string>;
}

/** The group is a variable's name, at the start of a statement of `topLevel` text. */
export const VARIABLE: Record<Preprocessor, RegExp> = {
  sass: /(?<=(?:^|[;}])[ \t]*)(\$[\w\-\xa1-\uffff]+)(?=\s*:)/gm,
  less: /(?<=(?:^|[;}])[ \t]*)(@[\w-]+)(?=\s*:)/gm,
  stylus: /^([$\w-]+)(?=[ \t]*[?:]?=(?!=))/gm,
};

const NOTHING: Preamble = { tokens: new Map(), before: [], after: [], names: new Set() };
const preambles = new WeakMap<Job, Preamble>();

export function preambleOf(job: Job): Preamble {
  const preamble = preambles.get(job) ?? createPreamble(job);
  preambles.set(job, preamble);
  return preamble;
}

export function variablesIn(text: string, file: string, family: Preprocessor): string[] {
  return topLevel(text, file).match(VARIABLE[family]) ?? [];
}

function createPreamble(job: Job): Preamble {
  const { project, family, dependencies } = job;
  const tokens = tokenVariables(job);
  const resources = resourcesFor(project, job.file, family, dependencies);
  if (tokens.size + resources.length === 0) return NOTHING;
  // Pasting keeps a resource's paths as they are written, but would put it before a Sass sheet's `@use`.
  const placed = (injector: string): string[] =>
    resources
      .filter(({ group }) => group.injector === injector && (group.resolveUrl || family === 'sass'))
      .map(({ file }) => file);
  const before = placed('prepend');
  if (family === 'css') return { ...NOTHING, before, after: placed('append') };

  const declared = project.cache.get(`resource names ${before.join()}`, dependencies, (own) => {
    const reader = new Job(project, job.file, own, job.options);
    const texts = [...closureOf(reader, before, ({ rule }) => rule !== 'use')];
    // A package that a resource pulls in brings defaults, and those must not push other defaults aside.
    const chosen = texts.filter(
      ([file]) => family === 'sass' || before.includes(file) || !job.isInstalled(file),
    );
    return chosen.flatMap(([file, text]) => variablesIn(text, file, family));
  });
  const sign = family === 'less' ? '@' : '$';
  const names = new Set([...Array.from(tokens.keys(), (name) => sign + name), ...declared]);
  return { tokens, before, after: placed('append'), names };
}
