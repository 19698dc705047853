/** The places where a script's strings are mapped. A build rewrites these, and the index follows strings to them. */
import type { CallExpression, Node } from 'oxc-parser';
import type { ClassValues } from './class-values';
import { type ClassElement, expressionOf } from './elements';

export interface Site {
  /** The attribute, the call of `scoped`, or the default of a caller's class. */
  node: Node;
  /** Whether it takes what `clsx` takes, so that an object's keys are classes and its values are not. */
  isDeep: boolean;
  /** For a default: where the caller's class is read. */
  readAt?: Node;
}

/** Each expression that is mapped whole, with its site. `calls` are those of `scoped`. */
export function findSites(
  values: ClassValues,
  elements: ClassElement[],
  calls: CallExpression[],
): Map<Node, Site> {
  const sites = new Map<Node, Site>();
  for (const { attributes, props } of elements) {
    for (const node of [...attributes, ...props])
      sites.set(expressionOf(node) ?? (node.value as Node), { node, isDeep: props.includes(node) });
  }
  for (const node of calls) {
    const site = { node, isDeep: true };
    for (const argument of node.arguments) sites.set(argument, site);
  }
  const seen = new Set<object>();
  const visit = (node: Node): void => {
    if (values.isFinal(node)) {
      for (const own of values.ownValuesOf(node))
        if (!sites.has(own)) sites.set(own, { node: own, isDeep: false, readAt: node });
      return;
    }
    const binding = values.variableOf(node);
    if (seen.has(binding ?? node)) return;
    seen.add(binding ?? node);
    (binding ? values.sourcesOf(binding) : values.partsOf(node)).forEach(visit);
  };
  // The map grows while it is read.
  for (const root of sites.keys()) visit(root);
  return sites;
}
