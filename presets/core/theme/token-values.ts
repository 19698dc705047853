import type { Node } from 'postcss-value-parser';
import { lazy } from '../base/loading';
import { mask } from '../syntax/masked-text';
import type { Dialect } from './dialect';

const valueParser = lazy<typeof import('postcss-value-parser')>('postcss-value-parser');

/** What all three compilers read as CSS does, and can compute with. */
const PLAIN_WORD =
  /^([+-]?(\d+\.?\d*|\.\d+)([a-z]+|%)?|#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|-?[a-z_][\w-]*)$/i;
const OPERATOR_WORD = /^(and|or|not|null|if|unless|else|for|in|is|isnt|return|when)$/;
const CSS_WORD = /^(?:[\w#%.+*-]|[^\0-\x9f])+$|^\[?[\w-]+\]?$/u;
const COLOR_FUNCTION = /^(rgb|hsl)a?$/;
const MAX_BRACKETS = 50;

/** One value in a compiler's syntax. Text that is not one valid CSS value becomes a string. */
export function formatValue(value: string, dialect: Dialect): string {
  const nodes = value.split('(').length > MAX_BRACKETS ? [] : valueParser()(value.trim()).nodes;
  if (
    nodes.length === 0 ||
    /\n/.test(value.trim().replace(/,\s+/g, '')) ||
    !isCss(nodes) ||
    !hasPairedBrackets(value)
  )
    return quote(value);
  const text = valueParser().stringify(nodes, (node) => {
    if (node.type === 'string') return quote(node.value, true);
    if (node.type === 'div' && node.value === ',') return ', ';
    return node.type === 'function' && isUrl(node)
      ? `url(${quote(node.nodes[0]?.value ?? '', true)})`
      : undefined;
  });
  return nodes.every(isPlain) && !/\s[+-]\.?\d/.test(text) ? text : dialect.verbatim(text);
}

/** A CSS string that no compiler can find a quote, a comment or an interpolation in. */
export function quote(text: string, keepEscapes = false): string {
  const unsafe = keepEscapes ? /\\["'\\]|["'{`\p{Cc}]|\\$/gu : /["'\\{`\p{Cc}]/gu;
  return `"${text.replace(unsafe, (match) => `\\${(match.at(-1) as string).charCodeAt(0).toString(16)} `)}"`;
}

function isUrl(node: Node): boolean {
  return node.value.toLowerCase() === 'url';
}

/** As around the names of grid lines. */
function hasPairedBrackets(value: string): boolean {
  return !/[[\]]/.test(mask(value).replace(/\[[\w\s-]*\]/g, ''));
}

function isCss(nodes: Node[]): boolean {
  const solid = nodes.filter((node) => node.type !== 'space');
  return solid.every((node, index) => {
    if ('unclosed' in node && node.unclosed) return false;
    if (node.type === 'div')
      return node.value !== ':' && index > 0 && solid[index + 1]?.type !== 'div' && index < solid.length - 1;
    if (node.type === 'function')
      return isUrl(node) ? node.nodes.length <= 1 : /^[\w-]*$/.test(node.value) && isCss(node.nodes);
    return (
      node.type === 'string' ||
      node.type === 'unicode-range' ||
      (node.type === 'word' && CSS_WORD.test(node.value))
    );
  });
}

function isPlain(node: Node): boolean {
  if (node.type === 'word') return PLAIN_WORD.test(node.value) && !OPERATOR_WORD.test(node.value);
  if (node.type !== 'function')
    return node.type !== 'unicode-range' && (node.type !== 'div' || node.value === ',');
  const parts = valueParser().stringify(node.nodes).split(',');
  return (
    COLOR_FUNCTION.test(node.value) &&
    parts.length === node.value.length &&
    parts.every((part) => /^\s*[\d.]+%?\s*$/.test(part))
  );
}
