/** Reads what a script takes from a module that it binds. */
import type { Node } from 'oxc-parser';
import type { ScriptImport } from '../../core/script/imports';
import type { Script } from '../../core/script/tree/script';
import { innerOf, keyName, memberName } from '../../core/script/tree/walk';
import type { Form } from '../entries';
import { HOLE } from '../words';
import { isBuilt, spellingsOf } from './spellings';

/** A key. It has holes where a computed lookup, or code that is handed the module, may reach others. */
export interface Lookup {
  word: string;
  node: Node;
  form?: Form;
}

export function lookupsOf(script: Script, { node, form }: ScriptImport): Lookup[] {
  const { bindings } = script;

  /** `value` is the module or its default export. */
  function follow(value: Node): Lookup[] {
    const user = bindings.parentOf(value);
    if (user && (innerOf(user) || memberName(user) === 'default')) return follow(user);
    if (user?.type === 'MemberExpression' && user.object === value) {
      const { property } = user;
      const key = memberName(user);
      const form = user.computed ? 'quoted' : 'member';
      if (key !== undefined) return key in Object.prototype ? [] : [{ word: key, node: property, form }];
      // A key that is put together may be meant to miss.
      const words = isBuilt(property) ? spellingsOf(script, property) : [HOLE];
      return words.map((word) => ({ word: word.includes(HOLE) ? word : word + HOLE, node: property }));
    }
    if (user?.type !== 'VariableDeclarator') return [{ word: HOLE, node: value }];
    if (user.id.type === 'Identifier' && value === node) return followName(user.id);
    if (user.id.type !== 'ObjectPattern') return [{ word: HOLE, node: value }];
    return user.id.properties.map((property) => {
      const key = property.type === 'Property' ? keyName(property) : undefined;
      return {
        word: key === undefined || key === 'default' ? HOLE : key,
        node: property,
        form: formOfKey(property),
      };
    });
  }

  function followName(id: Node): Lookup[] {
    const binding = bindings.of(id);
    return !binding || binding.isExported
      ? [{ word: HOLE, node: id }]
      : bindings.referencesTo(binding).flatMap(follow);
  }

  if (form === 'bare') return [];
  if (node.type === 'CallExpression') return follow(node);
  if (node.type !== 'ImportDeclaration') return [{ word: HOLE, node }];
  return node.specifiers.flatMap((specifier) => {
    const key = specifier.type === 'ImportSpecifier' ? keyName({ key: specifier.imported }) : 'default';
    return key === 'default'
      ? followName(specifier.local)
      : [{ word: key ?? '', node: specifier, form: formOfKey(specifier) }];
  });
}

/** For a property, or for the specifier of a named import. */
export function formOfKey(entry: Node): Form {
  const isImport = entry.type === 'ImportSpecifier';
  const key = isImport ? entry.imported : (entry as { key?: Node }).key;
  if (key?.type !== 'Identifier') return 'quoted';
  return key.end < entry.end && !(entry as { shorthand?: boolean }).shorthand
    ? 'key'
    : isImport
      ? 'import'
      : 'shorthand';
}
