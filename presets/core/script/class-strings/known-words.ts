/** Tells which class expressions have all their own words written out, so that each can be mapped where it stands. */
import type { CallExpression, Node, TemplateLiteral } from 'oxc-parser';
import { memo } from '../../base/lists';
import type { HostNames } from '../host-names';
import type { Binding } from '../tree/bindings';
import type { Script } from '../tree/script';
import { keyName, memberName, stringOf, unwrap } from '../tree/walk';
import { RUNTIME } from './class-attributes';
import type { ClassValues } from './class-values';
import { importOf } from './scoped-calls';
import type { Site } from './sites';
import { branchesOf, isBuilt, piecesOf, termsOf, textsAndHoles } from './value-parts';

/** What a failed condition leaves in a string. */
const STRAY_WORDS = 'false true undefined null NaN 0';

export class KnownWords {
  private readonly texts = new Map<Node, boolean>();
  private readonly constants = new Map<Binding, boolean>();

  constructor(
    private readonly script: Script,
    private readonly values: ClassValues,
    private readonly sites: Map<Node, Site>,
    private readonly map: (text: string) => string,
    private readonly hostNames: HostNames,
    /** Code that goes before each text, such as `a&&`, so that the bundler keeps the CSS with it. */
    private readonly anchor: string,
  ) {}

  /** The expressions to map in place of `node`. `undefined` where a word shows only as the script runs. */
  partsOf(node: Node, deep: boolean): Node[] | undefined {
    const all = (parts: Node[] | undefined, isDeep = false): Node[] | undefined =>
      parts?.every((part) => this.isKnown(part, isDeep)) ? parts : undefined;
    switch (node.type) {
      case 'Identifier':
        return this.valueOf(node);
      case 'ObjectExpression':
        return deep ? all(this.keysOf(node.properties)) : undefined;
      case 'CallExpression':
        return this.values.onlyJoins(node.callee)
          ? all(this.joinedBy(node), this.values.joinsDeep(node))
          : all(this.joinedList(node));
      case 'TemplateLiteral':
      case 'BinaryExpression':
        return isBuilt(node) && this.keepsWordsApart(node) ? all(termsOf(node)) : undefined;
      default:
        return undefined;
    }
  }

  /** Code for a literal, or `undefined` when it stays as it is. */
  literal(text: string): string | undefined {
    const mapped = this.map(text);
    const anchor = this.anchor + this.hostNames.anchorsFor(mapped);
    if (anchor) return `(${anchor}${this.hostNames.codeOf(mapped)})`;
    return mapped === text ? undefined : this.hostNames.codeOf(mapped);
  }

  /** Maps the text between a template's holes. */
  mapTexts(template: TemplateLiteral): void {
    const { script, hostNames } = this;
    const texts = textRanges(template).map((range) => {
      const text = script.slice(range);
      const mapped = this.map(text);
      if (mapped !== text) script.text.update(range.start, range.end, hostNames.inTemplate(mapped));
      return mapped;
    });
    const anchor = this.anchor + hostNames.anchorsFor(texts.join());
    if (anchor) script.wrap(template, `(${anchor}`, ')');
  }

  private isKnown(node: Node, deep: boolean): boolean {
    if (stringOf(node) !== undefined || this.values.isFinal(node)) return true;
    if (node.type === 'Literal' || this.values.isUndefined(node))
      return /^(false|true|null|undefined)$/.test(this.script.slice(node));
    const inner = branchesOf(node) ?? (deep && node.type === 'ArrayExpression' ? piecesOf(node) : undefined);
    if (inner) return inner.every((part) => this.isKnown(part, deep));
    if (node.type === 'ObjectExpression') return this.partsOf(node, deep) !== undefined;
    // A constant may lead back to itself.
    if (!this.texts.has(node)) this.texts.set(node, false).set(node, this.partsOf(node, false) !== undefined);
    return this.texts.get(node) === true;
  }

