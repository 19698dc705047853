/** Finds what a script reads from an imported sheet, for a build and for the tools alike. */
import type { ImportDeclaration, Node } from 'oxc-parser';
import { isTarget } from './class-strings/variables';
import type { Script } from './tree/script';
import { innerOf, keyName, memberName } from './tree/walk';

/** An expression that stands for a module or a part of it, as far out as that can be told without running it. */
export interface Read {
  node: Node;
  /** The keys that lead from the module to its value, such as `default` and `title` for `styles.title`. */
  path: string[];
  /** Whether that value is one name, and not an object of them. */
  isName: boolean;
  /** The same expression, with its brackets and type assertions. */
  outer: Node;
  /** What takes its value. */
  user?: Node;
}

/** Goes outward from a mention of a module, or of the export that `path` leads to. */
export function readAt(script: Script, node: Node, path: string[]): Read {
  let [outer, user] = [node, script.bindings.parentOf(node)];
  while (user && innerOf(user) === outer) [outer, user] = [user, script.bindings.parentOf(user)];
  const isName = path.length === (path[0] === 'default' ? 2 : 1);
  const key =
    !isName && user?.type === 'MemberExpression' && user.object === outer ? memberName(user) : undefined;
  return user && key !== undefined
    ? readAt(script, user, [...path, key])
    : { node, path, isName, outer, user };
}

/** The same from each use of a variable. */
export function readsOf(script: Script, id: Node, path: string[]): Read[] {
  const binding = script.bindings.of(id);
  return (binding ? script.bindings.referencesTo(binding) : []).map((each) => readAt(script, each, path));
}

export function pathOf(specifier: ImportDeclaration['specifiers'][number]): string[] {
  if (specifier.type === 'ImportNamespaceSpecifier') return [];
  return [specifier.type === 'ImportSpecifier' ? (keyName({ key: specifier.imported }) ?? '') : 'default'];
}

/** The keys that a pattern takes from such an object. One that is computed, or the rest, is `undefined`. */
export function keysTaken({ user }: Read): (string | undefined)[] | undefined {
  if (user?.type !== 'VariableDeclarator' || user.id.type !== 'ObjectPattern') return undefined;
  return user.id.properties.map((entry) => (entry.type === 'Property' ? keyName(entry) : undefined));
}

/** Whether a string may stand in the place of a name. */
export function isOnlyRead({ bindings }: Script, { node, outer, user }: Read): boolean {
  if (!user || node.type === 'JSXIdentifier') return false;
  const { left, operator, shorthand } = user as unknown as Record<string, unknown>;
  const isSet = (user.type === 'AssignmentExpression' && left === outer) || operator === 'delete';
  const mustBeName =
    shorthand === true || /^(ExportSpecifier|TSImportEquals\w+|TSQualifiedName)$/.test(user.type);
  return !isSet && !mustBeName && !isTarget(user, outer, bindings.parentOf(user));
}
