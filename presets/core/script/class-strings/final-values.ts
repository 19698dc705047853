/** Tells which values of a script are final, and so not its own to map. */
import type { Node } from 'oxc-parser';
import { SHEET_MENTION } from '../../base/languages';
import type { ClassNames } from '../../options/settings';
import type { Binding } from '../tree/bindings';
import type { Script } from '../tree/script';
import { keyName, memberName, stringOf, unwrap, walk } from '../tree/walk';
import { classAttributes } from './class-attributes';
import { isScoped } from './scoped-calls';
import { laterValuesOf } from './variables';

export class FinalValues {
  private readonly finals = new Map<Binding, boolean>();
  private defaultProps?: [name: string, value: Node][];

  constructor(
    protected readonly script: Script,
    protected readonly options: ClassNames,
  ) {}

  /** Whether this is a caller's class, a lookup such as `styles.x`, or a result of `scoped`. None is ever mapped. */
  isFinal(wrapped: Node): boolean {
    const node = unwrap(wrapped);
    if (node.type === 'MemberExpression')
      return (
        this.isClassProp(memberName(node)) || this.isSheet(node.object) || this.isClassTable(node.object)
      );
    if (node.type === 'CallExpression')
      return (
        isScoped(this.script, node.callee) ||
        (this.nameOf(node.callee) === 'className' && this.isFinal(node.callee))
      );
    if (node.type !== 'Identifier') return false;
    const binding = this.script.bindings.of(node);
    if (!binding) return this.isClassProp(node.name);
    if (!this.finals.has(binding)) {
      this.finals.set(binding, false);
      this.finals.set(binding, this.isFinalVariable(binding));
    }
    return this.finals.get(binding) === true;
  }

  /** Whether this is a component's props, which hold its caller's class. */
  isProps(node: Node): boolean {
    if (node.type === 'MemberExpression') return memberName(node) === 'props';
    const { kind, id, isRest, from } = this.script.bindings.of(node) ?? {};
    if (kind === 'parameter') return id?.name === 'props' || isRest === true;
    return isRest === true && from !== undefined && this.isProps(unwrap(from));
  }

  /** What the script itself puts into a caller's class: its default, and what it assigns later. */
  ownValuesOf(wrapped: Node): Node[] {
    const node = unwrap(wrapped);
    const binding = this.script.bindings.of(node);
    if (binding?.request) return [];
    if (binding?.init) return this.ownValuesOf(binding.init);
    const name = this.nameOf(node);
    const defaults = this.findDefaultProps().flatMap(([key, value]) => (key === name ? [value] : []));
    if (node.type === 'MemberExpression' && this.isClassTable(node.object))
      return [...defaults, ...this.ownValuesOf(node.object)];
    if (!binding) return defaults;
    return [
      ...defaults,
      ...(binding.fallback ? [binding.fallback] : []),
      ...laterValuesOf(this.script, binding),
    ];
  }

  private isFinalVariable({ id, kind, init, keys, from, request, isRest }: Binding): boolean {
    if (isSheetRequest(request)) return true;
    if (kind === 'import') return false;
    if (init) return kind === 'const' && this.isFinal(init);
    // `let className` is the script's own.
    if (!keys) return (kind === 'parameter' || kind === 'other') && !isRest && this.isClassProp(id.name);
    return keys.some((key) => this.isClassProp(key)) || (from !== undefined && this.isClassTable(from));
  }

  /** Whether this is a caller's object of classes, such as the `classNames` of `classNames.body`. */
  private isClassTable(node: Node): boolean {
    return unwrap(node).type !== 'CallExpression' && this.isFinal(node);
  }

  /** The name of the prop that an expression reads. */
  private nameOf(node: Node): string | undefined {
    if (node.type !== 'Identifier') return memberName(node);
    return this.script.bindings.of(node)?.keys?.at(-1) ?? node.name;
  }

  private isClassProp(name = ''): boolean {
    return classAttributes(this.options).isClassProp(name);
  }

  private isSheet(wrapped: Node, seen: Node[] = []): boolean {
    const node = unwrap(wrapped);
    if (node.type === 'MemberExpression') return this.isSheet(node.object, seen);
    if (node.type === 'CallExpression') return isSheetRequest(stringOf(node.arguments[0]));
    const { request, init } = this.script.bindings.of(node) ?? {};
    if (init)
      return (
        unwrap(init).type !== 'Identifier' && !seen.includes(init) && this.isSheet(init, [...seen, init])
      );
    return isSheetRequest(request) || (node.type === 'Identifier' && node.name === 'styles');
  }

  private findDefaultProps(): [name: string, value: Node][] {
    if (this.defaultProps) return this.defaultProps;
    const found: [string, Node][] = (this.defaultProps = []);
    walk(this.script.program, this.script.source, /\bdefaultProps\b/g, (node) => {
      const value =
        node.type === 'AssignmentExpression'
          ? memberName(node.left) === 'defaultProps' && node.right
          : node.type === 'PropertyDefinition' && keyName(node) === 'defaultProps' && node.value;
      const object = value ? unwrap(value) : undefined;
      for (const entry of object?.type === 'ObjectExpression' ? object.properties : [])
        if (entry.type === 'Property') found.push([keyName(entry) ?? '', entry.value]);
    });
    return found;
  }
}

function isSheetRequest(request: string | undefined): boolean {
  return request !== undefined && SHEET_MENTION.test(`${request}"`);
}
