/** Reads what a config's expressions stand for, without running it. */
import type { CallExpression, Node, ObjectExpression, ObjectProperty } from 'oxc-parser';
import type { Binding } from '../../core/script/tree/bindings';
import { required } from '../../core/script/tree/declarations';
import { isFunction, keyName, lastName, stringOf, unwrap } from '../../core/script/tree/walk';
import { contains, type SourceFile } from './file';

const MUTATORS = /^(push|unshift|splice|pop|shift|sort|reverse|set|add|delete|clear)$/;
const MERGERS = /^(assign|merge|defaults|defaultsDeep|extend|set|defineProperty)$/;

/** An expression without its brackets and type assertions, or the value that a variable was declared with. */
export function valueOf(file: SourceFile, node: Node, seen = new Set<Node>()): Node {
  const bare = unwrap(node);
  const init = file.bindings.of(bare)?.init;
  return init && !seen.has(init) ? valueOf(file, init, seen.add(init)) : bare;
}

/** The places that change a variable, or what it holds, after its declaration. */
export function changesOf(file: SourceFile, binding: Binding): Node[] {
  return file.bindings.referencesTo(binding).flatMap((reference) => {
    let [node, parent] = [file.outer(reference), file.parentOf(reference)];
    while (parent?.type === 'MemberExpression' && parent.object === node)
      [node, parent] = [file.outer(parent), file.parentOf(parent)];
    return parent && changes(parent, node) ? [node] : [];
  });
}

/** Such a variable's declaration does not tell its value. */
export function refuseIfChanged(file: SourceFile, binding: Binding): void {
  const [change] = changesOf(file, binding);
  if (change)
    throw file.error(
      `"${binding.id.name}" is changed after it is declared, and init cannot move that.`,
      change,
    );
}

function changes(parent: Node, node: Node): boolean {
  if (parent.type === 'AssignmentExpression') return parent.left === node;
  if (parent.type === 'UnaryExpression') return parent.operator === 'delete';
  if (parent.type !== 'CallExpression') return parent.type === 'UpdateExpression';
  if (parent.callee === node) return node.type === 'MemberExpression' && MUTATORS.test(lastName(node));
  const isFresh = lastName(parent.callee) === 'merge' && parent.callee.type === 'Identifier';
  return parent.arguments[0] === node && MERGERS.test(lastName(parent.callee)) && !isFresh;
}

/** Says which arguments of a call end up in its result, if that is known. */
export type Passed = (call: CallExpression) => Node[] | undefined;

/** Each value that an expression may come to. A function stands for what it returns. */
export function outcomesOf(file: SourceFile, start: Node, passed: Passed = () => undefined): Node[] {
  const seen = new Set<Node>();
  const follow = (node: Node): Node[] => {
    const value = valueOf(file, node);
    if (seen.has(value)) return [];
    seen.add(value);
    return partsOf(file, value, passed)?.flatMap(follow) ?? [value];
  };
  return follow(start);
}

function partsOf(file: SourceFile, node: Node, passed: Passed): Node[] | undefined {
  if (isFunction(node)) return returnsOf(file, node);
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate];
  if (node.type === 'LogicalExpression')
    return node.operator === '&&' ? [node.right] : [node.left, node.right];
  if (node.type === 'AwaitExpression') return [node.argument];
  if (node.type !== 'CallExpression' || required(node)) return undefined;
  return isFunction(valueOf(file, node.callee)) ? [node.callee, ...(passed(node) ?? [])] : passed(node);
}

function returnsOf(file: SourceFile, owner: Node): Node[] {
  const { body } = owner as { body: Node };
  if (body.type !== 'BlockStatement') return [body];
  return file.nodes.flatMap((node) =>
    node.type === 'ReturnStatement' && node.argument && file.ancestorsOf(node).find(isFunction) === owner
      ? [node.argument]
      : [],
  );
}

export function propertyOf(object: ObjectExpression, key: string): ObjectProperty | undefined {
  return object.properties.findLast(
    (each): each is ObjectProperty => each.type === 'Property' && keyName(each) === key,
  );
}

/** The properties with this key, anywhere in a file. */
export function propertiesNamed(file: SourceFile, key: RegExp): ObjectProperty[] {
  return file.nodes.filter(
    (node): node is ObjectProperty =>
      node.type === 'Property' &&
      key.test(keyName(node) ?? '') &&
      file.parentOf(node)?.type === 'ObjectExpression',
  );
}

/** The expressions that stand for a module, or for something that it exports, beside those that only declare a variable. */
export function usesOf(file: SourceFile, isWanted: (request: string) => boolean): Node[] {
  const imported = file.variables.filter(({ request }) => request !== undefined && isWanted(request));
  const isDeclared = (node: Node): boolean =>
    imported.some(({ init, from }) => [init, from].some((value) => value && contains(value, node)));
  const inline = file.nodes.filter((node) => {
    const request = node.type === 'CallExpression' && required(node)?.request;
    return request && isWanted(request) && !isDeclared(node);
  });
  return [...imported.flatMap((each) => file.bindings.referencesTo(each)), ...inline].map((node) => {
    const parent = file.parentOf(node);
    return parent?.type === 'MemberExpression' && lastName(parent) === 'default' ? parent : node;
  });
}

/** The strings that are exactly a name, each with the `require.resolve` around it. */
export function namesOf(file: SourceFile, isWanted: (name: string) => boolean): Node[] {
  return file.nodes.flatMap((node) => {
    const text = stringOf(node);
    if (text === undefined || !isWanted(text)) return [];
    const parent = file.parentOf(node);
    if (parent?.type === 'CallExpression' && lastName(parent.callee) === 'resolve') return [parent];
    const isRequest = parent && (parent.type.startsWith('Import') || required(parent));
    return isRequest || (parent?.type === 'Property' && parent.key === node) ? [] : [node];
  });
}

/** What a config file exports. A later assignment to `module.exports` replaces an earlier one, so the last counts. */
export function exportOf(file: SourceFile): Node {
  const values = file.nodes.flatMap((node): Node[] => {
    if (file.isJson) return node.type === 'ExpressionStatement' ? [unwrap(node.expression)] : [];
    if (node.type === 'ExportDefaultDeclaration') return [node.declaration];
    if (node.type === 'TSExportAssignment') return [node.expression];
    if (node.type === 'ExportSpecifier')
      return keyName({ key: node.exported }) === 'default' ? [node.local] : [];
    return node.type === 'AssignmentExpression' && file.slice(node.left) === 'module.exports'
      ? [node.right]
      : [];
  });
  const value = values.at(-1);
  if (!value) throw file.error('init finds no config that this file makes and exports.');
  return value;
}
