import type { JSXAttribute, JSXAttributeItem } from 'oxc-parser';
import type { ClassNames } from '../../options/settings';
import type { Helpers } from '../helpers';
import type { Script } from '../tree/script';
import { ClassValues } from './class-values';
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
  const values = new ClassValues(options, element.ancestors);
  const merged =
    element.props.length > 0 ? element.node.attributes.filter((item) => isMerged(item, element)) : [];

  for (const attribute of [...element.attributes, ...element.props]) {
    const expression = expressionOf(attribute);
    if (expression) mapper?.map(expression, values, element.props.includes(attribute));
    else if (attribute.value?.type === 'Literal' && !merged.includes(attribute)) {
      const code = mapper?.literal(attributeText(script, attribute.value));
      if (code) script.replace(attribute.value, `{${code}}`);
    }
  }
  if (merged.length > 0) mergeProp(rewriting, element, merged);
}

function isMerged(item: JSXAttributeItem, { props }: ClassElement): boolean {
  return item.type === 'JSXSpreadAttribute' || nameOf(item) === 'className' || props.includes(item);
}

/**
 * Leaves one `className` where the last of `items` stood. Each earlier expression stays in its place and stores its
 * value, so that attributes still run in the order written.
 */
function mergeProp(
  { script, helpers, mapper }: Rewriting,
  element: ClassElement,
  items: JSXAttributeItem[],
): void {
  const last = items.at(-1) as JSXAttributeItem;
  const HERE = '\0';
  let className: string | undefined;
  let prop = 'void 0';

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
      className = `${helpers.call('pick')}${name}${className ? `, ${className}` : ''})`;
      continue;
    }
    const expression = expressionOf(item);
    const value = !expression ? literalOf(item) : item === last ? HERE : helpers.temporary(element.ancestors);
    if (expression && item !== last) {
      script.replace({ start: item.start, end: expression.start }, `{...(${value} = (`);
      script.replace({ start: expression.end, end: item.end }, '), {})}');
    } else if (item !== last) script.replace(item, '');
    if (element.props.includes(item)) prop = value;
    else className = value;
  }

  const isPlain = !className && prop !== HERE;
  const attribute = `className={${isPlain ? prop : `${helpers.call('merge')}${className ?? 'void 0'}, ${prop})`}}`;
  const expression = last.type === 'JSXAttribute' ? expressionOf(last) : undefined;
  if (last.type === 'JSXSpreadAttribute') script.text.appendLeft(last.end, ` ${attribute}`);
  else if (!expression) script.replace(last, attribute);
  else {
    const [before, after] = attribute.split(HERE);
    script.replace({ start: last.start, end: expression.start }, `${before}(`);
    script.replace({ start: expression.end, end: last.end }, `)${after}`);
  }
}
