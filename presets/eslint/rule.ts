import path from 'node:path';
import { SCRIPT } from '../core/base/languages';
import { lazy } from '../core/base/loading';
import { linesOf, type Span, spanAt } from '../inspect/editing/edits';
import { LINT_RULES, type LintRule, RULES } from '../inspect/rules';
import type { Verdict } from './verdicts';
import type { Context, Rule } from './types';

// A config that only names the plugin loads no parser and no compiler.
const verdicts = lazy<typeof import('./verdicts')>('./verdicts', require);
/** Both rules ask for one script, one after the other. oxlint has one context for all scripts. */
let last: { file: string; source: string; verdict: Verdict; told: Set<LintRule> } | undefined;

export function ruleFor(rule: LintRule): Rule {
  return {
    meta: {
      type: 'problem',
      docs: { description: LINT_RULES[rule] },
      hasSuggestions: true,
      schema: [],
      messages: { text: '{{text}}' },
    },
    create: (context) => ({ Program: () => lint(context as Context, rule) }),
  };
}

function lint(context: Context, rule: LintRule): void {
  const { filename, physicalFilename, cwd, sourceCode } = context;
  // A block of code in Markdown has no sheets.
  if (!SCRIPT.test(filename) || filename !== physicalFilename) return;
  const file = path.resolve(cwd, filename);
  const source = sourceCode.text;
  if (last?.file !== file || last.source !== source || last.told.has(rule))
    last = { file, source, verdict: verdicts().verdictOn(file, source, cwd), told: new Set() };
  const { text, findings, failures } = last.verdict;
  const found = [
    ...(last.told.size === 0 ? failures : []),
    ...findings.filter(({ kind }) => RULES[kind]?.lint === rule),
  ];
  last.told.add(rule);
  if (found.length === 0) return;

  // The index has line feeds where the linter's text may have other line ends.
  const ends = [...source.matchAll(/\r\n?|\n/g)];
  const starts = [
    Number(source.startsWith('\ufeff')),
    ...ends.map(({ 0: end, index }) => index + end.length),
  ];
  const inSource = (offset: number): number => {
    const [line, column] = linesOf(text).positionOf(offset);
    return (starts[line] ?? 0) + column;
  };
  const rangeOf = ({ start, end }: Span): [number, number] => [inSource(start), inSource(end)];

  for (const finding of found) {
    const [start, end] = rangeOf(spanAt(text, finding));
    context.report({
      loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
      messageId: 'text',
      data: { text: finding.message },
      suggest: (finding.fixes?.(text) ?? []).map(({ title, edits }) => ({
        messageId: 'text',
        data: { text: title },
        fix: () =>
          edits.map((edit) => ({
            range: rangeOf(edit),
            text: edit.text.replaceAll('\n', ends[0]?.[0] ?? '\n'),
          })),
      })),
    });
  }
}
