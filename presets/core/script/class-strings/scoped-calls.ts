/** Finds the calls of the runtime's `scoped`, whose arguments are class strings. */
import type { CallExpression, Node } from 'oxc-parser';
import { required } from '../tree/declarations';
import type { Script } from '../tree/script';
import { innerOf, keyName, memberName, unwrap } from '../tree/walk';
import { RUNTIME } from './class-attributes';

export function mayCallScoped(source: string): boolean {
  return source.includes(RUNTIME) && /\bscoped\b/.test(source.replaceAll(RUNTIME, ''));
}

/** The module and the export that an expression stands for. The export is empty for a default or a whole module. */
export function importOf(script: Script, wrapped: Node): { request: string; name: string } | undefined {
  const node = unwrap(wrapped);
  const isMember = node.type === 'MemberExpression';
  const base = isMember ? unwrap(node.object) : node;
  const binding = script.bindings.of(base);
  // `const { scoped } = runtime` takes from a module that is imported whole.
  const whole = binding?.from && script.bindings.of(unwrap(binding.from));
  const { request = whole?.keys ? undefined : whole?.request, keys = [] } = binding ?? required(base) ?? {};
  return request
    ? { request, name: [...keys, ...(isMember ? [memberName(node)] : [])].join('.') }
    : undefined;
}

export function isScoped(script: Script, node: Node): boolean {
  const { request, name } = importOf(script, node) ?? {};
  return request === RUNTIME && name === 'scoped';
}

export function findScopedCalls(script: Script): CallExpression[] {
  const { bindings } = script;
  const calls: CallExpression[] = [];
  for (const node of bindings.nodes()) {
    const binding = node.type === 'Identifier' ? bindings.of(node) : undefined;
    if (node.type === 'ExportNamedDeclaration' && node.source?.value === RUNTIME) {
      const passed = node.specifiers.find(({ local }) => keyName({ key: local }) === 'scoped');
      if (passed) throw passedOn(script, passed);
    }
    const isDeclared = binding?.id === node && isScoped(script, node);
    if (isDeclared && binding.isExported) throw passedOn(script, node);
    const isTaken = node.type === 'MemberExpression' && isScoped(script, node);
    for (const reference of isDeclared ? bindings.referencesTo(binding) : isTaken ? [node] : []) {
      let [value, user] = [reference, bindings.parentOf(reference)];
      while (user && innerOf(user)) [value, user] = [user, bindings.parentOf(user)];
      if (user?.type === 'CallExpression' && user.callee === value) calls.push(user);
      else if (user?.type !== 'VariableDeclarator' || !isScoped(script, user.id))
        throw passedOn(script, reference);
    }
  }
  return calls;
}

function passedOn(script: Script, node: Node): Error {
  return script.error(
    `"scoped" maps only where it is called, in the script that imports it from ${RUNTIME}. ` +
      'Call it here, as in (name) => scoped(name).',
    node,
  );
}
