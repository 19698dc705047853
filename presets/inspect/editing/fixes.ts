/** The fixes of findings. Each gives none where it cannot be sure of its edit. */
import path from 'node:path';
import type { Node } from 'oxc-parser';
import { requestFor } from '../../core/base/paths';
import type { Project } from '../../core/project/project';
import { printGlobals, type StoredGlobals } from '../../core/project/scope-globals';
import { RUNTIME } from '../../core/script/class-strings/class-attributes';
import { firstStatement, type Script } from '../../core/script/tree/script';
import type { ScriptLinks, Use } from '../entries';
import { scriptOf } from '../scripts/last-script';
import { type Edit, type Fix, isPlainWord, offsetOf, quoteOf, rewrite, spanOfUse } from './edits';

function write(text: string, use: Use, word: string, title: string): Fix[] {
  const span = spanOfUse(text, use);
  return span ? [{ title, edits: [rewrite(text, span, use.form, word)] }] : [];
}

export function respell(text: string, use: Use, word: string | undefined): Fix[] {
  return word && isPlainWord(word) ? write(text, use, word, `Change to "${word}"`) : [];
}

export function markGlobal(text: string, use: Use): Fix[] {
  return use.route ? [] : write(text, use, `${use.word}:g`, `Mark as global: "${use.word}:g"`);
}

export function addGlobal(text: string, use: Use): Fix[] {
  const both = `${use.word} ${use.word}:g`;
  return use.route ? [] : write(text, use, both, `Give it both names: "${both}"`);
}

export function removeWord(text: string, use: Use): Fix[] {
  const span = use.form === 'text' && !use.route && spanOfUse(text, use);
  if (!span) return [];
  const { start, end } = span;
  const spaced =
    text[start - 1] === ' ' ? { start: start - 1, end } : { start, end: end + Number(text[end] === ' ') };
  return [{ title: `Remove "${use.word}"`, edits: [{ ...spaced, text: '' }] }];
}

/** The import goes before those of the script's other sheets, so that their classes still win. */
export function importSheet(
  project: Project,
  { file, imports }: ScriptLinks,
  text: string,
  sheet: string,
): Fix[] {
  const request = requestFor(path.dirname(file), sheet);
  if (/["'\\]/.test(request)) return [];
  const first = imports.find(({ role }) => role !== 'global');
  const edit = addImport(scriptOf(project, file, text), request, '', first && offsetOf(text, first.place));
  return [{ title: `Import ${request}`, edits: [edit] }];
}

/** Puts the string that holds a use into a call of `scoped`. */
export function callScoped(project: Project, text: string, { place }: Use): Fix[] {
  const script = scriptOf(project, place.file, text);
  const { bindings } = script;
  const at = offsetOf(text, place);
  const nodes = [...bindings.nodes()];
  const literal = nodes.find((node) => node.type === 'Literal' && node.start < at && at < node.end);
  const parent = literal && bindings.parentOf(literal);
  if (!literal || (parent as { key?: Node }).key === literal || /^\/|[\\&\n]/.test(script.slice(literal)))
    return [];
  const named = nodes.flatMap(
    (node) => (node.type === 'Identifier' && node.name === 'scoped' && bindings.of(node)) || [],
  );
  if (named.some(({ request }) => request !== RUNTIME)) return [];
  const call = `scoped(${script.slice(literal)})`;
  const { start, end } = literal;
  const edit = { start, end, text: parent?.type === 'JSXAttribute' ? `{${call}}` : call };
  return [
    {
      title: `Write ${call}`,
      edits: named.length > 0 ? [edit] : [addImport(script, RUNTIME, '{ scoped }'), edit],
    },
  ];
}

/** Before the statement that holds the offset `before`, or else after the imports that the script starts with. */
function addImport({ source, program }: Script, request: string, names: string, before = -1): Edit {
  const quoted = quoteOf(source) + request + quoteOf(source);
  const statements = program.body as Node[];
  const isCommonJs =
    !statements.some(({ type }) => /^(Import|Export)\w*Declaration$/.test(type)) &&
    /\brequire\(|\bexports\b/.test(source);
  const code = isCommonJs
    ? `${names && `const ${names} = `}require(${quoted});`
    : `import ${names && `${names} from `}${quoted};`;
  const next = statements.find(({ start, end }) => start <= before && before < end);
  const previous = !next && statements.findLast(({ type }) => type === 'ImportDeclaration');
  if (previous) return { start: previous.end, end: previous.end, text: `\n${code}` };
  const { start } = next ?? firstStatement(statements) ?? { start: 0 };
  return { start, end: start, text: `${code}\n` };
}

export function removeGlobal({ text, classes, others }: StoredGlobals, name: string): Fix[] {
  const kept = [...classes].filter(([each]) => each !== name);
  return [
    { title: `Remove "${name}"`, edits: [{ start: 0, end: text.length, text: printGlobals(kept, others) }] },
  ];
}
