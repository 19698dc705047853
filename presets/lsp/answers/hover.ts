import path from 'node:path';
import { type Hover, MarkupKind } from 'vscode-languageserver';
import { formatPlace } from '../../core/base/errors';
import { relativePath } from '../../core/base/paths';
import { mapSteps, runAsync, type Steps } from '../../core/base/steps';
import { moduleNamer, scopeNamer } from '../../core/names';
import type { Project } from '../../core/project/project';
import type { ClassIndex } from '../../inspect/class-index';
import { composedBy, mappedAt, sheetBehind } from '../../inspect/editing/subject';
import { type Definition, finalOf, placeOf } from '../../inspect/entries';
import { rulesOf } from '../../inspect/sheets/rules-of';
import { isPattern } from '../../inspect/words';
import type { Question } from '../messages';
import { rangeOf, type Reading } from './reading';

const MOST_RULES = 20;
const MOST_CLASSES = 8;

interface Style {
  kind: MarkupKind;
  code(text: string): string;
  block(css: string): string;
  rule: string;
}

const MARKDOWN: Style = { kind: MarkupKind.Markdown, code: markCode, block: markBlock, rule: '\n\n---\n\n' };
const PLAIN: Style = { kind: MarkupKind.PlainText, code: String, block: String, rule: '\n\n' };

export async function hover(reading: Reading, question: Question): Promise<Hover | null> {
  const { cursor, index } = (await reading.near(question)) ?? {};
  if (!cursor?.word || !index) return null;
  const definitions = mappedAt(index, cursor);
  const sheet = cursor.imported && index.sheetOf(cursor.imported);
  const value = sheet?.exports[sheet.keys.get(cursor.word) ?? ''];
  const groups = isPattern(cursor.word)
    ? definitions.slice(0, MOST_CLASSES).map((each) => [each])
    : [definitions];
  const project = reading.configured ?? index.project;
  const style = question.takesMarkdown ? MARKDOWN : PLAIN;
  const { code } = style;
  const parts =
    definitions.length > 0
      ? await runAsync(mapSteps(groups, (group) => describe(project, index, group, style)))
      : sheet && value !== undefined
        ? [`${code(cursor.word)} is ${code(value)}, from ${code(relativePath(project.root, sheet.file))}.`]
        : [];
  if (parts.length === 0) return null;
  return {
    contents: { kind: style.kind, value: parts.join(style.rule) },
    range: rangeOf(reading.textOf(question.file), cursor),
  };
}

/** `project` has the user's own options, and the index's may lack their short names. */
function* describe(
  project: Project,
  index: ClassIndex,
  definitions: Definition[],
  { code, block }: Style,
): Steps<string> {
  const [first] = definitions as [Definition];
  const where = code(formatPlace(project.root, placeOf(first)));
  if (sheetBehind(index, first).isGuessed)
    return `${code(first.name)} is at ${where}, which does not compile now.`;

  const all = [...definitions, ...composedBy(index, first)];
  const finals = all.map(finalOf);
  const short = new Map<string, string>();
  for (const each of project.usesShortNames ? all : [])
    short.set(finalOf(each), yield* shortNameOf(project, each));
  const named = (text: string): string => text.replace(/[\w-]+/g, (word) => short.get(word) ?? word);
  const rules = [...new Set(all.map((each) => sheetBehind(index, each)))].flatMap(({ css }) =>
    rulesOf(css, finals),
  );
  const more = rules.length - MOST_RULES;
  return [
    first.isListed
      ? `${code(first.name)} is kept global, and is at ${where}.`
      : `${code(first.name)} becomes ${code(named(first.names))}, and is at ${where}.`,
    rules.length > 0 && block(named(rules.slice(0, MOST_RULES).join('\n'))),
    more > 0 && `And ${more} more.`,
    project.settings.shortNames &&
      !project.usesShortNames &&
      !first.isListed &&
      'A production build gives it a short name.',
    first.kind === 'module' &&
      !project.namesEveryModule &&
      `A host that handles this sheet itself gives it another name, unless you set ${code('names')}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

function* shortNameOf(project: Project, { name, kind, sheet, isListed }: Definition): Steps<string> {
  if (isListed) return name;
  return (yield* kind === 'module' ? moduleNamer(project, sheet) : scopeNamer(project, path.dirname(sheet)))(
    name,
  );
}

/** Backticks that the text cannot close. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map(({ length }) => length + 1)));
}

function markCode(text: string): string {
  const fence = fenceFor(text, 1);
  return [fence, text, fence].join(fence.length > 1 ? ' ' : '');
}

function markBlock(css: string): string {
  return `${fenceFor(css, 3)}css\n${css}\n${fenceFor(css, 3)}`;
}
