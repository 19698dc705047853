import { type ChildNode, type Container, parse, root as createRoot } from 'postcss';
import { readSelectors, type Selector } from '../../core/rename/selector-parts';
import { isKeyframes, unescapeName } from '../../core/syntax/selectors';
import { selectorWords } from '../words';

/** The rules of compiled CSS that name one of these classes, inside the rules and conditions that they stand in. */
export function rulesOf(css: string, names: string[]): string[] {
  const hasClass = (node: ChildNode): boolean => {
    const selector =
      node.type === 'rule' ? node.selector : node.type === 'atrule' && node.name === 'scope' && node.params;
    return Boolean(
      selector &&
      names.some((name) => unescapeName(selector).includes(name)) &&
      selectorWords(selector).some(({ word }) => names.includes(word)),
    );
  };
  const pick = ({ nodes = [] }: Container): ChildNode[] =>
    nodes.flatMap((node) => {
      if (node.type !== 'rule' && node.type !== 'atrule') return [];
      if (hasClass(node)) return [node.clone()];
      const inner = pick(node);
      return inner.length > 0 ? [node.clone({ nodes: [] }).append(inner)] : [];
    });
  return pick(parse(css, { map: false })).map((node) => {
    const root = createRoot({ raws: { indent: '  ', semicolon: true, colon: ': ', beforeOpen: ' ' } }).append(
      node,
    );
    root.walk((each) => void (each.raws = { semicolon: true }));
    return root.toString();
  });
}

/** The size of the rules that can match nothing while no element has one of these classes. */
export function bytesOfRulesFor(css: string, names: Set<string>): number {
  const needsOne = ({ parts }: Selector): boolean => {
    // A class in brackets, as in `:not(.a)`, may be done without.
    const outer = parts.map((part) =>
      typeof part === 'string' ? part : names.has(part.value) && part.isClass ? '\0' : '',
    );
    return outer
      .join('')
      .replace(/\([^]*\)/, '')
      .includes('\0');
  };
  const sum = ({ nodes = [] }: Container): number =>
    nodes.reduce((bytes, node) => {
      if ((node.type !== 'rule' && node.type !== 'atrule') || isKeyframes(node)) return bytes;
      const isUnused =
        node.type === 'rule' && node.selector.includes('.') && readSelectors(node.selector).every(needsOne);
      return bytes + (isUnused ? Buffer.byteLength(String(node)) : sum(node));
    }, 0);
  return sum(parse(css, { map: false }));
}
