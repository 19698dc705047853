import type { Node, ObjectExpression } from 'oxc-parser';
import type { Helpers } from '../helpers';
import type { Script } from '../tree/script';
import { keyName, stringOf } from '../tree/walk';
import type { ClassValues } from './class-values';
import type { KnownWords } from './known-words';
import { Marks } from './marks';
import { branchesOf, piecesOf, resultsOf } from './value-parts';

/** Wraps the parts of class expressions that the script owns. It moves nothing, so all runs in its own order. */
export class ExpressionMapper {
  private readonly done = new Set<Node>();
  private readonly marks: Marks;

  constructor(
    private readonly script: Script,
    private readonly helpers: Helpers,
    private readonly values: ClassValues,
    /** Set when every class is known now, so that a literal needs no work in the browser. */
    private readonly known?: KnownWords,
  ) {
    this.marks = new Marks(script, helpers, values);
  }

  /** Code for a literal class string, or `undefined` when it stays as it is. */
  literal(text: string): string | undefined {
    if (!text.trim()) return undefined;
    return this.known ? this.known.literal(text) : `${this.helpers.call('map')}${JSON.stringify(text)})`;
  }

  /** `deep` is for a class helper's argument, where lists and objects hold classes too. */
  map(node: Node, deep = false): void {
    const { values } = this;
    if (this.done.has(node)) return;
    this.done.add(node);
    if (values.isFinal(node)) return;
    const each = (parts: Node[], isDeep = deep): void => parts.forEach((part) => this.map(part, isDeep));

    const branches = branchesOf(node);
    if (branches) return each(branches);
    const text = stringOf(node);
    if (text !== undefined) return this.mapLiteral(node, text);
    if (node.type === 'Literal' || values.isUndefined(node)) return;
    if (node.type === 'SpreadElement') return this.map(node.argument, true);
    if (node.type === 'ArrayExpression') return each(piecesOf(node) ?? []);
    if (node.type === 'ObjectExpression' && !deep) return this.mapValues(node);
    const parts = this.known?.partsOf(node, deep);
    if (parts) return this.mapKnown(node, parts);
    if (!values.holdsFinal(node)) return this.wrap(node, deep);

    const constant = this.marks.ownConstant(node);
    if (constant) return this.map(constant, deep);
    if (node.type === 'CallExpression' && values.onlyJoins(node.callee))
      return each(values.joinedBy(node), values.joinsDeep(node));
    if (node.type === 'ObjectExpression') return this.mapKeys(node);
    const results = resultsOf(node);
    if (results) return each(results);
    this.marks.mark(node);
    this.wrap(node, deep);
  }

  /** Comes after the last class string. */
  finish(): void {
    this.marks.cleanOtherReads();
  }

  private mapLiteral(node: Node, text: string): void {
    if (!this.known) return text.trim() ? this.wrap(node, false) : undefined;
    const code = this.literal(text);
    if (code) this.script.replace(node, code);
  }

  private mapKnown(node: Node, parts: Node[]): void {
    if (node.type === 'ObjectExpression') return this.mapKeys(node);
    if (node.type === 'TemplateLiteral') this.known?.mapTexts(node);
    for (const part of parts) this.map(part, true);
  }

  private wrap(node: Node, deep: boolean): void {
    this.script.wrapValue(node, this.helpers.call('map'), deep ? ',1)' : ')');
  }

  private mapValues({ properties }: ObjectExpression): void {
    for (const property of properties) {
      if (property.type === 'SpreadElement') this.map(property.argument);
      else if (property.kind === 'init' && !property.method) this.map(property.value);
    }
  }

  private mapKeys({ properties }: ObjectExpression): void {
    for (const property of properties) {
      if (property.type === 'SpreadElement') continue;
      const code = property.computed ? this.map(property.key) : this.literal(keyName(property) ?? '');
      if (!code) continue;
      if (property.shorthand) this.script.spellOut(property, `[${code}]`);
      else this.script.replace(property.key, `[${code}]`);
    }
  }
}
