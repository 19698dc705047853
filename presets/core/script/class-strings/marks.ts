/**
 * Keeps a caller's class from being mapped, where it is part of a value that is mapped whole. The caller's words get
 * a mark as they go in, and the mapping takes it off.
 */
import type { Node } from 'oxc-parser';
import { memo } from '../../base/lists';
import type { Helpers } from '../helpers';
import type { Binding } from '../tree/bindings';
import type { Script } from '../tree/script';
import { isFunction } from '../tree/walk';
import type { ClassValues } from './class-values';
import { branchesOf, piecesOf } from './value-parts';
import { storedAt } from './variables';

/**
 * `all` marks each word. Where other code may read the words, `few` marks only those that would be mapped, and `keys`
 * does that in an object's keys too.
 */
type Marking = 'all' | 'few' | 'keys';

export class Marks {
  /** The variables that hold marks, and the mentions of them that lead to a mapping. */
  private readonly holders = new Set<Binding>();
  private readonly seen = new Set<Node>();
  private readonly inAttributes = new Map<Binding, boolean>();

  constructor(
    private readonly script: Script,
    private readonly helpers: Helpers,
    private readonly values: ClassValues,
  ) {}

  mark(node: Node, marking: Marking = 'all'): void {
    const { script, values, helpers } = this;
    if (this.seen.has(node) || !values.holdsFinal(node)) return;
    this.seen.add(node);
    if (values.isFinal(node)) {
      if (!this.canWrap(node)) return;
      const helper = helpers.call(marking === 'all' ? 'keep' : 'guard');
      return script.wrapValue(node, helper, marking === 'keys' ? ',1)' : ')');
    }
    const binding = values.variableOf(node);
    if (binding) {
      if (this.holders.has(binding)) return;
      this.holders.add(binding);
      return values.sourcesOf(binding).forEach((source) => this.mark(source, 'few'));
    }
    const isCall = node.type === 'CallExpression' && !piecesOf(node);
    for (const props of isCall ? values.propsIn(node) : [])
      script.wrap(props, helpers.call('guardProps'), ')');
    let inner = node.type === 'ObjectExpression' ? 'few' : marking;
    if (isCall) inner = values.isHelper(node) ? 'keys' : 'few';
    for (const part of values.partsOf(node)) this.mark(part, inner);
  }

  /** The value of a constant that goes nowhere but into attributes. It needs no marks: it can be mapped where it is made. */
  ownConstant(node: Node): Node | undefined {
    const { bindings } = this.script;
    const binding = this.values.variableOf(node);
    if (binding?.kind !== 'const' || !this.isClassString(binding)) return undefined;
    const isAttribute = (each: Node): boolean => bindings.parentOf(each)?.type === 'JSXExpressionContainer';
    return memo(this.inAttributes, binding, () => this.values.isReadOnlyAs(binding, isAttribute))
      ? binding.init
      : undefined;
  }

  /** Takes the marks off wherever else a variable is read. It comes last, when all class strings have had their turn. */
  cleanOtherReads(): void {
    const { script, helpers } = this;
    for (const binding of this.holders) {
      for (const reference of script.bindings.referencesTo(binding)) {
        const user = script.bindings.parentOf(reference);
        if (this.seen.has(reference) || storedAt(script, reference) || user?.type === 'ExportSpecifier')
          continue;
        // A class or a component holds no marks, and a tag's name cannot be wrapped.
        if (reference.type === 'JSXIdentifier') continue;
        if (user?.type === 'NewExpression' && user.callee === reference) continue;
        if (user?.type === 'CallExpression' && user.callee === reference)
          script.wrapValue(user, helpers.call('unmark'), ')', true);
        else
          script.wrapValue(
            reference,
            helpers.call(this.isClassString(binding) ? 'map' : 'unmark'),
            ')',
            true,
          );
      }
    }
  }

  /** A whole module is no class. And in `a?.className.trim()`, brackets would end the chain that `?.` skips. */
  private canWrap(node: Node): boolean {
    const { bindings } = this.script;
    const { request, keys } = bindings.of(node) ?? {};
    if (request && !keys) return false;
    let link = node;
    while (link.type === 'MemberExpression' && !link.optional) link = link.object;
    const user = link.type === 'MemberExpression' ? bindings.parentOf(node) : undefined;
    return user?.type !== 'MemberExpression' || user.optional;
  }

  /** A constant that joins the script's classes and its caller's holds their names, wherever it is read. */
  private isClassString({ kind, init }: Binding): boolean {
    const isText = (node: Node): boolean => {
      const branches = branchesOf(node);
      if (branches) return branches.every(isText);
      if (node.type === 'CallExpression' && this.values.isHelper(node)) return true;
      const isBuilt = node.type !== 'ArrayExpression' && piecesOf(node) !== undefined;
      return isBuilt || node.type === 'Literal' || isFunction(node) || this.values.isFinal(node);
    };
    return kind !== 'let' && init !== undefined && isText(init);
  }
}
