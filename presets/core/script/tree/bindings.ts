import type { Node, Program } from 'oxc-parser';
import { addTo, memo } from '../../base/lists';
import { escapeRegExp } from '../../base/paths';
import { type Binding, declarationsIn, mayDeclare } from './declarations';
import { isFunction, pathTo, walk } from './walk';

export type { Binding };

/** Parents under which a name is no variable. */
const NAMES_ONLY =
  /^(Import\w*Specifier|(Labeled|Break|Continue)Statement|MetaProperty|ExportAllDeclaration)$/;
const TYPES_ONLY =
  /^TS(?!\w+Expression$|TypeAssertion|Enum|Module|ParameterProperty|ExportAssignment|ImportEquals|QualifiedName)|^Type(Annotation|Alias)/;
/** Up to this many names are searched for by their text. For more, one walk of the whole script is faster. */
const FEW_NAMES = 4;

/** A map from each node to its parent would take as long to fill as the script takes to parse. */
const PARENT = Symbol('parent');
type Linked = Node & { [PARENT]?: Node };

interface Mentions {
  nodes: Node[];
  names: Map<string, Node[]>;
}

/** A script's variables. Each block is read once, and only when a name is looked up in it. A test holds this to ESLint's analysis. */
export class Bindings {
  private readonly declared = new Map<Node, Map<string, Binding>>();
  private readonly found = new Map<Node, Binding | undefined>();
  private whole?: Mentions;
  private readonly references = new Map<string, Map<Binding | undefined, Node[]>>();

  constructor(
    private readonly program: Program,
    private readonly source: string,
  ) {}

  /** The declaration that an identifier stands for. */
  of(node: Node): Binding | undefined {
    return isName(node) ? memo(this.found, node, () => this.named(node.name, node)) : undefined;
  }

  /** The declaration that a name would stand for in the place of `node`. */
  named(name: string, node: Node): Binding | undefined {
    const path = (node as Linked)[PARENT] ? undefined : pathTo(this.program, node);
    const above = (inner: Node): Node | undefined => (path ? path.pop() : (inner as Linked)[PARENT]);
    for (let scope = above(node); scope; scope = above(scope)) {
      const binding = mayDeclare(scope) ? this.declaredIn(scope).get(name) : undefined;
      if (binding && reaches(scope, binding, node)) return binding;
    }
    return undefined;
  }

  /** Whether this is the language's own `undefined`, `Boolean` or the like. */
  isGlobal(node: Node, name: string): boolean {
    return node.type === 'Identifier' && node.name === name && !this.of(node);
  }

  parentOf(node: Node): Node | undefined {
    return (node as Linked)[PARENT] ?? (this.whole ? undefined : pathTo(this.program, node).at(-1));
  }

  /** Where a variable is read or set, its declaration aside. */
  referencesTo(binding: Binding): Node[] {
    const { name, start } = binding.id;
    let byBinding = this.references.get(name);
    if (!byBinding) {
      // A name may be spelled with an escape.
      const marks = (): RegExp => new RegExp(`(?<![\\w$])${escapeRegExp(name)}(?![\\w$])|\\\\u`, 'g');
      const { names } = this.whole ?? (this.references.size < FEW_NAMES ? this.find(marks()) : this.all());
      this.references.set(name, (byBinding = new Map()));
      for (const node of names.get(name) ?? []) addTo(byBinding, this.of(node), node);
    }
    return byBinding.get(binding)?.filter((node) => node.start !== start) ?? [];
  }

  /** Every node that is not part of a type. */
  nodes(): Node[] {
    return this.all().nodes;
  }

  private declaredIn(scope: Node): Map<string, Binding> {
    return memo(this.declared, scope, () => declarationsIn(scope));
  }

  private all(): Mentions {
    return (this.whole ??= this.find());
  }

  private find(marks?: RegExp): Mentions {
    const { nodes, names }: Mentions = { nodes: [], names: new Map() };
    walk(this.program, this.source, marks, (node, ancestors) => {
      const parent = ancestors[ancestors.length - 1];
      // `export { a } from` names no variable of this script.
      const isPassedOn = node.type === 'ExportSpecifier' && (parent as { source?: Node }).source;
      if ((node.type[0] === 'T' && TYPES_ONLY.test(node.type)) || isPassedOn) return false;
      if (!parent) return true;
      // The two names of `{ a }` may be one node.
      if (!marks && !(node as Linked)[PARENT]) nodes.push(node);
      if (!marks) (node as Linked)[PARENT] = parent;
      if (isName(node) && isVariable(node, parent)) addTo(names, node.name, node);
      return true;
    });
    return { nodes, names };
  }
}

/** A parameter's default does not see the variables of its function's body, nor a `switch`'s subject those of its cases. */
function reaches(scope: Node, { id }: Binding, node: Node): boolean {
  if (scope.type === 'SwitchStatement') return node.start >= scope.discriminant.end;
  const { start = 0 } = (isFunction(scope) && (scope as { body?: Node }).body) || {};
  return node.start >= start || id.start < start;
}

function isName(node: Node): node is Node & { name: string } {
  return node.type === 'Identifier' || node.type === 'JSXIdentifier';
}

/** Whether a name in this place stands for a variable. */
function isVariable(node: Node, parent: Node): boolean {
  if (node.type === 'JSXIdentifier')
    return parent.type === 'JSXMemberExpression'
      ? parent.object === node
      : parent.type === 'JSXOpeningElement' && !/^[a-z]/.test(node.name);
  if (parent.type === 'TSQualifiedName') return parent.left === node;
  const { computed, key, value, property, exported, local, id } = parent as unknown as Record<
    string,
    unknown
  >;
  if ((node === exported && node !== local) || (node === id && parent.type !== 'VariableDeclarator'))
    return false;
  return (
    !NAMES_ONLY.test(parent.type) && (!!computed || node === value || (node !== key && node !== property))
  );
}
