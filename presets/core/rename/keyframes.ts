/**
 * The plugins misread some names of keyframes, such as strings. So each name is found here, and they get a plain
 * stand-in for it. They still decide whether it is local, by the mode and by `:global`.
 */
import type { AtRule, Declaration, Root } from 'postcss';
import valueParser, { type Node } from 'postcss-value-parser';
import type { Written } from '../postcss/written';
import { findMentions, type Mention } from '../syntax/animations';
import { unescapeName } from '../syntax/selectors';

export type Namer = (local: string) => string;

const STAND_IN = /^(?::local\()?scoped-styles-keyframes-(\d+)\)?$/;
/** What the plugins take for an animation. That includes custom properties and the keys of `:export`. */
const LIKE_ANIMATION = /animation(-name)?$/i;
const ANIMATION = /^(-[a-z]+-)?animation(-name)?$/i;
const PRELUDE = /^(?:(:local|:global)\s*\(\s*)?(["']?)((?:[^()"'\\]|\\.)+?)\2(?:\s*\))?$/;
/** The plugins' own stand-in for a value from another sheet, which has its final name. */
const IMPORTED = /^i__const_/;

export class KeyframeNames {
  private readonly names: string[] = [];
  private readonly undo: (() => void)[] = [];
  /** The keyframes that the sheet declares, and those that a PostCSS plugin has brought. */
  private readonly own = new Set<string>();
  private readonly brought = new Set<string>();

  constructor(
    private readonly name: Namer,
    private readonly written?: Written,
  ) {}

  hide(root: Root): void {
    root.walkAtRules(/keyframes$/i, (rule) => this.hidePrelude(rule));
    root.walkDecls(LIKE_ANIMATION, (declaration) => this.hideValue(declaration));
  }

  restore(): void {
    for (const step of this.undo) step();
  }

  /** The name behind a stand-in. */
  nameBehind(text: string): string | undefined {
    return this.names[Number(STAND_IN.exec(text)?.[1] ?? -1)];
  }

  /** Whether a stand-in is that of keyframes which stay global in every mode. */
  isBrought(text: string): boolean {
    return this.brought.has(this.nameBehind(text) ?? '');
  }

  private standIn(name: string): string {
    return `scoped-styles-keyframes-${this.names.push(name) - 1}`;
  }

  /** What the plugins have made of a stand-in: a final name, or `undefined` for one that stays. */
  private outcome(text: string): string | undefined {
    const name = this.nameBehind(text);
    if (name === undefined) return text;
    // They finish only what is inside a rule, and `@scope` may hold declarations itself.
    return text.startsWith(':local') && !this.isBrought(text) ? this.name(name) : undefined;
  }

  private hidePrelude(rule: AtRule): void {
    const [, mark, quote = '', text] = PRELUDE.exec(rule.params) ?? [];
    if (!text || IMPORTED.test(text)) return;
    const name = unescapeName(text);
    if (mark !== ':global') (this.written?.hasKeyframes(name) === false ? this.brought : this.own).add(name);
    rule.params = mark ? `${mark}(${this.standIn(name)})` : this.standIn(name);
    this.undo.push(() => (rule.params = quote + (this.outcome(rule.params) ?? text) + quote));
  }

  private hideValue(declaration: Declaration): void {
    const { prop, value } = declaration;
    const parsed = valueParser(value);
    const found = findMentions(parsed.nodes, !/-name$/i.test(prop)).filter(
      ({ name }) => !IMPORTED.test(name),
    );
    const mentions = found.filter((mention) => this.mayBeLocal(mention, ANIMATION.test(prop)));
    const standIns = mentions.map(({ node, name }) =>
      node.type === 'function' ? `local(${this.standIn(name)})` : this.standIn(name),
    );
    Object.assign(declaration, { prop: 'animation-name', value: standIns.join() || 'none' });
    this.undo.push(() => {
      const outcomes = declaration.value.split(',').map((text) => this.outcome(text));
      for (const { node } of found) unwrap(node);
      for (const [index, { node }] of mentions.entries()) node.value = outcomes[index] ?? node.value;
      Object.assign(declaration, { prop, value: found.length > 0 ? parsed.toString() : value });
    });
  }

  private mayBeLocal({ node, name, isDoubtful }: Mention, isAnimation: boolean): boolean {
    if (node.type === 'function') return node.value.toLowerCase() === 'local';
    if (this.own.has(name)) return true;
    return isAnimation && !isDoubtful && !this.brought.has(name) && this.written?.mentions(name) !== false;
  }
}

/** Turns `global(a)` into `a`. */
function unwrap(node: Node): void {
  if (node.type === 'function') Object.assign(node, node.nodes[0], { nodes: undefined });
}
