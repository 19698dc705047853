import type { Node } from 'oxc-parser';
import { childrenOf, isFunction, keyName, memberName, stringOf, unwrap } from './walk';

export interface Binding {
  id: Node & { name: string };
  /** `let` stands for `var` too, and `other` for the variable of a loop or a `catch`, a class, an enum and the like. */
  kind: 'const' | 'let' | 'parameter' | 'function' | 'import' | 'other';
  /** The value of a plain `name = ...`, or a function's own node. */
  init?: Node;
  /** Set when it is taken out of an object: the keys that lead to it, and that object, if it is written there. */
  keys?: string[];
  from?: Node;
  /** The default in `{ name = ... }`. */
  fallback?: Node;
  isRest?: boolean;
  isExported?: boolean;
  /** What it is imported or required from. `keys` then holds the export, unless it is the whole module. */
  request?: string;
}

type Facts = Omit<Binding, 'id'>;

const NONE = new Map<string, Binding>();

const SCOPES = new Set([
  ...['Program', 'StaticBlock', 'TSModuleBlock', 'ClassExpression', 'TSEnumBody', 'BlockStatement'],
  ...['SwitchStatement', 'ForStatement', 'ForInStatement', 'ForOfStatement', 'CatchClause'],
]);

export function mayDeclare(node: Node): boolean {
  return SCOPES.has(node.type) || isFunction(node);
}

/** The variables that a node declares for what is inside it. */
export function declarationsIn(scope: Node): Map<string, Binding> {
  const bindings = bindingsOf(scope);
  // The first declaration of a name counts.
  return bindings.length > 0 ? new Map(bindings.reverse().map((each) => [each.id.name, each])) : NONE;
}

function bindingsOf(scope: Node): Binding[] {
  if (isFunction(scope)) {
    const { params, body } = scope as { params: Node[]; body: Node | null };
    const own = scope.type === 'FunctionExpression' ? inPattern(scope.id, { kind: 'other' }) : [];
    return [...params.flatMap((each) => inPattern(each, { kind: 'parameter' })), ...hoisted(body), ...own];
  }
  switch (scope.type) {
    case 'Program':
    case 'StaticBlock':
    case 'TSModuleBlock':
      return [...(scope.body as Node[]).flatMap(inStatement), ...(scope.body as Node[]).flatMap(hoisted)];
    case 'ClassExpression':
      return inPattern(scope.id, { kind: 'other' });
    case 'TSEnumBody':
      return scope.members.flatMap(({ id }) => inPattern(id, { kind: 'other' }));
    case 'BlockStatement':
      return (scope.body as Node[]).filter((node) => !isVar(node)).flatMap(inStatement);
    case 'SwitchStatement':
      return scope.cases.flatMap(({ consequent }) =>
        consequent.filter((node) => !isVar(node)).flatMap(inStatement),
      );
    case 'ForStatement':
      return scope.init && !isVar(scope.init) ? inStatement(scope.init) : [];
    case 'ForInStatement':
    case 'ForOfStatement':
      return (isVar(scope.left) ? [] : inStatement(scope.left)).map((binding) => ({
        ...binding,
        kind: 'other',
      }));
    case 'CatchClause':
      return inPattern(scope.param, { kind: 'other' });
    default:
      return [];
  }
}

function isVar(node: Node): boolean {
  return node.type === 'VariableDeclaration' && node.kind === 'var';
}

/** A `var` belongs to its function, whichever block it stands in. */
function hoisted(node: Node | null): Binding[] {
  if (node?.type === 'VariableDeclaration') return isVar(node) ? inStatement(node) : [];
  if (node?.type === 'ForInStatement' || node?.type === 'ForOfStatement')
    return [
      ...hoisted(node.left).map((each): Binding => ({ ...each, kind: 'other' })),
      ...hoisted(node.body),
    ];
  const holdsStatements =
    node && /^(?!Expression|Return)\w+Statement$|^(SwitchCase|CatchClause)$/.test(node.type);
  return holdsStatements ? childrenOf(node).flatMap(hoisted) : [];
}

function inStatement(node: Node): Binding[] {
  switch (node.type) {
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return (node.declaration ? inStatement(node.declaration) : []).map((each) => ({
        ...each,
        isExported: true,
      }));
    case 'ImportDeclaration':
      return node.specifiers.map((specifier) => ({
        id: specifier.local,
        kind: 'import',
        request: node.source.value,
        keys: specifier.type === 'ImportSpecifier' ? [keyName({ key: specifier.imported }) ?? ''] : undefined,
      }));
    case 'FunctionDeclaration':
      return node.id ? [{ id: node.id, kind: 'function', init: node }] : [];
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
    case 'TSImportEqualsDeclaration':
      return inPattern(node.id, { kind: 'other' });
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id, init }) => {
        const facts: Facts = { kind: node.kind === 'const' ? 'const' : 'let', ...(init && required(init)) };
        facts[id.type === 'Identifier' ? 'init' : 'from'] = init ?? undefined;
        return inPattern(id, facts);
      });
    default:
      return [];
  }
}

/** What `require('a')`, `require('a').b` or `await import('a')` takes. */
export function required(wrapped: Node): Pick<Binding, 'request' | 'keys'> | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'MemberExpression') {
    const { request, keys = [] } = required(node.object) ?? {};
    return request ? { request, keys: [...keys, memberName(node) ?? ''] } : undefined;
  }
  if (node.type === 'AwaitExpression' && node.argument.type === 'ImportExpression')
    return { request: stringOf(node.argument.source) };
  const isRequire =
    node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require';
  return isRequire ? { request: stringOf(node.arguments[0]) } : undefined;
}

/** The variables of a name or a destructuring pattern. */
export function inPattern(node: Node | null, facts: Facts): Binding[] {
  const under = (key = ''): Facts =>
    Object.assign({}, facts, { fallback: undefined, keys: [...(facts.keys ?? []), key] });
  switch (node?.type) {
    case 'Identifier':
      return [{ id: node, ...facts }];
    case 'AssignmentPattern':
      return inPattern(node.left, Object.assign({}, facts, { fallback: node.right }));
    case 'RestElement':
      return inPattern(node.argument, { ...facts, fallback: undefined, isRest: true });
    case 'TSParameterProperty':
      return inPattern(node.parameter, facts);
    case 'ObjectPattern':
      return node.properties.flatMap((entry) =>
        entry.type === 'Property' ? inPattern(entry.value, under(keyName(entry))) : inPattern(entry, facts),
      );
    case 'ArrayPattern':
      return node.elements.flatMap((element) => inPattern(element, under()));
    default:
      return [];
  }
}
