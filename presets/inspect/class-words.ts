/** Reads the words that a script's class attributes may hold. */
import type { Node } from 'oxc-parser';
import { escapeRegExp } from '../core/base/paths';
import type { ClassNames } from '../core/options/settings';
import { branchesOf, ClassValues, piecesOf, resultsOf } from '../core/script/class-strings/class-values';
import { attributeText, type ClassElement, expressionOf } from '../core/script/class-strings/elements';
import type { Script } from '../core/script/tree/script';
import { isFunction, keyName, stringOf } from '../core/script/tree/walk';

export interface ClassWords {
  words: { word: string; offset: number }[];
  /** What the parts that are only known at run time can give. */
  patterns: RegExp[];
}

const HOLE = '\0';

/** The pattern of a string or a template, with anything in its holes. */
export function patternOf(node: Node): RegExp {
  return toPattern(flatten(node));
}

export function classWords(script: Script, elements: ClassElement[], options: ClassNames): ClassWords {
  const found: ClassWords = { words: [], patterns: [] };

  function addText(text: string, node: Node): void {
    let from = node.start;
    for (const word of text.match(/\S+/g) ?? []) {
      if (word.includes(HOLE)) {
        if (word !== HOLE) found.patterns.push(toPattern(word.replace(/:[\w-]+$/, '')));
        continue;
      }
      const at = script.source.indexOf(word, from);
      const offset = at >= 0 && at < node.end ? at : node.start;
      found.words.push({ word, offset });
      if (offset === at) from = at + word.length;
    }
  }

  function visit(node: Node, values: ClassValues): void {
    if (values.isForeign(node) || (node.type === 'Identifier' && node.name === 'undefined')) return;
    const text = stringOf(node);
    if (text !== undefined) return addText(text, node);
    if (node.type === 'Literal') return;
    if (node.type === 'TemplateLiteral' || (node.type === 'BinaryExpression' && node.operator === '+'))
      return visitBuilt(node, values);
    const constant = values.constantOf(node);
    if (constant) return visit(constant.init, constant.values);
    if (node.type === 'ObjectExpression') {
      for (const property of node.properties) {
        if (property.type === 'SpreadElement') visit(property.argument, values);
        else if (property.computed) visit(property.key, values);
        else addText(keyName(property) ?? '', property.key);
      }
      return;
    }
    const parts =
      branchesOf(node) ??
      values.helperArguments(node) ??
      piecesOf(node) ??
      (isFunction(node) ? resultsOf(node) : undefined);
    if (!parts) found.patterns.push(/^/);
    for (const part of parts ?? []) visit(part, values.inside(node));
  }

  function visitBuilt(node: Node, values: ClassValues): void {
    const holes: Node[] = [];
    const text = flatten(node, holes);
    addText(text, node);
    const gaps = text.split(HOLE);
    holes.forEach((hole, index) => {
      const isGlued = /\S$/.test(gaps[index] ?? '') || /^\S/.test(gaps[index + 1] ?? '');
      // A hole that touches a word may still bring whole ones, as in `card${on ? ' on' : ''}`.
      if (!isGlued) visit(hole, values);
      else
        for (const [, word = ''] of script.slice(hole).matchAll(/(?<=["'`][^"'`]*\s|["'`])([\w-]+)/g))
          found.patterns.push(toPattern(word));
    });
  }

  for (const { attributes, props, ancestors } of elements) {
    for (const attribute of [...attributes, ...props]) {
      const expression = expressionOf(attribute);
      if (expression) visit(expression, new ClassValues(options, ancestors));
      else if (attribute.value?.type === 'Literal')
        addText(attributeText(script, attribute.value), attribute.value);
    }
  }
  return found;
}

function flatten(node: Node, holes: Node[] = []): string {
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return flatten(node.left, holes) + flatten(node.right, holes);
  if (node.type !== 'TemplateLiteral') return stringOf(node) ?? (holes.push(node), HOLE);
  holes.push(...node.expressions);
  return node.quasis.map(({ value }) => value.cooked).join(HOLE);
}

function toPattern(word: string): RegExp {
  return new RegExp(`^${word.split(HOLE).map(escapeRegExp).join('.*')}$`);
}
