import path from 'node:path';
import type { AtRule, Declaration, Root } from 'postcss';
import valueParser, { type Node } from 'postcss-value-parser';
import { familyOf } from '../base/languages';
import { isRelative, requestFor } from '../base/paths';
import { lookUp } from '../files/look-up';

export type Rewrite = (request: string) => string;

export const HAS_URL = /url\(|image-set\(/i;
/** At-rules whose first string is a path: CSS's own, and Tailwind's. */
const PATH_RULE = /^(import|reference|config|plugin|source)$/i;

/** Whether a URL names a file, and not a server's path, a fragment or data. */
export function isLocal(url: string): boolean {
  return url !== '' && !/^([a-z][\w+.-]+:|[/#])|^var\(/i.test(url);
}

/** Whether Tailwind gives this import a meaning of its own, and so must see it. */
export function isForTailwind(request: string, conditions: string): boolean {
  return /^tailwindcss\b/.test(request) || /\b(reference\b|(source|theme|prefix)\()/.test(conditions);
}

/** Rewrites the file part of each local URL in a value. */
export function rewriteUrls(value: string, rewrite: Rewrite): string {
  const parsed = valueParser(value);
  let changed = false;
  parsed.walk((node) => {
    if (node.type !== 'function') return;
    const isUrl = node.value.toLowerCase() === 'url';
    const urls = isUrl
      ? node.nodes.slice(0, 1)
      : /image-set$/i.test(node.value)
        ? node.nodes.filter(isString)
        : [];
    for (const url of urls) changed = rewriteNode(url, rewrite) || changed;
  });
  return changed ? parsed.toString() : value;
}

/** The parts of `@import "a.css" print`. */
export function parseImport(rule: AtRule): { request: string; conditions: string } | undefined {
  const [first, ...rest] = valueParser(rule.params).nodes;
  const node = first?.type === 'function' && first.value.toLowerCase() === 'url' ? first.nodes[0] : first;
  if (!node || (node === first && !isString(node))) return undefined;
  return { request: node.value, conditions: valueParser.stringify(rest).trim() };
}

export function cssString(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

export function walkUrls(root: Root, rewriterFor: (declaration: Declaration) => Rewrite): void {
  root.walkDecls((declaration) => {
    if (HAS_URL.test(declaration.value))
      declaration.value = rewriteUrls(declaration.value, rewriterFor(declaration));
  });
}

export function mayHavePaths(css: string): boolean {
  return (
    HAS_URL.test(css) || Array.from(css.matchAll(/@(\w+)/g)).some(([, name = '']) => PATH_RULE.test(name))
  );
}

/** Keeps the paths in CSS that was written for one folder true in another. */
export function moveRoot(root: Root, from: string, to: string): void {
  if (from === to) return;
  const move: Rewrite = (request) => requestFor(to, path.resolve(from, request));
  walkUrls(root, () => move);
  root.walkAtRules(PATH_RULE, (rule) => {
    const { request = '', conditions } = parseImport(rule) ?? {};
    const isPath = isRelative(request) || (isLocal(request) && lookUp(path.join(from, request), 'asset'));
    if (isPath) rule.params = `${cssString(move(request))} ${conditions}`.trim();
  });
}

/** The same for text in any of the languages. A request that names no neighbour of `file` is a package's, and stays. */
export function moveText(text: string, file: string, move: Rewrite): string {
  const isNear = (request: string, kind: Parameters<typeof lookUp>[1]): boolean =>
    isRelative(request) || Boolean(lookUp(path.join(path.dirname(file), request), kind));
  return text
    .replace(
      /(@(?:import|use|forward|require)\b\s*(?:\([\w\s,]*\)\s*)?)(["'])(.+?)\2/g,
      (whole, head: string, _quote, request: string) =>
        isNear(request, familyOf(file) ?? 'css') ? head + cssString(move(request)) : whole,
    )
    .replace(/url\([^()\n]*\)/gi, (url) =>
      rewriteUrls(url, (request) => (isNear(request, 'asset') ? move(request) : request)),
    );
}

function isString(node: Node): boolean {
  return node.type === 'string';
}

function rewriteNode(node: Node, rewrite: Rewrite): boolean {
  if (!isLocal(node.value)) return false;
  const [, written = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(node.value) ?? [];
  const request = written.replace(/\\([^\da-f])/gi, '$1');
  const moved = rewrite(request);
  if (moved === request) return false;
  Object.assign(node, {
    type: 'string',
    quote: '"',
    value: cssString(moved).slice(1, -1) + suffix.replaceAll('"', '%22'),
  });
  return true;
}
