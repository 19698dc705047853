/** Judges the expressions of one script's class strings: whose words they hold, and where those come from. */
import type { CallExpression, Node } from 'oxc-parser';
import { SHEET_MENTION } from '../../base/languages';
import type { ClassNames } from '../../options/settings';
import type { Binding } from '../tree/bindings';
import type { Script } from '../tree/script';
import { keyName, memberName, stringOf, unwrap, walkMarked } from '../tree/walk';
import { classAttributes, RUNTIME } from './class-attributes';
import { importOf, isScoped } from './scoped-calls';
import { branchesOf, entriesOf, piecesOf, resultsOf } from './value-parts';
import { laterValuesOf } from './variables';

const JOINING_PACKAGE = /^(clsx(\/lite)?|classnames(\/dedupe)?|classcat)$/;

export class ClassValues {
  private readonly carriers = new Map<Binding, boolean>();
  private readonly foreigners = new Map<Binding, boolean>();
  private readonly called = new Map<Binding, boolean>();
  private defaultProps?: [name: string, value: Node][];

  constructor(
    private readonly script: Script,
    private readonly options: ClassNames,
  ) {}

  /** Whether a call takes what `clsx` takes. */
  isHelper({ callee }: CallExpression): boolean {
    const name = callee.type === 'Identifier' ? callee.name : (memberName(callee) ?? '');
    return this.options.helpers.includes(name) || this.onlyJoins(callee);
  }

  /** Whether a function is known to look at no word. Any other may wrap tailwind-merge, and must not see our names. */
  onlyJoins(callee: Node): boolean {
    const { request = '', name } = importOf(this.script, callee) ?? {};
    return JOINING_PACKAGE.test(request) || (request === RUNTIME && name === 'classes');
  }

  /** Whether this is a caller's class, a lookup such as `styles.x`, or a result of `scoped`. None is ever mapped. */
  isForeign(wrapped: Node): boolean {
    const node = unwrap(wrapped);
    if (node.type === 'MemberExpression')
      return (
        this.isClassProp(memberName(node)) || this.isSheet(node.object) || this.isClassTable(node.object)
      );
    if (node.type === 'CallExpression')
      return (
        isScoped(this.script, node.callee) ||
        (this.nameOf(node.callee) === 'className' && this.isForeign(node.callee))
      );
    if (node.type !== 'Identifier') return false;
    const binding = this.script.bindings.of(node);
    if (!binding) return this.isClassProp(node.name);
    if (!this.foreigners.has(binding)) {
      this.foreigners.set(binding, false);
      this.foreigners.set(binding, this.isForeignVariable(binding));
    }
    return this.foreigners.get(binding) === true;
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

  /** The script's own variable or function that `node` names. Other scripts read an exported one, so that is left out. */
  variableOf(node: Node): Binding | undefined {
    const binding = this.script.bindings.of(node);
    if (!binding || binding.keys || binding.request || binding.isExported) return undefined;
    return /^(const|let|function)$/.test(binding.kind) ? binding : undefined;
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

  holdsForeign(node: Node, seen?: Set<Binding>): boolean {
    if (this.isForeign(node)) return true;
    const binding = this.variableOf(node);
    if (!binding) {
      const isCall = node.type === 'CallExpression';
      if (isCall && node.arguments.some((argument) => this.passesProps(argument))) return true;
      return this.partsOf(node).some((part) => this.holdsForeign(part, seen));
    }
    const known = this.carriers.get(binding);
    if (known !== undefined || seen?.has(binding)) return known === true;
    const inner = (seen ?? new Set<Binding>()).add(binding);
    const holds = this.sourcesOf(binding).some((source) => this.holdsForeign(source, inner));
    // Within a cycle of variables, only the first one's "no" has seen them all.
    if (holds || !seen) this.carriers.set(binding, holds);
    return holds;
  }

  /** The places in an argument where a component hands on its props whole, as in `variants({ ...props })`. */
  propsIn(argument: Node): Node[] {
    const node = unwrap(argument);
    const spread =
      node.type === 'ObjectExpression'
        ? node.properties.filter((entry) => entry.type === 'SpreadElement')
        : [];
    return [node, ...spread.map((entry) => entry.argument)].filter((part) => this.isProps(part));
  }

  private passesProps(argument: Node): boolean {
    return this.propsIn(argument).length > 0;
  }

  private isForeignVariable({ id, kind, init, keys, from, request, isRest }: Binding): boolean {
    if (isSheetRequest(request)) return true;
    if (kind === 'import') return false;
    if (init) return kind === 'const' && this.isForeign(init);
    // `let className` is the script's own.
    if (!keys) return (kind === 'parameter' || kind === 'other') && !isRest && this.isClassProp(id.name);
    return keys.some((key) => this.isClassProp(key)) || (from !== undefined && this.isClassTable(from));
  }

  /** Whether this is a caller's object of classes, such as the `classNames` of `classNames.body`. */
  private isClassTable(node: Node): boolean {
    return unwrap(node).type !== 'CallExpression' && this.isForeign(node);
  }

  /** A function that is only ever called, so that all its results are in sight. */
  private isLocalFunction(callee: Node): boolean {
    const { bindings } = this.script;
    const binding = this.variableOf(callee);
    if (!binding?.init) return false;
    const isCallee = (node: Node): boolean => (bindings.parentOf(node) as { callee?: Node })?.callee === node;
    if (!this.called.has(binding)) this.called.set(binding, bindings.referencesTo(binding).every(isCallee));
    return this.called.get(binding) === true;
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
    walkMarked(this.script.program, this.script.source, /\bdefaultProps\b/g, (node) => {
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
