/** The two ways in which a config takes the preset: a call around its export, or an item in one of its lists. */
import type { Node, ObjectExpression } from 'oxc-parser';
import { isFunction, lastName, stringOf, unwrap } from '../../core/script/tree/walk';
import { addItem, addProperty } from './add';
import type { SourceFile } from './file';
import { changesOf, exportOf, outcomesOf, type Passed, propertyOf, valueOf } from './values';

/** The call goes outermost, so that the preset sees the rules that other wrappers add. */
export function wrapExport(file: SourceFile, wrapper: string): void {
  const value = exportOf(file);
  const [parent, statement] = file.ancestorsOf(value) as [Node, Node];
  const { body } = file.program;
  const append = (code: string): void =>
    file.insert(file.source.trimEnd().length, `\n\n${code}${file.semicolon}`);

  if (parent.type === 'AssignmentExpression' && statement !== body.findLast((node) => !isFunction(node))) {
    append(`module.exports = ${wrapper}(module.exports)`);
  } else if (parent.type === 'ExportSpecifier') {
    const isAlone = statement.type === 'ExportNamedDeclaration' && statement.specifiers.length === 1;
    file.removed.add(isAlone ? statement : parent);
    append(`export default ${wrapper}(${file.slice(value)})`);
  } else if (value.type === 'FunctionDeclaration' && value.id) {
    file.edits.remove(parent.start, value.start);
    append(`export default ${wrapper}(${value.id.name})`);
  } else {
    file.insert(value.start, `${wrapper}(`);
    file.insert(value.end, value.type === 'FunctionDeclaration' ? `)${file.semicolon}` : ')');
  }
}

/** The objects that a config's export may come to. `key` is what the caller is about to add to them. */
export function configObjects(file: SourceFile, key: string, start = exportOf(file)): ObjectExpression[] {
  const passed: Passed = ({ callee, arguments: given }) => {
    const name = lastName(unwrap(callee));
    if (/^define/.test(name)) return given.slice(0, 1);
    const objects = given
      .map((each) => valueOf(file, each))
      .filter((each) => each.type === 'ObjectExpression');
    if (/^merge\w*Config$/.test(name)) return given.slice(1, 2);
    // Of an unknown wrapper, only an argument that has the key is known to be the config.
    const withKey = objects.filter((object) => propertyOf(object, key));
    if (withKey.length === 1) return withKey;
    return given.length === 1 && /^with/.test(name) ? given : undefined;
  };
  const isExport = (node: Node): boolean =>
    node.type === 'MemberExpression' && file.slice(node) === 'module.exports';
  const replaced = [
    ...file.variables.flatMap((each) => changesOf(file, each)),
    ...file.nodes.filter((node) => node.type === 'MemberExpression' && isExport(node.object)),
  ].find((node) => node.type === 'MemberExpression' && lastName(node) === key && isAssigned(file, node));
  const exports = file.nodes.filter((node) => isExport(node) && isAssigned(file, node));
  const doubt = replaced ?? exports[1];
  if (doubt) throw file.error(`this may replace what init would add to "${key}".`, doubt);

  const outcomes = outcomesOf(file, start, passed);
  const unknown = outcomes.find((node) => node.type !== 'ObjectExpression');
  if (unknown || outcomes.length === 0)
    throw file.error('init cannot tell what this config holds.', unknown ?? start);
  return outcomes as ObjectExpression[];
}

function isAssigned(file: SourceFile, node: Node): boolean {
  const parent = file.parentOf(node);
  return parent?.type === 'AssignmentExpression' && parent.left === node;
}

/** Adds items to the list that each object has under `key`, or starts that list. */
export function addToLists(file: SourceFile, objects: ObjectExpression[], key: string, code: string): void {
  const lists = new Set<Node>();
  for (const object of objects) {
    const holders = holdersOf(file, object, key);
    if (holders.length === 0) addProperty(file, object, key, `[${code}]`);
    for (const holder of holders) lists.add(holder);
  }
  for (const list of lists) extendList(file, list, code);
}

/** The values that may end up under a key. A spread of something unknown may hold one too. */
function holdersOf(file: SourceFile, object: ObjectExpression, key: string): Node[] {
  const own = propertyOf(object, key);
  const spreads = object.properties
    .slice(own ? object.properties.indexOf(own) : 0)
    .flatMap((each) => (each.type === 'SpreadElement' ? outcomesOf(file, each.argument) : []));
  const unknown = spreads.find(
    (node) =>
      !isEmptyValue(node) &&
      (node.type !== 'ObjectExpression' ||
        (!own && holdersOf(file, node, key).length > 0 && spreads.length > 1)),
  );
  if (unknown) throw file.error(`this may have "${key}" of its own, which init cannot see.`, unknown);
  const inner = spreads.flatMap((node) =>
    node.type === 'ObjectExpression' ? holdersOf(file, node, key) : [],
  );
  return [...(own ? [own.value] : []), ...inner];
}

function isEmptyValue(node: Node): boolean {
  return node.type === 'Literal' || lastName(node) === 'undefined';
}

function extendList(file: SourceFile, start: Node, code: string): void {
  const value = valueOf(file, start);
  if (value.type === 'ArrayExpression') {
    if (!value.elements.some((each) => stringOf(each) === code.slice(1, -1))) addItem(file, value, code);
    return;
  }
  const callee = value.type === 'CallExpression' ? value.callee : undefined;
  if (callee?.type === 'MemberExpression' && /^(filter|concat)$/.test(lastName(callee)))
    return extendList(file, callee.object, code);
  if (value.type === 'ConditionalExpression')
    return [value.consequent, value.alternate].forEach((branch) => extendList(file, branch, code));
  const imported = file.bindings.of(value)?.request;
  if (!callee && !imported && value.type !== 'AwaitExpression')
    throw file.error('init cannot tell that this is a list.', value);
  const property = file.parentOf(start);
  const key = property?.type === 'Property' && property.shorthand ? `${file.slice(start)}: ` : '';
  file.insert(start.start, `${key}[...`);
  file.insert(start.end, `, ${code}]`);
}
