/** The places where a script's strings are mapped, or would be if it had a sheet. */
import type { Node } from 'oxc-parser';
import type { ClassNames } from '../../core/options/settings';
import type { ClassValues } from '../../core/script/class-strings/class-values';
import { expressionOf, findElements } from '../../core/script/class-strings/elements';
import { findScopedCalls, importOf, mayCallScoped } from '../../core/script/class-strings/scoped-calls';
import { branchesOf, isBuilt, piecesOf, resultsOf } from '../../core/script/class-strings/value-parts';
import type { Script } from '../../core/script/tree/script';
import { isFunction, stringOf, unwrap } from '../../core/script/tree/walk';
import { holesOf } from './spellings';

export interface Site {
  /** The attribute, the call of `scoped`, or the default of a caller's class. */
  node: Node;
  /** Whether it takes what `clsx` takes, so that an object's keys are classes and its values are not. */
  isDeep: boolean;
  /** For a default: where the caller's class is read. */
  readAt?: Node;
}

/** Each expression that is mapped whole, with its site. */
export function findSites(script: Script, options: ClassNames, values: ClassValues): Map<Node, Site> {
  const sites = new Map<Node, Site>();
  for (const { attributes, props } of findElements(script, options)) {
    for (const node of [...attributes, ...props])
      sites.set(expressionOf(node) ?? (node.value as Node), { node, isDeep: props.includes(node) });
  }
  for (const node of mayCallScoped(script.source) ? findScopedCalls(script) : []) {
    const site = { node, isDeep: true };
    for (const argument of node.arguments) sites.set(argument, site);
  }
  const seen = new Set<object>();
  const visit = (node: Node): void => {
    if (values.isFinal(node)) {
      for (const own of values.ownValuesOf(node))
        if (!sites.has(own)) sites.set(own, { node: own, isDeep: false, readAt: node });
      return;
    }
    const binding = values.variableOf(node);
    if (seen.has(binding ?? node)) return;
    seen.add(binding ?? node);
    (binding ? values.sourcesOf(binding) : values.partsOf(node)).forEach(visit);
  };
  // The map grows while it is read.
  for (const root of sites.keys()) visit(root);
  return sites;
}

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
