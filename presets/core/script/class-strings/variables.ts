/** What a script puts into a variable after it has declared it. */
import type { Node } from 'oxc-parser';
import { memo } from '../../base/lists';
import type { Binding } from '../tree/bindings';
import type { Script } from '../tree/script';
import { memberName, unwrap } from '../tree/walk';

const ADDS = /^(push|unshift|splice|add)$/;
const CHANGES = /^(pop|shift|sort|reverse|delete|clear)$/;

const laterValues = new WeakMap<Binding, Node[]>();
const assignedNames = new WeakMap<Script, Map<string, boolean>>();

/** What is stored through this mention of a variable. `undefined` where it is only read. */
export function storedAt({ bindings }: Script, reference: Node): Node[] | undefined {
  const parent = bindings.parentOf(reference);
  if (!parent) return undefined;
  if (parent.type === 'AssignmentExpression' && parent.left === reference) return [parent.right];
  if (parent.type === 'VariableDeclarator' && parent.id === reference)
    return parent.init ? [parent.init] : [];
  if (isTarget(parent, reference, bindings.parentOf(parent))) return [];
  if (parent.type !== 'MemberExpression' || parent.object !== reference) return undefined;
  const user = bindings.parentOf(parent);
  if (user?.type === 'AssignmentExpression' && user.left === parent)
    return [...(parent.computed ? [parent.property] : []), user.right];
  if (user?.type === 'UpdateExpression' || (user?.type === 'UnaryExpression' && user.operator === 'delete'))
    return [];
  if (user?.type !== 'CallExpression' || user.callee !== parent) return undefined;
  const method = memberName(parent) ?? '';
  return ADDS.test(method) ? user.arguments : CHANGES.test(method) ? [] : undefined;
}

export function isTarget(parent: Node, node: Node, above: Node | undefined): boolean {
  if (parent.type === 'Property') return parent.value === node && above?.type === 'ObjectPattern';
  if (/^(AssignmentPattern|For(In|Of)Statement)$/.test(parent.type))
    return (parent as { left: Node }).left === node;
  return /^(ArrayPattern|RestElement|UpdateExpression)$/.test(parent.type);
}

export function laterValuesOf(script: Script, binding: Binding): Node[] {
  const isFixed =
    binding.kind === 'function' ||
    (binding.kind === 'const' &&
      !/^(Array|Object)Expression$/.test(binding.init ? unwrap(binding.init).type : ''));
  if (isFixed || (binding.kind === 'parameter' && !mayAssign(script, binding.id.name))) return [];
  return memo(laterValues, binding, () =>
    script.bindings.referencesTo(binding).flatMap((reference) => storedAt(script, reference) ?? []),
  );
}

/** Spares most scripts a walk. */
function mayAssign(script: Script, name: string): boolean {
  const names = memo(assignedNames, script, () => new Map());
  return memo(names, name, () => looksAssigned(script.source, name));
}

/** `className=` with a brace or a quote right after it is an attribute. */
function looksAssigned(source: string, name: string): boolean {
  for (let at = source.indexOf(name); at >= 0; at = source.indexOf(name, at + 1)) {
    const after = source.slice(at + name.length, at + name.length + 12);
    if (/^(\s*(\+|\|\||&&|\?\?)=|\s+=(?![=>])|=(?![=>{"']))/.test(after)) return true;
  }
  return false;
}
