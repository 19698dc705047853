import type { Node } from 'oxc-parser';
import { isFunction, keyName } from './walk';

export interface Binding {
  /** The key that it is destructured from. */
  key?: string;
  /** The value of a plain `const name = ...` or `let name = ...`. */
  init?: Node;
  isConstant?: boolean;
  /** What it is imported from. */
  request?: string;
  /** The ancestors of its declaration. */
  ancestors: Node[];
}

/** The declaration of `name` that is in sight from the last of `ancestors`. */
export function findBinding(name: string, ancestors: Node[]): Binding | undefined {
  for (let depth = ancestors.length; depth > 0; depth--) {
    const node = ancestors[depth - 1] as Node;
    const found = isFunction(node)
      ? firstOf((node as { params: Node[] }).params, (pattern) => inPattern(name, pattern))
      : node.type === 'BlockStatement' || node.type === 'Program'
        ? firstOf<Node>(node.body, (statement) => inStatement(name, statement))
        : undefined;
    if (found) return { ...found, ancestors: ancestors.slice(0, depth) };
  }
  return undefined;
}

type Found = Omit<Binding, 'ancestors'> | undefined;

function firstOf<T>(items: readonly T[], find: (item: T) => Found): Found {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}

function inStatement(name: string, node: Node): Found {
  if (node.type === 'ExportNamedDeclaration') {
    const found = node.declaration ? inStatement(name, node.declaration) : undefined;
    // Other scripts read it too, so its value must not change.
    return found && { ...found, isConstant: false };
  }
  if (node.type === 'ImportDeclaration') {
    return node.specifiers.some(({ local }) => local.name === name)
      ? { request: node.source.value }
      : undefined;
  }
  if (node.type !== 'VariableDeclaration') return undefined;
  return firstOf(node.declarations, ({ id, init }) => {
    if (id.type !== 'Identifier') return inPattern(name, id);
    return id.name === name ? { init: init ?? undefined, isConstant: node.kind === 'const' } : undefined;
  });
}

function inPattern(name: string, node: Node | null, key?: string): Found {
  switch (node?.type) {
    case 'Identifier':
      return node.name === name ? { key } : undefined;
    case 'AssignmentPattern':
      return inPattern(name, node.left, key);
    case 'RestElement':
      return inPattern(name, node.argument);
    case 'Property':
      return inPattern(name, node.value, keyName(node));
    case 'ObjectPattern':
      return firstOf<Node>(node.properties, (property) => inPattern(name, property));
    case 'ArrayPattern':
      return firstOf<Node | null>(node.elements, (element) => inPattern(name, element));
    default:
      return undefined;
  }
}
