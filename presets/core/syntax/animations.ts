/** Finds the names of keyframes in a declaration's value. */
import type { Node } from 'postcss-value-parser';
import { unescapeName } from './selectors';

const IDENTIFIER = /^(?!-?\d)(?:[\w-]|\\.|[^\0-\x7f])+$/;
const NEVER_A_NAME = /^(none|initial|inherit|unset|revert|revert-layer)$/i;

/** What each part of the `animation` shorthand takes. A keyword is a name only once its part has a value. */
const PARTS = [
  /^(auto|[+-]?[\d.]+m?s)$/i,
  /^(linear|ease(-in|-out|-in-out)?|step-(start|end)|(linear|steps|cubic-bezier)\()$/i,
  /^(infinite|[\d.]+)$/i,
  /^(normal|reverse|alternate(-reverse)?)$/i,
  /^(forwards|backwards|both)$/i,
  /^(running|paused)$/i,
];

export interface Mention {
  /** A word, a string, or the `local()` or `global()` around one. */
  node: Node;
  name: string;
  /** Set where the text could be something else, unless the sheet has keyframes of that name. */
  isDoubtful: boolean;
}

export function findMentions(nodes: Node[], isShorthand: boolean): Mention[] {
  const filled = new Set<RegExp>();
  return nodes.flatMap((node): Mention[] => {
    if (node.type === 'div' && node.value === ',') filled.clear();
    if (node.type === 'string') return [{ node, name: unescapeName(node.value), isDoubtful: false }];
    if (node.type === 'function' && /^(local|global)$/i.test(node.value) && node.nodes[0])
      return [{ node, name: unescapeName(node.nodes[0].value), isDoubtful: false }];
    if (node.type === 'function' && /^var$/i.test(node.value))
      return findMentions(node.nodes.slice(2), isShorthand).map((found) => ({ ...found, isDoubtful: true }));
    if (node.type !== 'word' && node.type !== 'function') return [];

    const part = PARTS.find((pattern) => pattern.test(node.value + (node.type === 'function' ? '(' : '')));
    if (part && isShorthand && !filled.has(part)) return (filled.add(part), []);
    if (node.type !== 'word' || !IDENTIFIER.test(node.value) || NEVER_A_NAME.test(node.value)) return [];
    // Beside another name, one with two dashes is a timeline's.
    const mayBeTimeline = isShorthand && node.value.startsWith('--') && nodes.some(isPlainName);
    const isStrayKeyword =
      part !== undefined && !nodes.some((other) => other !== node && other.value === node.value);
    return [{ node, name: unescapeName(node.value), isDoubtful: mayBeTimeline || isStrayKeyword }];
  });
}

function isPlainName({ type, value }: Node): boolean {
  return type === 'word' && /^-?[a-z_]/i.test(value) && !PARTS.some((pattern) => pattern.test(value));
}
