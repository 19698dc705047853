/** The classes, ids and keyframes that a text names, found without parsing it. */
import { mask } from './masked-text';
import { unescapeName } from './selectors';

const NAME = String.raw`(?:[\w-]|\\[\da-f]{1,6} ?|\\.|[^\0-\x7f])+`;
const CLASS = new RegExp(String.raw`\.(?!\d)(${NAME})`, 'gi');
const ANY_NAME = new RegExp(String.raw`(?:[.#](?!\d)|keyframes\s+)(${NAME})`, 'gi');
const CLASS_OR_KEYFRAMES = new RegExp(String.raw`(?:\.(?!\d)|keyframes\s+)(${NAME})`, 'gi');
const STATEMENT = /[^{};]*([{};]|$)/g;
const SELECTS = /^\s*(?:[^@\s]|@(?:scope|[\w-]*keyframes)\b)/i;
const STYLE_BLOCK = /<style\b[^>]*>([^]*?)<\/style/gi;

function found(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), ([, name = '']) => unescapeName(name));
}

/** Exactly the classes and keyframes of plain CSS. */
export function namesInCss(css: string): string[] {
  return Array.from(mask(css).matchAll(STATEMENT)).flatMap(([text, end]) =>
    end === '{' && SELECTS.test(text) ? found(text, CLASS_OR_KEYFRAMES) : [],
  );
}

/** All three in a source of any language, and a few words that only look like one. */
export function namesInSource(source: string): string[] {
  return found(mask(source), ANY_NAME);
}

/** The same for classes alone. */
export function classesInSource(source: string): string[] {
  return found(mask(source), CLASS);
}

/** What each `<style>` of a page or a component holds. */
export function styleBlocksIn(text: string): string[] {
  // In JSX the CSS stands in quotes, which would mask it.
  return Array.from(text.matchAll(STYLE_BLOCK), ([, body = '']) => body.replace(/^\s*\{\s*["'`]/, ''));
}
