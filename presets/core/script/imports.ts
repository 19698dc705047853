import type { Node, Program } from 'oxc-parser';
import { innerOf, stringOf, walk } from './tree/walk';

export interface ScriptImport {
  request: string;
  /** The request's string in the source. */
  literal: Node;
  /** The statement, or the call. */
  node: Node;
  parent?: Node;
  form: 'bare' | 'bound' | 'dynamic';
  /** Set for the import that `autoImport` adds. Its nodes are the attribute that asked for it. */
  isImplied?: boolean;
}

const CALLS = /\b(?:require|import)\s*\(/g;

/** Every request that loads a value, in source order. */
export function findImports(program: Program, source: string): ScriptImport[] {
  const imports: ScriptImport[] = [];
  const add = (
    literal: Node | null | undefined,
    node: Node,
    form: ScriptImport['form'],
    parent?: Node,
  ): void => {
    const request = stringOf(literal);
    if (literal && request !== undefined) imports.push({ request, literal, node, form, parent });
  };

  for (const node of program.body) {
    const { importKind, exportKind, attributes } = node as {
      importKind?: string;
      exportKind?: string;
      attributes?: unknown[];
    };
    // `with { type: 'css' }` asks for something else than names.
    if ((importKind ?? exportKind ?? 'value') !== 'value' || attributes?.length) continue;
    if (node.type === 'ImportDeclaration')
      add(node.source, node, node.specifiers.length > 0 ? 'bound' : 'bare');
    else if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportAllDeclaration')
      add(node.source, node, 'bound');
    else if (
      node.type === 'TSImportEqualsDeclaration' &&
      node.moduleReference.type === 'TSExternalModuleReference'
    ) {
      add(node.moduleReference.expression, node, 'bound');
    }
  }

  walk(program, source, CALLS, (node, ancestors) => {
    if (node.type === 'ImportExpression' && !node.options)
      add(node.source, node, 'dynamic', ancestors.at(-1));
    if (
      node.type === 'CallExpression' &&
      node.callee.type === 'Identifier' &&
      node.callee.name === 'require'
    ) {
      add(node.arguments[0], node, isDiscarded(node, ancestors) ? 'bare' : 'bound', ancestors.at(-1));
    }
  });
  return imports.sort((a, b) => a.node.start - b.node.start);
}

/** Whether nothing reads the value, as in `dark && require('./dark.css');`. */
function isDiscarded(node: Node, ancestors: Node[], depth = ancestors.length): boolean {
  const parent = ancestors[depth - 1];
  if (!parent || parent.type === 'ExpressionStatement') return true;
  if (parent.type === 'UnaryExpression') return parent.operator === 'void';
  if (parent.type === 'SequenceExpression' && parent.expressions.at(-1) !== node) return true;
  const passesOn =
    parent.type === 'SequenceExpression' ||
    (parent.type === 'LogicalExpression' && parent.right === node) ||
    (parent.type === 'ConditionalExpression' && parent.test !== node) ||
    innerOf(parent) !== undefined;
  return passesOn && isDiscarded(parent, ancestors, depth - 1);
}
