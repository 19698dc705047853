import type { AtRule, Node } from 'postcss';
import { lazy } from '../base/loading';

const valueParser = lazy<typeof import('postcss-value-parser')>('postcss-value-parser');

/** Its argument may look like a class, but is a value of `view-transition-class`. */
export const VIEW_TRANSITION = /^::view-transition/i;

export function isKeyframes(node: Node | undefined): node is AtRule {
  return node?.type === 'atrule' && /keyframes$/i.test((node as AtRule).name);
}

/** Edits each selector in the `(root) to (limit)` of `@scope`. */
export function editScopeBounds(prelude: string, edit: (selector: string) => string): string {
  const parts = valueParser()(prelude).nodes.map((node) => {
    const text = prelude.slice(node.sourceIndex, node.sourceEndIndex);
    return node.type === 'function' && !node.unclosed
      ? `${node.value}(${edit(text.slice(node.value.length + 1, -1))})`
      : text;
  });
  return parts.join('');
}

/** The name that a CSS identifier or string spells. */
export function unescapeName(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})\s?|(.))/gi, (_escape, hex?: string, sign?: string) =>
    hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : (sign ?? ''),
  );
}
