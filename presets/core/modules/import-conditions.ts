/** The `layer()`, `supports()` and media conditions that may follow the request of an `@import`. */
import { atRule, type ChildNode, list } from 'postcss';
import valueParser from 'postcss-value-parser';

interface Conditions {
  /** Empty for a layer without a name. */
  layer?: string;
  supports?: string;
  media?: string;
}

/** Puts rules under the conditions of their `@import`. */
export function wrap(nodes: ChildNode[], text: string): ChildNode[] {
  const { layer, supports, media } = parseConditions(text);
  const rules = Object.entries({ media, supports: supports && `(${supports})`, layer });
  return rules.reduce(
    (inner, [name, params]) => (params === undefined ? inner : [atRule({ name, params }).append(inner)]),
    nodes,
  );
}

/** One import's conditions for those of several, from the outermost in. `undefined` where CSS cannot say that. */
export function joinConditions(texts: string[]): string | undefined {
  const all = texts.map(parseConditions);
  const each = (key: keyof Conditions): string[] => all.flatMap((conditions) => conditions[key] ?? []);
  const [layers, supports, [firstMedia, ...moreMedia]] = [each('layer'), each('supports'), each('media')];
  if (layers.length > 1 && layers.includes('')) return undefined;
  if (moreMedia.length > 0 && /\b(not|or)\b/i.test(each('media').join())) return undefined;
  const parts = [
    layers.length > 0 && (layers[0] ? `layer(${layers.join('.')})` : 'layer'),
    supports.length > 0 &&
      `supports(${supports.length > 1 ? supports.map((test) => `(${test})`).join(' and ') : supports[0]})`,
    firstMedia && moreMedia.reduce(bothMedia, firstMedia),
  ];
  return parts.filter(Boolean).join(' ');
}

export function parseConditions(text: string): Conditions {
  const [first, ...rest] = valueParser(text.trim()).nodes;
  if (!first) return {};
  const name = first.value.toLowerCase();
  if (name !== 'layer' && name !== 'supports') return { media: text.trim() };
  const argument = first.type === 'function' ? valueParser.stringify(first.nodes) : '';
  return { [name]: argument, ...parseConditions(valueParser.stringify(rest)) };
}

function bothMedia(outer: string, inner: string): string {
  const queries = list.comma(outer).flatMap((one) =>
    list.comma(inner).flatMap((other) => {
      const words = [one, other].flatMap(list.space).filter((word) => !/^(and|only|all)$/i.test(word));
      const types = new Set(words.filter((word) => !word.startsWith('(')).map((word) => word.toLowerCase()));
      const features = words.filter((word) => word.startsWith('('));
      return types.size > 1 ? [] : [[...types, ...features].join(' and ') || 'all'];
    }),
  );
  return queries.join(', ') || 'not all';
}
