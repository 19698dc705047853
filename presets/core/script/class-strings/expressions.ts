import type { Node, ObjectExpression } from 'oxc-parser';
import type { Helpers } from '../helpers';
import type { Script } from '../tree/script';
import { isFunction, keyName, stringOf } from '../tree/walk';
import { branchesOf, type ClassValues, piecesOf, resultsOf } from './class-values';

/** Wraps the parts of class expressions that the script owns. It only inserts, so all runs in its own order. */
export class ExpressionMapper {
  private readonly done = new Set<Node>();

  constructor(
    private readonly script: Script,
    private readonly helpers: Helpers,
    /** Set when every class is known now, so that a literal needs no work in the browser. */
    private readonly mapNow?: (text: string) => unknown,
  ) {}

  /** Code for a literal class string, or `undefined` when it stays as it is. */
  literal(text: string): string | undefined {
    if (!text.trim()) return undefined;
    if (!this.mapNow) return `${this.helpers.call('map')}${JSON.stringify(text)})`;
    const mapped = this.mapNow(text);
    return mapped === text ? undefined : JSON.stringify(mapped);
  }

  /** `deep` is for a class helper's argument, where lists and objects hold classes too. */
  map(node: Node, values: ClassValues, deep = false): void {
    if (this.done.has(node) || values.isForeign(node)) return;
    this.done.add(node);
    const each = (parts: Node[], isDeep = deep, view = values): void =>
      parts.forEach((part) => this.map(part, view, isDeep));

    const branches = branchesOf(node);
    if (branches) return each(branches);
    const text = stringOf(node);
    if (text !== undefined) return this.mapLiteral(node, text);
    if (node.type === 'Literal' || (node.type === 'Identifier' && node.name === 'undefined')) return;
    if (node.type === 'SpreadElement') return this.map(node.argument, values, true);
    if (node.type === 'ArrayExpression') return each(piecesOf(node) ?? []);
    if (!values.holdsForeign(node)) return this.wrap(node, deep);

    const constant = values.constantOf(node);
    if (constant) return this.map(constant.init, constant.values, deep);
    const helperArguments = values.helperArguments(node);
    if (helperArguments)
      return each(
        helperArguments.map((argument) => this.withoutCondition(node, argument)),
        true,
      );
    if (node.type === 'ObjectExpression') return deep ? this.mapKeys(node, values) : undefined;
    if (isFunction(node)) return each(resultsOf(node), deep, values.inside(node));
    this.shield(node, values);
    this.wrap(node, deep);
  }

  private mapLiteral(node: Node, text: string): void {
    if (!this.mapNow) return text.trim() ? this.wrap(node, false) : undefined;
    const code = this.literal(text);
    if (code) this.script.replace(node, code);
  }

  private wrap(node: Node, deep: boolean): void {
    this.script.wrap(node, this.helpers.call('map'), deep ? ',1)' : ')');
  }

  /** In a string that is mapped whole, marks the words that are not the script's own. */
  private shield(node: Node, values: ClassValues): void {
    if (!values.holdsForeign(node)) return;
    const parts =
      values.isForeign(node) || values.helperArguments(node)
        ? undefined
        : (branchesOf(node) ?? piecesOf(node));
    if (parts) return parts.forEach((part) => this.shield(part, values));
    this.map(node, values);
    this.script.wrap(node, this.helpers.call('keep'), ')');
  }

  private mapKeys({ properties }: ObjectExpression, values: ClassValues): void {
    for (const property of properties) {
      if (property.type === 'SpreadElement') continue;
      const code = property.computed ? this.map(property.key, values) : this.literal(keyName(property) ?? '');
      if (!code) continue;
      if (property.shorthand) this.script.text.prependRight(property.start, `[${code}]: `);
      else this.script.replace(property.key, `[${code}]`);
    }
  }

  /** For the runtime's `classes`, the first of a pair is a condition. */
  private withoutCondition(call: Node, argument: Node): Node {
    const isPair =
      argument.type === 'ArrayExpression' &&
      argument.elements.length === 2 &&
      /^classes\b/.test(this.script.slice(call));
    return (isPair && argument.elements[1]) || argument;
  }
}
