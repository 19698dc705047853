import type { AtRule, Root, Rule } from 'postcss';
import selectorParser, { type ClassName, type Container, type Node } from 'postcss-selector-parser';
import { editScopeBounds, isKeyframes, VIEW_TRANSITION } from '../syntax/selectors';

export type Rename = (name: string, rule: Rule | AtRule, node: ClassName) => string;

const parser = selectorParser();
const globalBlocks = new WeakSet<object>();

/** Renames the class selectors outside `:global`, drops the `:global` marks, and changes nothing else. */
export function renameClasses(root: Root, rename: Rename): void {
  root.walk((node) => {
    if (node.type === 'rule' && /\.|:global/.test(node.selector) && !isKeyframes(node.parent)) {
      if (/:global\s*$/.test(node.selector)) globalBlocks.add(node);
      // `selector` lacks the comments.
      node.selector = renameIn(
        node.raws.selector?.value === node.selector ? node.raws.selector.raw : node.selector,
        (found) => (isInGlobalBlock(node) ? found.value : rename(found.value, node, found)),
      );
    } else if (node.type === 'atrule' && /^(scope|custom-selector)$/i.test(node.name)) {
      const renameOne = (text: string): string => renameIn(text, (found) => rename(found.value, node, found));
      node.params = /^scope$/i.test(node.name)
        ? editScopeBounds(node.params, renameOne)
        : renameOne(node.params);
    }
  });
}

/** Every class in a selector, inside `:global` too. */
export function classesIn(root: Root): Set<string> {
  const classes = new Set<string>();
  root.walkRules(/\./, (rule) => {
    if (!isKeyframes(rule.parent))
      parser.astSync(rule.selector).walkClasses(({ value }) => void classes.add(value));
  });
  return classes;
}

function renameIn(text: string, rename: (found: ClassName) => string): string {
  const tree = parser.astSync(text);
  visit(tree, false, rename);
  return tree.toString();
}

function visit(
  container: Container<string | undefined>,
  inherited: boolean,
  rename: (found: ClassName) => string,
): void {
  let isGlobal = inherited;
  for (const node of [...container.nodes] as Node[]) {
    if (node.type === 'class' && !isGlobal) {
      const name = rename(node);
      if (name !== node.value) node.setPropertyAndEscape('value', name, escapeName(name));
    } else if (node.type === 'pseudo' && /^:(global|local)$/.test(node.value)) {
      if (node.nodes.length === 0) isGlobal = node.value === ':global';
      else visit(node, node.value === ':global', rename);
      unwrap(node);
    } else if ('nodes' in node && !VIEW_TRANSITION.test(node.value ?? ''))
      visit(node as Container<string | undefined>, isGlobal, rename);
  }
}

function unwrap(mark: selectorParser.Pseudo): void {
  const [only, second] = mark.nodes;
  if (second) mark.value = ':is';
  else if (only)
    mark.replaceWith(selectorParser.string({ value: only.toString().trim(), spaces: mark.spaces }));
  else if (mark.parent?.length === 1)
    mark.replaceWith(selectorParser.nesting({ value: '&', spaces: mark.spaces }));
  else {
    const [before, after] = [mark.prev(), mark.next()];
    const isSpace = (node?: Node): boolean => node?.type === 'combinator' && node.value === ' ';
    if (isSpace(after) && (!before || before.type === 'combinator')) after?.remove();
    else if (isSpace(before) && after?.type === 'combinator') before?.remove();
    mark.remove();
  }
}

function escapeName(name: string): string {
  return name.replace(/[^\w\-\xa0-\uffff]/g, '\\$&');
}

/** Native nesting keeps `:global { ... }` as a parent rule. */
function isInGlobalBlock(rule: Rule): boolean {
  for (
    let parent: Rule['parent'] | undefined = rule.parent;
    parent;
    parent = parent.parent as Rule['parent']
  ) {
    if (globalBlocks.has(parent)) return true;
  }
  return false;
}
