import type { AtRule, Container, Root, Rule } from 'postcss';
import { editScopeBounds, isKeyframes } from '../syntax/selectors';
import { type Name, namesIn, printSelectors, readSelectors } from './selector-parts';

export type Rename = (name: string, rule: Rule | AtRule, found: Name) => string;

/** Renames the class selectors outside `:global`, drops the `:global` marks, and changes nothing else. */
export function renameClasses(root: Root, rename: Rename): void {
  // Native nesting keeps `:global { ... }` as a parent rule.
  const globalBlocks = new Set<unknown>();
  const isInGlobalBlock = ({ parent }: Container): boolean =>
    parent !== undefined && (globalBlocks.has(parent) || isInGlobalBlock(parent as Container));

  root.walk((node) => {
    if (node.type !== 'rule' && node.type !== 'atrule') return;
    const isLocal = ({ isClass, isValue, mark }: Name): boolean =>
      isClass && !isValue && mark !== 'global' && !(node.type === 'rule' && isInGlobalBlock(node));
    const renameIn = (text: string): string =>
      printSelectors(readSelectors(text), (found) =>
        isLocal(found) ? rename(found.value, node, found) : undefined,
      );
    if (node.type === 'atrule') {
      if (/^scope$/i.test(node.name)) node.params = editScopeBounds(node.params, renameIn);
      else if (/^custom-selector$/i.test(node.name)) node.params = renameIn(node.params);
    } else if (/\.|:global/.test(node.selector) && !isKeyframes(node.parent)) {
      if (/:global\s*$/.test(node.selector)) globalBlocks.add(node);
      // `selector` lacks the comments.
      const { raw, value } = node.raws.selector ?? {};
      node.selector = renameIn((value === node.selector && raw) || node.selector);
    }
  });
}

/** Every class in a selector, inside `:global` too. */
export function classesIn(root: Root, counts: (rule: Rule) => boolean = () => true): Set<string> {
  const classes = new Set<string>();
  root.walkRules(/\./, (rule) => {
    if (isKeyframes(rule.parent) || rule.selector.startsWith(':import(') || !counts(rule)) return;
    for (const { isClass, value } of namesIn(readSelectors(rule.selector))) if (isClass) classes.add(value);
  });
  return classes;
}

/** The classes that stand only in rules with no declaration. Lightning CSS drops such a rule, and does not export its names. */
export function emptyClassesIn(root: Root): string[] {
  const hasStyle = (rule: Rule): boolean => rule.walkDecls(() => false) === false;
  const empty = [...classesIn(root, (rule) => !hasStyle(rule))];
  const styled = empty.length > 0 ? classesIn(root, hasStyle) : undefined;
  return empty.filter((name) => !styled?.has(name));
}
