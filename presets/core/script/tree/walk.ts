import type { Node } from 'oxc-parser';
import { countBelow } from '../../base/lines';

const WRAPPERS = new Set([
  ...['Parenthesized', 'Chain', 'TypeCast', 'TSAs', 'TSSatisfies', 'TSNonNull'].map(
    (kind) => `${kind}Expression`,
  ),
  'TSTypeAssertion',
]);

/** `ancestors` ends with the node's parent, and is only valid during the call. */
export type Visitor = (node: Node, ancestors: Node[]) => unknown;

/**
 * Visits nodes in source order. With `marks`, it visits only those whose text holds a match, which most of a script
 * does not. It leaves out what is inside a node for which `visit` gives `false`.
 */
export function walk(root: Node, source: string, marks: RegExp | undefined, visit: Visitor): void {
  const offsets = marks && Array.from(source.matchAll(marks), ({ index }) => index);
  const ancestors: Node[] = [];

  const enter = (value: object): void => {
    if (Array.isArray(value)) {
      for (const item of value) if (item) enter(item as object);
      return;
    }
    if (!isNode(value) || (offsets && (offsets[countBelow(offsets, value.start)] ?? Infinity) >= value.end))
      return;
    if (visit(value, ancestors) === false) return;
    ancestors.push(value);
    for (const key in value) {
      const child: unknown = value[key as keyof Node];
      if (typeof child === 'object' && child) enter(child);
    }
    ancestors.pop();
  };
  enter(root);
}

function isNode(value: unknown): value is Node {
  return typeof (value as Node | null | undefined)?.type === 'string';
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}

/** The ancestors of a node, from the root down. They are found by position, so a long list costs little. */
export function pathTo(root: Node, target: Node): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = root; node && node !== target; node = childAround(node, target))
    path.push(node);
  return path;
}

function childAround(parent: Node, target: Node): Node | undefined {
  let around: Node | undefined;
  for (const key in parent) {
    const value: unknown = parent[key as keyof Node];
    if (typeof value !== 'object') continue;
    const child = Array.isArray(value) ? lastBefore(value, target.start) : value;
    if (child === target) return target;
    // In `{ a = 1 }` the key and the value overlap, and the value comes last.
    if (isNode(child) && child.start <= target.start && target.end <= child.end) around = child;
  }
  return around;
}

function lastBefore(nodes: (Node | null)[], offset: number): Node | null | undefined {
  let [low, high] = [0, nodes.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    const node = nodes[middle];
    if (!node) return nodes.findLast((each) => each && each.start <= offset);
    if (node.start <= offset) low = middle;
    else high = middle - 1;
  }
  return nodes[low];
}

/** What a wrapper that changes no value holds: brackets, or a type assertion. */
export function innerOf(node: Node): Node | undefined {
  return WRAPPERS.has(node.type) ? (node as { expression: Node }).expression : undefined;
}

export function unwrap(node: Node): Node {
  const inner = innerOf(node);
  return inner ? unwrap(inner) : node;
}

/** The text of a string, or of a template without holes. */
export function stringOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  return node?.type === 'TemplateLiteral' && node.expressions.length === 0
    ? (node.quasis[0]?.value.cooked ?? undefined)
    : undefined;
}

/** The name after a dot, or in `['...']`. */
export function memberName(node: Node): string | undefined {
  if (node.type !== 'MemberExpression') return undefined;
  return node.computed ? stringOf(node.property) : node.property.name;
}

/** The `b` of `b` or `a.b`, and empty for anything else. */
export function lastName(node: Node): string {
  return node.type === 'Identifier' ? node.name : (memberName(node) ?? '');
}

export function keyName(property: { computed?: boolean; key: Node }): string | undefined {
  return !property.computed && property.key.type === 'Identifier'
    ? property.key.name
    : stringOf(property.key);
}

export function isFunction(node: Node): boolean {
  return (
    node.type === 'ArrowFunctionExpression' ||
    node.type === 'FunctionExpression' ||
    node.type === 'FunctionDeclaration'
  );
}