  /** The value of a constant that is read nowhere else, or only as a whole class attribute. */
  private valueOf(node: Node): Node[] | undefined {
    const binding = this.values.variableOf(node);
    if (this.script.usesEval) return undefined;
    if (binding?.kind !== 'const' || !binding.init || !this.isKnown(binding.init, false)) return undefined;
    const isAttribute = (each: Node): boolean => this.sites.get(each)?.node.type === 'JSXAttribute';
    const isAlone = (): boolean => this.values.isReadOnlyAs(binding, isAttribute);
    return memo(this.constants, binding, isAlone) ? [binding.init] : undefined;
  }

  /** The runtime's `classes` takes a list of two for a condition and a class, at any depth. */
  private joinedBy(call: CallExpression): Node[] | undefined {
    const parts = this.values.joinedBy(call);
    const takesPairs = importOf(this.script, call.callee)?.request === RUNTIME;
    return takesPairs && parts.some((part) => this.script.slice(part).includes('[')) ? undefined : parts;
  }

  /** The computed keys of an object of conditions. `undefined` where mapping its keys could merge or reorder them. */
  private keysOf(entries: Node[]): Node[] | undefined {
    const [computed, names]: [Node[], string[]] = [[], []];
    for (const entry of entries) {
      if (entry.type !== 'Property' || entry.method || entry.kind !== 'init') return undefined;
      const name = entry.computed ? undefined : (keyName(entry) ?? '0');
      if (name === undefined) computed.push(entry.key);
      else if (/^(\d+|__proto__)$/.test(name)) return undefined;
      else names.push(name);
    }
    const staysApart = new Set(names.map(this.map)).size === new Set(names).size;
    const isAlone = entries.length === 1 && this.ignoresStrays();
    const areFinal =
      names.every((name) => this.map(name) === name) && computed.every((key) => this.values.isFinal(key));
    return staysApart && (computed.length === 0 || isAlone || areFinal) ? computed : undefined;
  }

  /** The items of `[...].filter(Boolean).join(' ')`, or what `.trim()` is called on. */
  private joinedList(call: CallExpression): Node[] | undefined {
    const trimmed = this.receiverOf(call, 'trim', /^$/);
    if (trimmed) return [trimmed];
    const joined = this.receiverOf(call, 'join', /^(["'`]) +\1$/);
    const hasBoolean = !this.script.bindings.named('Boolean', call);
    const list = (joined && hasBoolean && this.receiverOf(joined, 'filter', /^Boolean$/)) || joined;
    return list?.type === 'ArrayExpression' && this.ignoresStrays() ? piecesOf(list) : undefined;
  }

  private receiverOf(call: Node, method: string, given: RegExp): Node | undefined {
    if (call.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') return undefined;
    const isThat = memberName(call.callee) === method;
    return isThat && given.test(call.arguments.map((each) => this.script.slice(each)).join())
      ? call.callee.object
      : undefined;
  }

  /** Whether no word is built from two pieces, as in `size-${large ? 'l' : 's'}`. */
  private keepsWordsApart(node: Node): boolean {
    const texts =
      node.type === 'TemplateLiteral' ? textRanges(node).map((range) => this.script.slice(range)) : [];
    if (texts.some((text) => text.includes('\\')) || !this.ignoresStrays()) return false;
    let isInWord = false;
    for (const choices of textsAndHoles(node).map((piece) =>
      typeof piece === 'string' ? [piece] : textsOf(piece),
    )) {
      if (isInWord && choices.some((text) => /^\S/.test(text))) return false;
      isInWord = choices.some((text) => /\S$/.test(text)) || (isInWord && choices.includes(''));
    }
    return true;
  }

  private ignoresStrays(): boolean {
    return this.map(STRAY_WORDS) === STRAY_WORDS;
  }
}

/** The texts that a piece may give. A word stands for any that is not a literal. */
function textsOf(wrapped: Node): string[] {
  const node = unwrap(wrapped);
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(textsOf);
  return [stringOf(node) ?? 'word'];
}

/** In TypeScript, the parser counts the backticks and braces as part of each text. */
function textRanges({ start, quasis }: TemplateLiteral): { start: number; end: number }[] {
  if (quasis[0]?.start !== start) return quasis;
  return quasis.map((quasi) => ({ start: quasi.start + 1, end: quasi.end - (quasi.tail ? 1 : 2) }));
}
