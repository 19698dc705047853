/** Reads a class attribute's expression: which of its parts end up in the value, and whose they are. */
import type { Node } from 'oxc-parser';
import { SHEET_MENTION } from '../../base/languages';
import type { ClassNames } from '../../options/settings';
import { type Binding, findBinding } from '../tree/bindings';
import { innerOf, isFunction, memberName, stringOf, unwrap } from '../tree/walk';

const HELPER_PACKAGE = /^(clsx(\/lite)?|classnames(\/dedupe)?|classcat)$/;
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

export function resultsOf(node: Node | null | undefined): Node[] {
  if (!node) return [];
  if (node.type === 'ReturnStatement') return node.argument ? [node.argument] : [];
  if (node.type === 'BlockStatement')
    return node.body.filter((inner) => !isFunction(inner)).flatMap(resultsOf);
  if (node.type === 'IfStatement') return [...resultsOf(node.consequent), ...resultsOf(node.alternate)];
  if (node.type === 'SwitchStatement')
    return node.cases.flatMap(({ consequent }) => consequent.flatMap(resultsOf));
  if (!isFunction(node)) return [];
  const { body } = node as { body: Node };
  return body.type === 'BlockStatement' ? resultsOf(body) : [body];
}

/** Judges expressions as seen from one place in a script. */
export class ClassValues {
  constructor(
    private readonly options: ClassNames,
    readonly ancestors: Node[],
    /** The constants whose values led here. */
    private readonly through: Node[] = [],
  ) {}

  /** The arguments of a call to a class helper. */
  helperArguments(node: Node): Node[] | undefined {
    if (node.type !== 'CallExpression') return undefined;
    const { callee } = node;
    const name = callee.type === 'Identifier' ? callee.name : (memberName(callee) ?? '');
    const isHelper =
      this.options.helpers.includes(name) || HELPER_PACKAGE.test(this.bindingOf(callee)?.request ?? '');
    return isHelper ? node.arguments : undefined;
  }

  /** Whether this is a caller's class, or a lookup such as `styles.x`. Neither is ever mapped. */
  isForeign(wrapped: Node): boolean {
    const node = unwrap(wrapped);
    if (node.type === 'MemberExpression')
      return this.isClassProp(memberName(node)) || this.isSheet(node.object);
    if (node.type !== 'Identifier') return false;
    const binding = this.bindingOf(node);
    if (binding?.request) return isSheetRequest(binding.request);
    // `const className = 'card'` is the script's own.
    return !binding?.init && this.isClassProp(binding?.key ?? node.name);
  }

  holdsForeign(node: Node): boolean {
    if (this.isForeign(node)) return true;
    const constant = this.constantOf(node);
    if (constant) return constant.values.holdsForeign(constant.init);
    const keys =
      node.type === 'ObjectExpression'
        ? node.properties.flatMap((entry) => (entry.type === 'Property' && entry.computed ? [entry.key] : []))
        : undefined;
    const parts = branchesOf(node) ?? this.helperArguments(node) ?? piecesOf(node) ?? keys ?? resultsOf(node);
    const inner = this.inside(node);
    return parts.some((part) => inner.holdsForeign(part));
  }

  /** The value of a `const` that `node` names. */
  constantOf(node: Node): { init: Node; values: ClassValues } | undefined {
    const { init, isConstant, ancestors = [] } = this.bindingOf(node) ?? {};
    if (!init || !isConstant || this.through.includes(init)) return undefined;
    return { init, values: new ClassValues(this.options, ancestors, [...this.through, init]) };
  }

  /** The view from within a function's body. */
  inside(node: Node): ClassValues {
    return isFunction(node)
      ? new ClassValues(this.options, [...this.ancestors, node, (node as { body: Node }).body], this.through)
      : this;
  }

  private bindingOf(node: Node): Binding | undefined {
    return node.type === 'Identifier' ? findBinding(node.name, this.ancestors) : undefined;
  }

  private isClassProp(name: string | undefined): boolean {
    return name === 'className' || this.options.attributes.includes(name ?? '');
  }

  private isSheet(wrapped: Node): boolean {
    const node = unwrap(wrapped);
    if (node.type === 'MemberExpression') return this.isSheet(node.object);
    if (node.type === 'CallExpression') return isSheetRequest(stringOf(node.arguments[0]));
    const { request, init } = this.bindingOf(node) ?? {};
    if (init)
      return (
        unwrap(init).type !== 'Identifier' &&
        !this.through.includes(init) &&
        new ClassValues(this.options, this.ancestors, [...this.through, init]).isSheet(init)
      );
    return isSheetRequest(request) || (node.type === 'Identifier' && node.name === 'styles');
  }
}

function isSheetRequest(request: string | undefined): boolean {
  return request !== undefined && SHEET_MENTION.test(`${request}"`);
}
