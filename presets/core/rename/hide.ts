/** Hides from the CSS Modules plugins what they would damage, or must not name. Each function gives the one that undoes it. */
import { comment, type Root, rule as createRule, type Rule } from 'postcss';
import selectorParser, { type Node } from 'postcss-selector-parser';
import type { Written } from '../postcss/written';
import { editScopeBounds, isKeyframes, VIEW_TRANSITION } from '../syntax/selectors';

type Undo = () => void;

const HIDDEN_RULE = 'scoped-styles-hidden';
const HELD = /:scoped-styles-held-(\d+)-/g;
const MAY_MISLEAD = /::view-transition|:(global|local)\([^)]*,/i;
const parser = selectorParser();

/** They take `@font-palette-values` for `@value`, and cut the prelude of `@scope` at the letters "to". */
export function hideAtRules(root: Root): Undo {
  const undo: Undo[] = [];
  root.walkAtRules(/^(?!value$).*value|scope$/i, (rule) => {
    const { name } = rule;
    rule.name = /^scope$/i.test(name) ? `${HIDDEN_RULE}-bounds` : HIDDEN_RULE;
    undo.push(() => (rule.name = name));
  });
  return all(undo);
}

/** Gives them the selectors of each hidden `@scope` as empty rules. */
export function exposeScopeBounds(root: Root): Undo {
  const undo: Undo[] = [];
  root.walkAtRules(`${HIDDEN_RULE}-bounds`, (scope) => {
    const bounds: Rule[] = [];
    editScopeBounds(scope.params, (selector) => {
      bounds.push(createRule({ selector, source: scope.source }));
      return selector;
    });
    const { before } = scope.raws;
    scope.before(bounds);
    undo.push(() => {
      scope.params = editScopeBounds(scope.params, () => (bounds.shift() as Rule).remove().selector);
      scope.raws.before = before;
    });
  });
  return all(undo);
}

/** Holds back what only looks like a class, and the classes and ids that a PostCSS plugin has brought. */
export function holdSelectors(root: Root, isPure: boolean, written?: Written): Undo {
  const held: string[] = [];
  const rules: Rule[] = [];
  const hold = (node: Node): void => {
    const value = `:scoped-styles-held-${held.push(String(node).trim()) - 1}-`;
    node.replaceWith(selectorParser.pseudo({ value, spaces: node.spaces }));
  };
  root.walkRules((rule) => {
    if (isKeyframes(rule.parent) || /^:(import|export)\b/.test(rule.selector)) return;
    if (rule.selector === ':global') openGlobalBlock(rule);
    if (isPure && written?.hasSelector(rule.selector) === false)
      rule.before(comment({ text: 'cssmodules-pure-ignore' }));
    if (!MAY_MISLEAD.test(rule.selector) && !(written && /[.#]/.test(rule.selector))) return;
    const tree = parser.astSync(rule);
    const nodes: Node[] = [];
    tree.walk((node) => {
      if (node.type === 'pseudo' && VIEW_TRANSITION.test(node.value)) nodes.push(node);
      else if (node.type === 'pseudo' && /^:(global|local)$/.test(node.value) && node.length > 1)
        joinList(node);
      else if (written && isBrought(node, rule, written)) nodes.push(node);
    });
    for (const node of nodes) hold(node);
    rule.selector = tree.toString();
    rules.push(rule);
  });
  return () => {
    for (const rule of rules)
      rule.selector = rule.selector.replace(HELD, (_held, at: string) => held[+at] ?? '');
  };
}

function all(steps: Undo[]): Undo {
  return () => steps.forEach((step) => step());
}

/** They would leave this rule without a selector, and name what it holds. */
function openGlobalBlock(block: Rule): void {
  block.selector = '&';
  block.walkRules((rule) => {
    if (!isKeyframes(rule.parent)) rule.selectors = rule.selectors.map((selector) => `:global ${selector}`);
  });
}

/** They would drop the commas of `:global(.a, .b)`. */
function joinList(mark: selectorParser.Pseudo): void {
  const list = selectorParser.pseudo({ value: ':is', nodes: [] });
  for (const selector of mark.nodes.splice(0)) list.append(selector);
  mark.append(selectorParser.selector({ value: '', nodes: [list] }));
}

function isBrought(node: Node, rule: Rule, written: Written): boolean {
  if (node.type !== 'class' && node.type !== 'id') return false;
  // What the user has marked stays theirs, for `exportGlobals`.
  for (let step: Node | undefined = node; step; step = step.parent as Node | undefined) {
    if (step.type === 'pseudo' && step.value === ':global') return false;
    if (step.type === 'pseudo' && VIEW_TRANSITION.test(step.value)) return false;
    const earlier = step.parent?.nodes.slice(0, step.parent.index(step)) ?? [];
    if (earlier.some((mark) => String(mark).trim() === ':global')) return false;
  }
  return !written.hasName(node, rule);
}
