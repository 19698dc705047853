/** What the index tells of a place where strings are mapped. */
import type { Node } from 'oxc-parser';
import type { ClassValues } from '../../core/script/class-strings/class-values';
import { importOf } from '../../core/script/class-strings/scoped-calls';
import { branchesOf, isBuilt, piecesOf, resultsOf } from '../../core/script/class-strings/value-parts';
import type { Script } from '../../core/script/tree/script';
import { isFunction, stringOf, unwrap } from '../../core/script/tree/walk';
import { holesOf } from './spellings';

/** Whether each word of a class string is written in the script, in whole or in part. */
export function isKnown(values: ClassValues, node: Node, isDeep: boolean, seen = new Set<object>()): boolean {
  const all = (parts: Node[], deep = isDeep): boolean =>
    parts.every((part) => isKnown(values, part, deep, seen));
  if (node.type === 'Literal' || values.isFinal(node)) return true;
  if (values.isUndefined(node)) return true;
  if (isBuilt(node)) return all([...holesOf(node)].flatMap(([hole, isGlued]) => (isGlued ? [] : [hole])));
  if (node.type === 'CallExpression' && values.isHelper(node)) return all(node.arguments, true);
  if (node.type === 'ObjectExpression') {
    return all(
      node.properties.flatMap((entry) =>
        entry.type === 'SpreadElement'
          ? [entry.argument]
          : !isDeep
            ? [entry.value]
            : entry.computed
              ? [entry.key]
              : [],
      ),
    );
  }
  if (node.type === 'MemberExpression') return isTableOfStrings(values, node.object);
  const binding = values.variableOf(node);
  if (binding) return seen.has(binding) || (seen.add(binding), all(values.sourcesOf(binding)));
  const parts = branchesOf(node) ?? piecesOf(node) ?? resultsOf(node);
  return parts !== undefined && all(parts);
}

/** Whether a variable is an object of strings that the script only reads. */
function isTableOfStrings(values: ClassValues, node: Node): boolean {
  const binding = values.variableOf(node);
  const sources = binding ? values.sourcesOf(binding).map(unwrap) : [];
  const [table] = sources;
  return (
    sources.length === 1 &&
    table?.type === 'ObjectExpression' &&
    table.properties.every((entry) => entry.type === 'Property' && stringOf(entry.value) !== undefined)
  );
}

/** The functions and the component that a final name is handed to, from `node` outwards. See `Use.receivers`. */
export function receiversOf(script: Script, values: ClassValues | undefined, node: Node): string[] {
  const { bindings } = script;
  const receivers: string[] = [];
  let parent = bindings.parentOf(node);
  for (
    ;
    parent && !isFunction(parent) && !/Statement$|Declarat/.test(parent.type);
    parent = bindings.parentOf(parent)
  ) {
    if (parent.type === 'CallExpression' && !piecesOf(parent) && !values?.onlyJoins(parent.callee))
      receivers.push(importOf(script, parent.callee)?.request ?? '');
    if (parent.type !== 'JSXOpeningElement') continue;
    let tag: Node = parent.name;
    while (tag.type === 'JSXMemberExpression') tag = tag.object;
    return isHtmlTag(script.slice(parent.name)) ? receivers : [...receivers, bindings.of(tag)?.request ?? ''];
  }
  return receivers;
}

export function isHtmlTag(tag: string): boolean {
  return /^[a-z][a-zA-Z\d]*$/.test(tag);
}
