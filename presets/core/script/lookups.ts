/** Finds what a script reads from an imported sheet, where that can be told without running it. */
import type { ImportDeclaration, Node } from 'oxc-parser';
import { escapeRegExp } from '../base/paths';
import { isTarget } from './class-strings/variables';
import { isVariable, TYPES_ONLY } from './tree/bindings';
import type { Script } from './tree/script';
import { innerOf, keyName, memberName, walkMarked } from './tree/walk';

export interface Lookup {
  /** The expression that reads. */
  node: Node;
  /** The keys that lead from the module to its value, such as `default` and `title` for `styles.title`. */
  path: string[];
  /** Set where that value is an object, from which a pattern takes these. */
  keys?: string[];
}

/** `undefined` if any use of the import is something else, such as `styles[key]` or `f(styles)`. */
export function findLookups(script: Script, { specifiers }: ImportDeclaration): Lookup[] | undefined {
  const paths = new Map<string, string[]>();
  for (const specifier of specifiers) {
    if (specifier.type === 'ImportNamespaceSpecifier') paths.set(specifier.local.name, []);
    else if (specifier.type === 'ImportDefaultSpecifier') paths.set(specifier.local.name, ['default']);
    else if ((specifier.importKind ?? 'value') !== 'value') return undefined;
    else paths.set(specifier.local.name, [keyName({ key: specifier.imported }) ?? '']);
  }
  // A name may be spelled with an escape.
  const marks = new RegExp(
    `(?<![\\w$])(?:${[...paths.keys()].map(escapeRegExp).join('|')})(?![\\w$])|\\\\u`,
    'g',
  );
  const mentions: [node: Node & { name: string }, ancestors: Node[]][] = [];
  walkMarked(script.program, script.source, marks, (node, ancestors) => {
    const { name = '' } = node as { name?: string };
    if (paths.has(name) && isReference(node, ancestors))
      mentions.push([node as Node & { name: string }, [...ancestors]]);
  });
  // Another variable of the same name would be declared somewhere. Most scripts are so spared a look at their scopes.
  const mayBeHidden = mentions.some(([, ancestors]) => ancestors.at(-1)?.type !== 'MemberExpression');
  const lookups = mentions
    .filter(([node]) => !mayBeHidden || script.bindings.of(node)?.kind === 'import')
    .map(([node, ancestors]) =>
      node.type === 'Identifier' ? follow(node, paths.get(node.name) ?? [], ancestors) : undefined,
    );
  return lookups.every((lookup) => lookup !== undefined) ? lookups : undefined;
}

function isReference(node: Node, ancestors: Node[]): boolean {
  const parent = ancestors.at(-1) as Node;
  // The name of a function expression or an enum hides the import in ways that bindings do not follow.
  const mayBeOne = isVariable(node, parent) || (parent as { id?: Node }).id === node;
  return mayBeOne && !ancestors.some(({ type }) => TYPES_ONLY.test(type));
}

/** Goes outward from a mention of the import, until it has a name's value. */
function follow(node: Node, path: string[], ancestors: Node[]): Lookup | undefined {
  let outer = node;
  while (innerOf(ancestors.at(-1) as Node) === outer) outer = ancestors.pop() as Node;
  const parent = ancestors.pop() as Node;
  if (path.length === (path[0] === 'default' ? 2 : 1))
    return isRead(outer, parent, ancestors.at(-1)) ? { node, path } : undefined;
  if (parent.type === 'MemberExpression' && parent.object === outer) {
    const key = memberName(parent);
    return key === undefined ? undefined : follow(parent, [...path, key], ancestors);
  }
  if (parent.type !== 'VariableDeclarator' || parent.id.type !== 'ObjectPattern') return undefined;
  const keys = parent.id.properties.map((entry) => (entry.type === 'Property' ? keyName(entry) : undefined));
  return keys.every((key) => key !== undefined) ? { node, path, keys } : undefined;
}

/** Whether a string may stand in this place. */
function isRead(node: Node, parent: Node, above: Node | undefined): boolean {
  const { id, left, operator, shorthand } = parent as unknown as Record<string, unknown>;
  const isSet = (parent.type === 'AssignmentExpression' && left === node) || operator === 'delete';
  const isName = id === node || shorthand === true || parent.type === 'ExportSpecifier';
  return !isSet && !isName && !isTarget(parent, node, above);
}
