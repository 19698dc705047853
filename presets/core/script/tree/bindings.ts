import type { Node, Program } from 'oxc-parser';
import { addTo } from '../../base/lists';
import { type Binding, declarationsIn } from './declarations';
import { childrenOf, pathTo } from './walk';

export type { Binding };

/** Parents under which a name is no variable. */
const NAMES_ONLY = /^(Import\w*Specifier|(Labeled|Break|Continue)Statement|MetaProperty)$/;
export const TYPES_ONLY =
  /^TS(?!\w+Expression$|TypeAssertion|Enum|Module|ParameterProperty|ExportAssignment)|^Type(Annotation|Alias)/;

/** A script's variables. Each block is read once, and only when a name is looked up in it. */
export class Bindings {
  private readonly declared = new Map<Node, Map<string, Binding>>();
  private readonly found = new Map<Node, Binding | undefined>();
  private whole?: { parents: Map<Node, Node>; names: Map<string, Node[]> };
  private readonly references = new Map<string, Map<Binding | undefined, Node[]>>();

  constructor(private readonly program: Program) {}

  /** The declaration that an identifier stands for. */
  of(node: Node): Binding | undefined {
    if (!isName(node)) return undefined;
    if (this.found.has(node)) return this.found.get(node);
    let binding: Binding | undefined;
    for (const scope of pathTo(this.program, node).reverse()) {
      if (!this.declared.has(scope)) this.declared.set(scope, declarationsIn(scope));
      if ((binding = this.declared.get(scope)?.get(node.name))) break;
    }
    this.found.set(node, binding);
    return binding;
  }

  parentOf(node: Node): Node | undefined {
    return this.whole ? this.whole.parents.get(node) : pathTo(this.program, node).at(-1);
  }

  /** Where a variable is read or set, its declaration aside. The first call walks the whole script. */
  referencesTo(binding: Binding): Node[] {
    const { name, start } = binding.id;
    let byBinding = this.references.get(name);
    if (!byBinding) {
      this.references.set(name, (byBinding = new Map()));
      for (const node of this.walk().names.get(name) ?? []) addTo(byBinding, this.of(node), node);
    }
    return byBinding.get(binding)?.filter((node) => node.start !== start) ?? [];
  }

  /** Every node that is not part of a type. */
  nodes(): Iterable<Node> {
    return this.walk().parents.keys();
  }

  private walk(): NonNullable<Bindings['whole']> {
    if (this.whole) return this.whole;
    const [parents, names] = [new Map<Node, Node>(), new Map<string, Node[]>()];
    const visit = (parent: Node): void => {
      for (const node of childrenOf(parent)) {
        if (TYPES_ONLY.test(node.type)) continue;
        parents.set(node, parent);
        if (isName(node) && isVariable(node, parent)) addTo(names, node.name, node);
        visit(node);
      }
    };
    visit(this.program);
    return (this.whole = { parents, names });
  }
}

function isName(node: Node): node is Node & { name: string } {
  return node.type === 'Identifier' || node.type === 'JSXIdentifier';
}

/** Whether a name in this place stands for a variable. */
export function isVariable(node: Node, parent: Node): boolean {
  if (node.type === 'JSXIdentifier')
    return parent.type === 'JSXMemberExpression'
      ? parent.object === node
      : parent.type === 'JSXOpeningElement' && !/^[a-z]/.test(node.name);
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
