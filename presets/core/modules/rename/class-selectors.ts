import type { AtRule, Root, Rule } from 'postcss';
import selectorParser, { type Container, type Node } from 'postcss-selector-parser';

export type Rename = (name: string, rule: Rule | AtRule) => string;

const parser = selectorParser();
/** The selectors in `(from) to (limit)`. */
const SCOPE_BOUND = /(?<=^\(|\bto\s*\().*?(?=\)\s*(?:to\s*\(|$))/gs;
const globalBlocks = new WeakSet<object>();

/** Renames the class selectors outside `:global`, drops the `:global` marks, and changes nothing else. */
export function renameClasses(root: Root, rename: Rename): void {
  root.walk((node) => {
    if (node.type === 'rule' && /\.|:global/.test(node.selector) && !isKeyframe(node)) {
      if (/:global\s*$/.test(node.selector)) globalBlocks.add(node);
      // `selector` lacks the comments.
      node.selector = renameIn(
        node.raws.selector?.value === node.selector ? node.raws.selector.raw : node.selector,
        (name) => (isInGlobalBlock(node) ? name : rename(name, node)),
      );
    } else if (node.type === 'atrule' && /^(scope|custom-selector)$/i.test(node.name)) {
      const renameOne = (text: string): string => renameIn(text, (name) => rename(name, node));
      node.params =
        node.name === 'scope' ? node.params.replace(SCOPE_BOUND, renameOne) : renameOne(node.params);
    }
  });
}

/** Every class in a selector, inside `:global` too. */
export function classesIn(root: Root): Set<string> {
  const classes = new Set<string>();
  root.walkRules(/\./, (rule) => {
    if (!isKeyframe(rule)) parser.astSync(rule.selector).walkClasses(({ value }) => void classes.add(value));
  });
  return classes;
}

function renameIn(text: string, rename: (name: string) => string): string {
  const tree = parser.astSync(text);
  visit(tree, false, rename);
  return tree.toString();
}

function visit(
  container: Container<string | undefined>,
  inherited: boolean,
  rename: (name: string) => string,
): void {
  let isGlobal = inherited;
  for (const node of [...container.nodes] as Node[]) {
    if (node.type === 'class' && !isGlobal) {
      const name = rename(node.value);
      if (name !== node.value) node.setPropertyAndEscape('value', name, escapeName(name));
    } else if (node.type === 'pseudo' && /^:(global|local)$/.test(node.value)) {
      if (node.nodes.length === 0) isGlobal = node.value === ':global';
      else visit(node, node.value === ':global', rename);
      unwrap(node);
    } else if ('nodes' in node) visit(node as Container<string | undefined>, isGlobal, rename);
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

function isKeyframe(rule: Rule): boolean {
  return rule.parent?.type === 'atrule' && /keyframes$/i.test((rule.parent as AtRule).name);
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
