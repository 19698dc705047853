import type { JSXAttribute, JSXAttributeItem, JSXOpeningElement, Node } from 'oxc-parser';
import { lazyEsm } from '../../base/loading';
import type { ClassNames } from '../../options/settings';
import type { Script } from '../tree/script';
import { walk } from '../tree/walk';
import { classAttributes } from './class-attributes';

const entities = lazyEsm<typeof import('entities')>('entities');

/** Elements with a `cx` of their own, also as `motion.circle` or react-native-svg's `Circle`. */
const SVG_WITH_CX = /(^|\.)(circle|ellipse|radialGradient)$/i;
const COORDINATE = /^\s*[+-]?[\d.]+(%|px|em)?\s*$/;

/** An element with class attributes. */
export interface ClassElement {
  node: JSXOpeningElement;
  ancestors: Node[];
  /** Those of `classNames.attributes`. */
  attributes: JSXAttribute[];
  /** Those that `classNames.prop` names. */
  props: JSXAttribute[];
}

export function findElements(script: Script, options: ClassNames): ClassElement[] {
  const elements: ClassElement[] = [];
  const { marks, isMapped } = classAttributes(options);
  walk(script.program, script.source, marks, (node, ancestors) => {
    if (node.type !== 'JSXOpeningElement') return;
    const tag = script.slice(node.name);
    if (options.ignoreElements.includes(tag)) return;
    const element: ClassElement = { node, ancestors: [...ancestors], attributes: [], props: [] };
    for (const attribute of node.attributes) {
      if (attribute.type !== 'JSXAttribute' || !attribute.value) continue;
      const name = nameOf(attribute);
      if (name === 'cx' && (SVG_WITH_CX.test(tag) || isCoordinate(script, attribute.value))) continue;
      if (Object.hasOwn(options.props, name)) element.props.push(attribute);
      else if (isMapped(name)) element.attributes.push(attribute);
    }
    if (element.attributes.length + element.props.length > 0) elements.push(element);
  });
  return elements;
}

export function nameOf(attribute: JSXAttributeItem): string {
  return attribute.type === 'JSXAttribute' && attribute.name.type === 'JSXIdentifier'
    ? attribute.name.name
    : '';
}

/** The value of a quoted attribute, as a JSX compiler reads it. */
export function attributeText(script: Script, literal: Node): string {
  const raw = script.source.slice(literal.start + 1, literal.end - 1).replace(/\r?\n\s*/g, ' ');
  return raw.includes('&') ? entities().decodeHTMLStrict(raw) : raw;
}

export function expressionOf({ value }: JSXAttribute): Node | undefined {
  return value?.type === 'JSXExpressionContainer' && value.expression.type !== 'JSXEmptyExpression'
    ? value.expression
    : undefined;
}

function isCoordinate(script: Script, value: Node): boolean {
  return COORDINATE.test(script.slice(value).replace(/^[{"']+|["'}]+$/g, ''));
}
