/** Finds the calls of the runtime's `scoped`, whose arguments are class strings. */
import type { CallExpression, Node } from 'oxc-parser';
import { SCRIPT } from '../../base/languages';
import { readText } from '../../files/text';
import { type Project } from '../../project/project';
import { locate } from '../../resolve/redirects';
import { withoutComments } from '../../syntax/masked-text';
import { required } from '../tree/declarations';
import type { Script } from '../tree/script';
import { innerOf, keyName, memberName, unwrap } from '../tree/walk';
import { RUNTIME } from './class-attributes';

const STAR_EXPORT = /\bexport\s*\*\s*from\s*["']([^"'\n]+)["']/g;

export function mayCallScoped(source: string): boolean {
  if (!source.includes(RUNTIME)) return /\bscoped\s*(\(|[,}][^;]*\bfrom\b|as\b)/.test(source);
  return /\bscoped\b/.test(source.replaceAll(RUNTIME, ''));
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
  return name === 'scoped' && givesScoped(script.project, request, script.file);
}

/** Whether a request leads to the runtime, or to a barrel that passes it on with `export *`. */
function givesScoped(
  project: Project,
  request: string | undefined,
  from: string,
  seen: string[] = [],
): boolean {
  if (!request || request === RUNTIME) return request === RUNTIME;
  const file = locate(project, { request, from, kind: 'script' });
  if (!file || seen.includes(file) || !SCRIPT.test(file)) return false;
  const text = withoutComments(readText(file, project.root));
  // A `scoped` of its own would win.
  if (/\bscoped\b(?!-)/.test(text)) return false;
  return [...text.matchAll(STAR_EXPORT)].some(([, inner]) =>
    givesScoped(project, inner, file, [...seen, file]),
  );
}

export function findScopedCalls(script: Script): CallExpression[] {
  const { bindings } = script;
  const calls: CallExpression[] = [];
  for (const node of bindings.nodes()) {
    const binding = node.type === 'Identifier' ? bindings.of(node) : undefined;
    if (node.type === 'ExportNamedDeclaration' && node.source) {
      const passed = node.specifiers.find(({ local }) => keyName({ key: local }) === 'scoped');
      if (passed && givesScoped(script.project, node.source.value, script.file))
        throw passedOn(script, passed);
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
