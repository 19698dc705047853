/** What the attributes and functions that a script does not own do with a string. */
import type { JSXAttribute, JSXOpeningElement, Node } from 'oxc-parser';
import type { Script } from '../../core/script/tree/script';
import { lastName, memberName, stringOf, unwrap } from '../../core/script/tree/walk';
import type { Use } from '../entries';
import { isHtmlTag } from './sites';

/** Where a string ends up without being mapped. */
export type Exit = Pick<Use, 'way' | 'isSure' | 'taker'>;

export const LEAVES: Exit = { way: 'string', isSure: false };
/** The names of attributes and keys that hold classes, by custom. */
export const CLASS_NAME = /(^c|C|[-_]c)(lass(es|Names?|List)?|ls)$/;

const NO_CLASS_IN_HTML = /^(id|href|htmlFor|role|aria-.*)$/;
const READS_CLASSES = /className|classList|["']class["']/;
const TAKES_CLASSES = /^(getElementsByClassName|(add|remove|toggle|has|toHave)Class)$/;
const TAKES_SELECTOR = /^(querySelector(All)?|closest|matches|\$\$?|jQuery)$/;
/** Those of jQuery, Enzyme, Cypress, Playwright and Puppeteer. Other libraries have these names too, so the text must show it. */
const MAY_TAKE_SELECTOR =
  /^(find|children|parents?|siblings|filter|not|is|exists|get|locator|click|hover|fill|waitForSelector|\$\$?eval|select(All)?|css)$/;
const LIKE_SELECTOR = /^["'`](?:[\w-]*\s+)?[>+~\s]*\.[a-z_-]/i;
const STYLES = /^(styled\b|(css|createGlobalStyle|injectGlobal|glob)$)/;
const COMPARES = /^(includes|indexOf|lastIndexOf|startsWith|endsWith|has|test|localeCompare)$/;
const TAKES_NO_CLASS = /^(require|getElementById|(add|remove)EventListener|(Type|Range)?Error|Symbol)$/;

/** `undefined` where the attribute cannot hold a class. */
export function attributeExit(script: Script, attribute: JSXAttribute): Exit | undefined {
  const taker = script.slice(attribute.name);
  const { name } = script.bindings.parentOf(attribute) as JSXOpeningElement;
  if (taker === 'key' || (isHtmlTag(script.slice(name)) && NO_CLASS_IN_HTML.test(taker))) return undefined;
  return { way: 'attribute', isSure: CLASS_NAME.test(taker), taker };
}

/** A string that is compared with an element's classes names one. */
export function comparisonExit(script: Script, other: Node): Exit | undefined {
  const { init = other } = script.bindings.of(unwrap(other)) ?? {};
  const text = script.slice(other) + script.source.slice(init.start, Math.min(init.end, init.start + 200));
  return READS_CLASSES.test(text) ? { way: 'dom', isSure: true, taker: 'a comparison' } : undefined;
}

/** A template of styled-components or Emotion is a sheet. */
export function templateExit(script: Script, tag: Node): Exit {
  return STYLES.test(script.slice(tag)) ? { way: 'selector', isSure: true } : LEAVES;
}

export function assignmentExit(target: Node): Exit {
  const name = memberName(target) ?? '';
  return /^class(Name|List)$/.test(name) ? { way: 'dom', isSure: true, taker: name } : LEAVES;
}

/** `undefined` where the function cannot take the argument for a class. */
export function callExit(script: Script, callee: Node, [first]: Node[], argument: Node): Exit | undefined {
  const node = unwrap(callee);
  const object = node.type === 'MemberExpression' ? unwrap(node.object) : undefined;
  const name = lastName(node);
  const owner = object && lastName(object);
  if (owner === 'classList') return { way: 'dom', isSure: true, taker: `classList.${name}` };
  if (TAKES_CLASSES.test(name)) return { way: 'dom', isSure: true, taker: name };
  if (
    TAKES_SELECTOR.test(name) ||
    (object &&
      owner !== 'styled' &&
      MAY_TAKE_SELECTOR.test(name) &&
      LIKE_SELECTOR.test(script.slice(argument)))
  )
    return { way: 'selector', isSure: true, taker: name };
  if (/^[gs]etAttribute$/.test(name) && argument === first) return undefined;
  if (name === 'setAttribute' && stringOf(first) === 'class')
    return { way: 'dom', isSure: true, taker: name };
  if (object && (COMPARES.test(name) || /^replace/.test(name)))
    return comparisonExit(script, object) ?? (COMPARES.test(name) ? undefined : LEAVES);
  return owner === 'console' || TAKES_NO_CLASS.test(name) ? undefined : LEAVES;
}
