/** Follows the words of a script's class strings back to where they come from. */
import type { CallExpression, Node } from 'oxc-parser';
import { memo } from '../../base/lists';
import type { Binding } from '../tree/bindings';
import { lastName, unwrap } from '../tree/walk';
import { RUNTIME } from './class-attributes';
import { FinalValues } from './final-values';
import { importOf } from './scoped-calls';
import { branchesOf, entriesOf, piecesOf, resultsOf } from './value-parts';
import { laterValuesOf } from './variables';

const JOINING_PACKAGE = /^(clsx(\/lite)?|classnames|classcat)$/;
const NAMES_HELPER = new RegExp(`clsx|classnames|classcat|${RUNTIME}`);

export class ClassValues extends FinalValues {
  private readonly holders = new Map<Binding, boolean>();
  private readonly called = new Map<Binding, boolean>();
  private mayImportHelper?: boolean;

  /** Whether a call takes what `clsx` takes. */
  isHelper({ callee }: CallExpression): boolean {
    if (this.options.helpers.includes(lastName(callee))) return true;
    if (!(this.mayImportHelper ??= NAMES_HELPER.test(this.script.source))) return false;
    return importOf(this.script, callee)?.request === 'classnames/dedupe' || this.onlyJoins(callee);
  }

  /** Whether a function is known to look at no word. Any other may wrap tailwind-merge, and must not see our names. */
  onlyJoins(callee: Node): boolean {
    const { request = '', name } = importOf(this.script, callee) ?? {};
    const binding = request ? this.script.bindings.of(unwrap(callee)) : undefined;
    // A variable that has been set from `require` may be set again.
    if (binding?.kind === 'let' && laterValuesOf(this.script, binding).length > 0) return false;
    return request === RUNTIME
      ? name === 'classes'
      : JOINING_PACKAGE.test(request) && /^(default|clsx|)$/.test(name ?? '');
  }

  /** Whether such a function reads lists and objects. `clsx/lite` drops them. */
  joinsDeep({ callee }: CallExpression): boolean {
    return importOf(this.script, callee)?.request !== 'clsx/lite';
  }

  isUndefined(node: Node): boolean {
    return this.script.bindings.isGlobal(node, 'undefined');
  }

  /** What such a function joins. For the runtime's `classes`, the first of a pair is a condition. */
  joinedBy(call: CallExpression): Node[] {
    const takesPairs = importOf(this.script, call.callee)?.request === RUNTIME;
    return call.arguments.map(
      (argument) =>
        (takesPairs &&
          argument.type === 'ArrayExpression' &&
          argument.elements.length === 2 &&
          argument.elements[1]) ||
        argument,
    );
  }

  /** The script's own variable or function that `node` names. Other scripts read an exported one, so that is left out. */
  variableOf(node: Node): Binding | undefined {
    const binding = this.script.bindings.of(node);
    if (!binding || binding.keys || binding.request || binding.isExported) return undefined;
    return /^(const|let|function)$/.test(binding.kind) ? binding : undefined;
  }

  /** Whether a variable is read once, or only in such places. */
  isReadOnlyAs(binding: Binding, isSuch: (reference: Node) => boolean): boolean {
    const references = this.script.bindings.referencesTo(binding);
    return references.length === 1 || references.every(isSuch);
  }

  sourcesOf(binding: Binding): Node[] {
    return [...(binding.init ? [binding.init] : []), ...laterValuesOf(this.script, binding)];
  }

  /** The expressions right inside `node` whose words may end up in its value. */
  partsOf(node: Node): Node[] {
    const parts = branchesOf(node) ?? piecesOf(node) ?? entriesOf(node) ?? resultsOf(node);
    if (parts) return parts;
    if (node.type === 'MemberExpression') {
      const { init } = this.variableOf(node.object) ?? {};
      return init && unwrap(init).type === 'ObjectExpression' ? [node.object] : [];
    }
    if (node.type !== 'CallExpression') return [];
    const { callee } = node;
    if (callee.type === 'MemberExpression') return [callee.object, ...node.arguments];
    return callee.type === 'CallExpression' || this.isLocalFunction(callee)
      ? [callee, ...node.arguments]
      : node.arguments;
  }

  holdsFinal(node: Node, seen?: Set<Binding>): boolean {
    if (this.isFinal(node)) return true;
    const binding = this.variableOf(node);
    if (!binding)
      return this.propsIn(node).length > 0 || this.partsOf(node).some((part) => this.holdsFinal(part, seen));
    const known = this.holders.get(binding);
    if (known !== undefined || seen?.has(binding)) return known === true;
    const inner = (seen ?? new Set<Binding>()).add(binding);
    const holds = this.sourcesOf(binding).some((source) => this.holdsFinal(source, inner));
    // Within a cycle of variables, only the first one's "no" has seen them all.
    if (holds || !seen) this.holders.set(binding, holds);
    return holds;
  }

  /** The places in a call where a component hands on its props whole, as in `variants({ ...props })`. */
  propsIn(call: Node): Node[] {
    if (call.type !== 'CallExpression') return [];
    const parts = call.arguments
      .map(unwrap)
      .flatMap((node): Node[] =>
        node.type === 'ObjectExpression'
          ? node.properties.flatMap((entry) => (entry.type === 'SpreadElement' ? [entry.argument] : []))
          : [node],
      );
    return parts.filter((part) => this.isProps(part));
  }

  /** A function that is only ever called, so that all its results are in sight. */
  private isLocalFunction(callee: Node): boolean {
    const { bindings } = this.script;
    const binding = this.variableOf(callee);
    if (!binding?.init) return false;
    const isCallee = (node: Node): boolean => (bindings.parentOf(node) as { callee?: Node })?.callee === node;
    return memo(this.called, binding, () => bindings.referencesTo(binding).every(isCallee));
  }
}
