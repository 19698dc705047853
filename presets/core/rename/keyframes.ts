/** The names of keyframes, where they are declared and where an animation uses them. */
import type { AtRule, Declaration } from 'postcss';
import valueParser, { type Node } from 'postcss-value-parser';
import type { Written } from '../postcss/written';
import { findMentions, type Mention } from '../syntax/animations';
import { unescapeName } from '../syntax/selectors';
import type { Mark } from './selector-parts';

export type Namer = (local: string) => string;

/** A custom property or a key of `:export` may hold an animation too. */
export const LIKE_ANIMATION = /animation(-name)?$/i;
const ANIMATION = /^(-[a-z]+-)?animation(-name)?$/i;
const PRELUDE = /^(?::(local|global)\s*\(\s*)?(["']?)((?:[^()"'\\]|\\.)+?)\2(?:\s*\))?$/;

export class KeyframeNames {
  /** The keyframes that the sheet declares, and those that a PostCSS plugin has brought, which stay global in every mode. */
  private readonly own = new Set<string>();
  private readonly brought = new Set<string>();

  /** An imported name is final already. */
  constructor(
    private readonly isImported: (name: string) => boolean,
    private readonly written?: Written,
  ) {}

  /** Every declaration must be read before a use is renamed. `mode` holds for one that has no mark. */
  read(rule: AtRule, mode: Mark): { mark?: Mark; rename(name: Namer): void } {
    const [, written, quote = '', text = ''] = PRELUDE.exec(rule.params) ?? [];
    const mark = written as Mark | undefined;
    const local = unescapeName(text);
    if (!text || this.isImported(text)) return { rename() {} };
    if (mark !== 'global') (this.written?.hasKeyframes(local) === false ? this.brought : this.own).add(local);
    const isLocal = (mark ?? mode) === 'local' && !this.brought.has(local);
    return { mark, rename: (name) => (rule.params = quote + (isLocal ? name(local) : text) + quote) };
  }

  /** `mode` is that of the declaration's rule. */
  renameUses(declaration: Declaration, mode: Mark, name: Namer): void {
    const { prop, value } = declaration;
    const parsed = valueParser(value);
    const mentions = findMentions(parsed.nodes, !/-name$/i.test(prop));
    for (const mention of mentions) {
      const isLocal = this.isLocal(mention, mode, ANIMATION.test(prop));
      unwrap(mention.node);
      if (isLocal) mention.node.value = name(mention.name);
    }
    if (mentions.length > 0) declaration.value = parsed.toString();
  }

  private isLocal({ node, name, isDoubtful }: Mention, mode: Mark, isAnimation: boolean): boolean {
    if (this.isImported(name) || this.brought.has(name)) return false;
    if (node.type === 'function') return node.value.toLowerCase() === 'local';
    if (mode === 'global') return false;
    return this.own.has(name) || (isAnimation && !isDoubtful && this.written?.mentions(name) !== false);
  }
}

/** Turns `global(a)` into `a`. */
function unwrap(node: Node): void {
  if (node.type === 'function') Object.assign(node, node.nodes[0], { nodes: undefined });
}
