/** The mode `pure`, in which a module may style only what has one of its own names. */
import type { AtRule, ChildNode, Comment, Root, Rule } from 'postcss';

export function wantsPurity({ nodes }: Root): boolean {
  return !commentAmong(nodes, 'cssmodules-pure-no-check');
}

/** `problem` says why a rule is not pure, if it is not. The comment that allows this is taken out. */
export function checkPurity(node: Rule | AtRule, problem: string | false): void {
  function* before(): Iterable<ChildNode> {
    for (let other = node.prev(); other; other = other.prev()) yield other;
  }
  const excuse = commentAmong(before(), 'cssmodules-pure-ignore')?.remove();
  if (problem && !excuse) throw node.error(problem);
}

/** A rule that only holds others leaves the check to them. */
export function hasOwnStyle({ nodes = [] }: Rule | AtRule): boolean {
  const isStyle = (node: ChildNode): boolean =>
    node.type !== 'rule' && (node.type !== 'atrule' || hasOwnStyle(node));
  return nodes.length === 0 || nodes.some(isStyle);
}

/** Looks no further than the first node that is no comment. */
function commentAmong(nodes: Iterable<ChildNode>, start: string): Comment | undefined {
  for (const node of nodes) {
    if (node.type !== 'comment') break;
    if (node.text.trimStart().startsWith(start)) return node;
  }
  return undefined;
}
