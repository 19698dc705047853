/** The parts of an expression whose words may end up in its value. */
import type { Node } from 'oxc-parser';
import { innerOf, isFunction, memberName, stringOf } from '../tree/walk';

/** Methods that keep each word as it is. */
const WORDWISE = /^(join|trim|trimStart|trimEnd|filter|concat|flat)$/;

/** The alternatives that an expression chooses between. A condition is none of them. */
export function branchesOf(node: Node): Node[] | undefined {
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate];
  if (node.type === 'LogicalExpression')
    return node.operator === '&&' ? [node.right] : [node.left, node.right];
  if (node.type === 'SequenceExpression') return node.expressions.slice(-1);
  const inner = node.type === 'ChainExpression' ? undefined : innerOf(node);
  return inner && [inner];
}

/** The pieces that an expression builds one string or list from. */
export function piecesOf(node: Node): Node[] | undefined {
  if (node.type === 'ChainExpression') return [node.expression];
  if (node.type === 'TemplateLiteral') return node.expressions;
  if (node.type === 'BinaryExpression' && node.operator === '+') return [node.left, node.right];
  if (node.type === 'ArrayExpression') return node.elements.filter((element) => element !== null);
  if (node.type === 'SpreadElement') return [node.argument];
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const method = memberName(node.callee) ?? '';
  return WORDWISE.test(method)
    ? [node.callee.object, ...(method === 'concat' ? node.arguments : [])]
    : undefined;
}

export function isSum(node: Node | undefined): node is Node & { left: Node; right: Node } {
  return node?.type === 'BinaryExpression' && node.operator === '+';
}

export function isBuilt(node: Node): boolean {
  return node.type === 'TemplateLiteral' || isSum(node);
}

/** What a sum adds up, or what fills a template. A long sum is deep on its left, so this does not recurse. */
export function termsOf(built: Node): Node[] {
  if (built.type === 'TemplateLiteral') return built.expressions;
  const terms: Node[] = [];
  let left: Node = built;
  for (; isSum(left); left = left.left) terms.push(left.right);
  return [left, ...terms.reverse()];
}

/** A built string's texts and holes, in order. */
export function textsAndHoles(built: Node): (string | Node)[] {
  const pieces: (string | Node)[] = [];
  const add = (piece: string | Node | undefined): unknown => piece && pieces.push(piece);
  for (const part of isSum(built) ? termsOf(built) : [built]) {
    if (part.type !== 'TemplateLiteral') add(stringOf(part) ?? part);
    else part.quasis.forEach(({ value }, at) => (add(value.cooked ?? value.raw), add(part.expressions[at])));
  }
  return pieces;
}

/** What a function returns. */
export function resultsOf(node: Node): Node[] | undefined {
  if (!isFunction(node)) return undefined;
  const { body } = node as { body: Node | null };
  return body && body.type !== 'BlockStatement' ? [body] : returnsIn(body);
}

function returnsIn(node: Node | null | undefined): Node[] {
  switch (node?.type) {
    case 'ReturnStatement':
      return node.argument ? [node.argument] : [];
    case 'BlockStatement':
      return node.body.flatMap(returnsIn);
    case 'IfStatement':
      return [node.consequent, node.alternate].flatMap(returnsIn);
    case 'SwitchStatement':
      return node.cases.flatMap(({ consequent }) => consequent.flatMap(returnsIn));
    case 'TryStatement':
      return [node.block, node.handler?.body].flatMap(returnsIn);
    default:
      return [];
  }
}

/** An object's values, its computed keys and what it spreads. */
export function entriesOf(node: Node): Node[] | undefined {
  if (node.type !== 'ObjectExpression') return undefined;
  return node.properties.flatMap((entry) =>
    entry.type === 'SpreadElement' ? [entry.argument] : [...(entry.computed ? [entry.key] : []), entry.value],
  );
}
