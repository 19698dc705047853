import type { JSXAttribute, JSXAttributeItem } from 'oxc-parser';
import type { ClassNames } from '../../options/settings';
import type { Helpers } from '../helpers';
import type { Script } from '../tree/script';
import { attributeText, type ClassElement, expressionOf, nameOf } from './elements';
import type { ExpressionMapper } from './expressions';

export interface Rewriting {
  script: Script;
  options: ClassNames;
  helpers: Helpers;
  /** Unset in a script without sheets, where `prop` is still merged. */
  mapper?: ExpressionMapper;
}

export function rewriteElement(rewriting: Rewriting, element: ClassElement): void {
  const { script, options, mapper } = rewriting;
  const targets = new Set(element.props.map((prop) => options.props[nameOf(prop)] as string));
  const isMergedInto = (target: string) => (item: JSXAttributeItem) =>
    item.type === 'JSXSpreadAttribute' ||
    (element.props.includes(item) ? options.props[nameOf(item)] : nameOf(item)) === target;
  const isMerged = (item: JSXAttribute): boolean => [...targets].some((target) => isMergedInto(target)(item));

  for (const attribute of [...element.attributes, ...element.props]) {
    const expression = expressionOf(attribute);
    if (expression) mapper?.map(expression, element.props.includes(attribute));
    else if (attribute.value?.type === 'Literal' && !isMerged(attribute)) {
      const code = mapper?.literal(attributeText(script, attribute.value));
      if (code) script.replace(attribute.value, `{${code}}`);
    }
  }
  for (const target of targets)
    mergeProps(rewriting, element, target, element.node.attributes.filter(isMergedInto(target)));
}

/**
 * Leaves one attribute, `target`, where the last of `items` stood. Each earlier expression stays in its place and stores its
 * value, so that attributes still run in the order written.
 */
function mergeProps(
  { script, helpers, mapper }: Rewriting,
  element: ClassElement,
  target: string,
  items: JSXAttributeItem[],
): void {
  const last = items.at(-1) as JSXAttributeItem;
  const HERE = '\0';
  let className: string | undefined;
  const props = new Map<string, string>();

  const literalOf = (attribute: JSXAttribute): string => {
    const text = attribute.value?.type === 'Literal' ? attributeText(script, attribute.value) : '';
    const isMapped = element.props.includes(attribute) || element.attributes.includes(attribute);
    return (isMapped && mapper?.literal(text)) || JSON.stringify(text);
  };

  for (const item of items) {
    if (item.type === 'JSXSpreadAttribute') {
      const name = helpers.temporary(element.ancestors);
      script.wrap(item.argument, `(${name} = `, ')');
      // Written in place, `?.` and `??` would count as branches in the user's coverage.
      className = `${helpers.call('pick')}${name}, ${JSON.stringify(target)}${className ? `, ${className}` : ''})`;
      continue;
    }
    const expression = expressionOf(item);
    const value = !expression ? literalOf(item) : item === last ? HERE : helpers.temporary(element.ancestors);
    if (expression && item !== last) {
      script.replace({ start: item.start, end: expression.start }, `{...(${value} = (`);
      script.replace({ start: expression.end, end: item.end }, '), {})}');
    } else if (item !== last) script.replace(item, '');
    if (element.props.includes(item)) props.set(nameOf(item), value);
    else className = value;
  }

  const [only = '', ...more] = props.values();
  const prop = more.length > 0 ? `[${[only, ...more].join()}]` : only;
  const isPlain = !className && more.length === 0 && prop !== HERE;
  const attribute = `${target}={${isPlain ? prop : `${helpers.call('merge')}${className ?? 'void 0'}, ${prop})`}}`;
  const expression = last.type === 'JSXAttribute' ? expressionOf(last) : undefined;
  if (last.type === 'JSXSpreadAttribute') script.text.appendLeft(last.end, ` ${attribute}`);
  else if (!expression) script.replace(last, attribute);
  else {
    const [before, after] = attribute.split(HERE);
    script.replace({ start: last.start, end: expression.start }, `${before}(`);
    script.replace({ start: expression.end, end: last.end }, `)${after}`);
  }
}
