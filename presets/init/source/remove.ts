/** Takes code out of a file, with its commas and the lines that it leaves empty. */
import type { Node } from 'oxc-parser';
import type { Binding } from '../../core/script/tree/bindings';
import { isFunction, keyName, lastName } from '../../core/script/tree/walk';
import { contains, type Range, type SourceFile } from './file';

/** Removes a loader or a plugin, and each rule, statement or loop that was there only to add it. */
export function prune(file: SourceFile, inner: Node): void {
  const node = file.outer(inner);
  const parent = file.parentOf(node) as Node;
  const owner = file.parentOf(parent) as Node;
  const isAlone = isLastLeft(file, parent, node);
  const holdsLoaders = (each: Node): boolean =>
    each.type === 'Property' && /^(use|loaders?)$/.test(keyName(each) ?? '');

  if (parent.type === 'ArrayExpression' && isAlone && holdsLoaders(owner)) prune(file, parent);
  else if (holdsLoaders(parent)) prune(file, owner);
  else if (parent.type === 'CallExpression' && /^(push|unshift|forEach)$/.test(lastName(parent.callee)))
    if (isAlone) prune(file, parent);
    else file.removed.add(node);
  else if (parent.type === 'BlockStatement' && isAlone && onlyRepeats(file, owner)) prune(file, owner);
  else if (parent.type === 'ExpressionStatement' || onlyRepeats(file, parent)) prune(file, parent);
  else if (/^(ArrayExpression|BlockStatement|Program)$/.test(parent.type)) file.removed.add(node);
  else if (parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier')
    for (const use of file.bindings.referencesTo(file.bindings.of(parent.id) as Binding)) prune(file, use);
  else throw file.error('init cannot take this out without changing what the code around it does.', node);
}

/** Whether this only decides if its body runs, and how often. */
function onlyRepeats(file: SourceFile, node: Node): boolean {
  if (node.type === 'IfStatement') return !node.alternate;
  const call = isFunction(node) && file.parentOf(node);
  return call
    ? call.type === 'CallExpression' && lastName(call.callee) === 'forEach'
    : node.type === 'ForOfStatement';
}

export function unusedIn(file: SourceFile): Binding[] {
  return file.variables.filter(
    (each) =>
      !['parameter', 'other'].includes(each.kind) &&
      !each.isExported &&
      file.bindings.referencesTo(each).length === 0,
  );
}

export function removeDeclaration(file: SourceFile, { id, init, from }: Binding): void {
  const [holder, ...above] = file.ancestorsOf(id);
  // The first would then go into the rest, and the second fills `process.env`.
  const [pattern] = above;
  const hasRest =
    pattern?.type === 'ObjectPattern' && pattern.properties.some(({ type }) => type === 'RestElement');
  if (hasRest || /dotenv|loadEnv/.test(file.slice(init ?? from ?? id))) return;
  let node = holder as Node;
  for (const parent of above) {
    const isPart = /^(Property|ObjectPattern|VariableDeclarator|Import\w*Specifier)$/.test(node.type);
    if (!isPart || !isLastLeft(file, parent, node)) break;
    node = parent;
  }
  if (/^(Property|Variable\w+|Import\w+|FunctionDeclaration)$/.test(node.type)) file.removed.add(node);
}

function isLastLeft(file: SourceFile, parent: Node, node: Node): boolean {
  return siblingsOf(parent, node).every((each) => each === node || file.removed.has(each));
}

function siblingsOf(parent: Node, node: Node): Node[] {
  const list = Object.values(parent).find((value) => Array.isArray(value) && value.includes(node));
  return (list as (Node | null)[] | undefined)?.filter((each) => each !== null) ?? [node];
}

/** Turns `file.removed` into edits. A comment goes along only if the text `moved` has it, and else stays in place. */
export function applyRemovals(file: SourceFile, moved: string): void {
  const all = [...file.removed];
  const nodes = all.filter(
    (node) => !all.some((other) => other !== node && file.ancestorsOf(node).includes(other)),
  );
  const bare = (text: string): string => text.replace(/\s*\n\s*/g, '\n');
  const isMoved = (comment: Range): boolean =>
    bare(moved).includes(bare(file.slice(comment).replace(/^\/\/.*/, '$&\n')));
  const ranges = nodes.flatMap((node): Range[] => {
    const parent = file.bindings.parentOf(node) as Node;
    const siblings = siblingsOf(parent, node);
    const left = siblings.filter((each) => !file.removed.has(each));
    const inside = file.comments.filter((comment) => contains(parent, comment));
    if (left.length === 0 && /^(Object|Array)Expression$/.test(parent.type) && inside.every(isMoved))
      return [{ start: parent.start + 1, end: parent.end - 1 }];
    const last = node === siblings.at(-1) ? left.at(-1) : undefined;
    const comma = file.commaAfter(node) ?? (last && file.commaAfter(last));
    const comments = file.commentsOf(node).filter(isMoved);
    return [node, ...comments, ...(comma === undefined ? [] : [{ start: comma, end: comma + 1 }])];
  });
  for (const range of joined(file, ranges)) {
    const kept = file.comments.filter((comment) => contains(range, comment) && !isMoved(comment));
    erase(file, range, kept);
  }
}

/** Ranges that have only spaces or one line break between them become one. */
function joined(file: SourceFile, ranges: Range[]): Range[] {
  const result: Range[] = [];
  for (const { start, end } of ranges.sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    const gap = last && file.source.slice(last.end, start);
    const joins = last && (file.startsLine(last.start) ? /^\s*$/ : /^[ \t]*$/).test(gap ?? '');
    if (joins) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}

function erase(file: SourceFile, range: Range, kept: Range[]): void {
  const [before, after] = [file.source.slice(0, range.start), file.source.slice(range.end)];
  const indent = file.indentAt(range.start);
  const lengthOf = (pattern: RegExp, text: string): number => pattern.exec(text)?.[0].length ?? 0;
  let { start, end } = range;
  if (file.startsLine(start) && /^[ \t]*(\r?\n|$)/.test(after)) {
    start = file.lineStart(start);
    const followsGap = kept.length === 0 && /(^|\n[ \t]*\r?\n|[{[(]\r?\n)[ \t]*$/.test(before);
    end += lengthOf(followsGap ? /^([ \t]*\r?\n)+/ : /^[ \t]*\r?\n/, after);
    const endsList = kept.length === 0 && /^\s*([}\])]|$)/.test(after);
    if (endsList) start -= lengthOf(/(?<=\n)([ \t]*\r?\n)+$/, before.slice(0, start));
    for (const comment of kept) file.insert(start, `${indent}${file.slice(comment)}\n`);
  } else {
    if (/^[ \t]*([}\])]|\r?\n)/.test(after)) start -= lengthOf(/[ \t]*$/, before);
    else if (/[\s[(]$/.test(before)) end += lengthOf(/^[ \t]*/, after);
    for (const comment of kept) file.insert(start, `${file.slice(comment)}\n${indent}`);
  }
  if (start < end) file.edits.remove(start, end);
}
