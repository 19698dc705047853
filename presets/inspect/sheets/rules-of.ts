import { type ChildNode, type Container, parse, root as createRoot } from 'postcss';
import { unescapeName } from '../../core/syntax/selectors';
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
