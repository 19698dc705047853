/** Reads what a script takes from a module that it binds. */
import type { Node } from 'oxc-parser';
import { isBuilt } from '../../core/script/class-strings/value-parts';
import type { ScriptImport } from '../../core/script/imports';
import { keysTaken, pathOf, type Read, readAt, readsOf } from '../../core/script/lookups';
import type { Script } from '../../core/script/tree/script';
import type { Form } from '../entries';
import { HOLE } from '../words';
import { spellingsOf } from './spellings';

/** A key. It has holes where a computed lookup, or code that is handed the module, may reach others. */
export interface Lookup {
  word: string;
  node: Node;
  form?: Form;
}

export function lookupsOf(script: Script, { node, form }: ScriptImport): Lookup[] {
  function wordsOf(read: Read): Lookup[] {
    const { node: value, outer, user, path, isName } = read;
    if (isName && value.type === 'MemberExpression') {
      const word = path.at(-1) as string;
      if (word in Object.prototype) return [];
      if (word !== 'default')
        return [{ word, node: value.property, form: value.computed ? 'quoted' : 'member' }];
    }
    if (user?.type === 'MemberExpression' && user.object === outer) {
      // A key that is put together may be meant to miss.
      const words = isBuilt(user.property) ? spellingsOf(script, user.property) : [HOLE];
      return words.map((word) => ({ word: word.includes(HOLE) ? word : word + HOLE, node: user.property }));
    }
    if (user?.type !== 'VariableDeclarator') return [{ word: HOLE, node: outer }];
    if (user.id.type === 'Identifier' && outer === node) return wordsOfName(user.id, path);
    if (user.id.type !== 'ObjectPattern') return [{ word: HOLE, node: outer }];
    const keys = keysTaken(read) ?? [];
    return user.id.properties.map((property, at) => ({
      word: keys[at] === 'default' ? HOLE : (keys[at] ?? HOLE),
      node: property,
      form: formOfKey(property),
    }));
  }

  function wordsOfName(id: Node, path: string[]): Lookup[] {
    return script.bindings.of(id)?.isExported
      ? [{ word: HOLE, node: id }]
      : readsOf(script, id, path).flatMap(wordsOf);
  }

  if (form === 'bare') return [];
  if (node.type === 'CallExpression') return wordsOf(readAt(script, node, []));
  if (node.type !== 'ImportDeclaration') return [{ word: HOLE, node }];
  return node.specifiers.flatMap((specifier) => {
    const [key = 'default'] = pathOf(specifier);
    return key === 'default'
      ? wordsOfName(specifier.local, pathOf(specifier))
      : [{ word: key, node: specifier, form: formOfKey(specifier) }];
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
