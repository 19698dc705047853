/** Reads what a script takes from a module that it binds. */
import type { Node } from 'oxc-parser';
import { escapeRegExp } from '../core/base/paths';
import type { ScriptImport } from '../core/script/imports';
import { findBinding } from '../core/script/tree/bindings';
import type { Script } from '../core/script/tree/script';
import { innerOf, keyName, memberName, walkMarked } from '../core/script/tree/walk';
import { patternOf } from './class-words';

export interface Lookups {
  keys: { key: string; offset: number }[];
  /** The keys that computed lookups, or code that is handed the module, may reach. */
  patterns: RegExp[];
}

export function lookupsOf(script: Script, { node, parent, form }: ScriptImport): Lookups {
  const found: Lookups = { keys: [], patterns: [] };
  const escapes = (): void => void found.patterns.push(/^/);

  /** `value` is the module or its default export. */
  function follow(value: Node, ancestors: Node[]): void {
    const user = ancestors.at(-1);
    const outer = ancestors.slice(0, -1);
    if (user && (innerOf(user) || (memberName(user) === 'default' && user.type === 'MemberExpression')))
      return follow(user, outer);
    if (user?.type === 'MemberExpression' && user.object === value) {
      const key = memberName(user);
      if (key === undefined) found.patterns.push(patternOf(user.property));
      else if (!(key in Object.prototype)) found.keys.push({ key, offset: user.property.start });
    } else if (user?.type === 'VariableDeclarator' && user.id.type === 'ObjectPattern') {
      for (const property of user.id.properties) {
        const key = property.type === 'Property' ? keyName(property) : undefined;
        if (key === undefined || key === 'default') escapes();
        else found.keys.push({ key, offset: property.start });
      }
    } else escapes();
  }

  function followName(declared: Node & { name: string }): void {
    const { name } = declared;
    walkMarked(script.program, script.source, new RegExp(escapeRegExp(name), 'g'), (reference, ancestors) => {
      if (reference.type !== 'Identifier' || reference.name !== name || reference.start === declared.start)
        return;
      const user = ancestors.at(-1) as Node & {
        computed?: boolean;
        shorthand?: boolean;
        key?: Node;
        property?: Node;
      };
      const isOnlyAName =
        !user.computed && !user.shorthand && (user.key === reference || user.property === reference);
      const scope = findBinding(name, ancestors)?.ancestors.at(-1);
      const isShadowed = scope !== undefined && !(scope.start <= declared.start && declared.end <= scope.end);
      if (!isOnlyAName && !isShadowed) follow(reference, ancestors);
    });
  }

  if (form === 'bare') return found;
  if (node.type === 'ImportDeclaration') {
    for (const specifier of node.specifiers) {
      const key = specifier.type === 'ImportSpecifier' ? keyName({ key: specifier.imported }) : 'default';
      if (key === 'default') followName(specifier.local);
      else found.keys.push({ key: key ?? '', offset: specifier.start });
    }
  } else if (
    node.type === 'CallExpression' &&
    parent?.type === 'VariableDeclarator' &&
    parent.id.type === 'Identifier'
  )
    followName(parent.id);
  else if (node.type === 'CallExpression' && parent) follow(node, [parent]);
  else escapes();
  return found;
}
