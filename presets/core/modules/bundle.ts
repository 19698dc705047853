import path from 'node:path';
import { atRule, type ChildNode, type Input, parse, root as createRoot } from 'postcss';
import valueParser from 'postcss-value-parser';
import type { Project } from '../project/project';
import { type Output, print } from '../syntax/print';
import type { SourceMap } from '../syntax/source-maps';
import { moveRoot } from '../syntax/urls';
import type { BundlePart, PartImport } from './css-imports';
import { compileModule, moduleOf } from './css-module';
import { namesOf } from './export-keys';

/** Gives the part of an imported file. `chain` holds the sheets that led to it. */
export type PartSource = (imported: PartImport, chain: string[]) => BundlePart;

/** The CSS of a part after that of its imports, each file once, with paths that start from `folder`. */
export function bundle(entry: BundlePart, partOf: PartSource, folder = path.dirname(entry.file)): Output {
  if (entry.imports.length === 0 && folder === path.dirname(entry.file))
    return { css: entry.css, map: entry.map };
  const maps = new Map<Input, SourceMap | undefined>();
  const included = new Set<string>();
  const head: ChildNode[] = [];

  function nodesOf(part: BundlePart, chain: string[], context: string, kind?: string): ChildNode[] {
    const inner = [...chain, part.file];
    const imported = part.imports.flatMap(({ file, conditions = '', as = kind }) => {
      const key = `${as} ${file} ${context}${conditions}`;
      if (included.has(key) && !inner.includes(file)) return [];
      included.add(key);
      return wrap(nodesOf(partOf({ file, as }, inner), inner, context + conditions, as), conditions);
    });
    const root = parse(part.css, { from: part.file, map: { prev: false } });
    if (root.source) maps.set(root.source.input, part.map);
    moveRoot(root, path.dirname(part.file), folder);
    // These count only before all other rules.
    root.walkAtRules(/^(charset|import)$/i, (rule) => {
      if (!head.some((known) => String(known) === String(rule)))
        head[rule.name === 'charset' ? 'unshift' : 'push'](rule);
      rule.remove();
    });
    return [...imported, ...root.nodes];
  }

  const body = nodesOf(entry, [], '');
  const root = createRoot({ raws: { after: '\n', semicolon: true } });
  root.nodes = [...head, ...body].map((node, index) => {
    node.raws.before = index === 0 ? '' : node.raws.before || '\n';
    return Object.assign(node, { parent: root });
  });
  return print(root, entry.map && ((input) => maps.get(input)));
}

/** A module with all the CSS that it needs, for use without a bundler. */
export function bundleModule(
  project: Project,
  file: string,
  source?: string,
): Output & { names: Record<string, string> } {
  const module = source === undefined ? moduleOf(project, file) : compileModule(project, file, source);
  const output = bundle(module, (imported, chain) => moduleOf(project, imported.file, chain));
  return { ...output, names: namesOf(project, module) };
}

/** Puts rules under the `layer()`, `supports()` and media conditions of their `@import`. */
function wrap(nodes: ChildNode[], conditions: string): ChildNode[] {
  const [first, ...rest] = valueParser(conditions.trim()).nodes;
  if (!first) return nodes;
  const name = first.value.toLowerCase();
  if (name !== 'layer' && name !== 'supports')
    return [atRule({ name: 'media', params: conditions.trim() }).append(nodes)];
  const argument = first.type === 'function' ? valueParser.stringify(first.nodes) : '';
  const params = name === 'layer' ? argument : `(${argument})`;
  return [atRule({ name, params }).append(wrap(nodes, valueParser.stringify(rest)))];
}
