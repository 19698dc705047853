import path from 'node:path';
import { type AtRule, atRule, type ChildNode, type Input, parse, root as createRoot } from 'postcss';
import { StyleError } from '../base/errors';
import type { Steps } from '../base/steps';
import type { Project } from '../project/project';
import { type Output, print } from '../syntax/print';
import type { SourceMap } from '../syntax/source-maps';
import { mayHavePaths, moveRoot, parseImport } from '../syntax/urls';
import { type BundlePart, isLayerStatement, type PartImport } from './css-imports';
import { compileModule, moduleOf } from './css-module';
import { namesOf } from './export-keys';
import { joinConditions, wrap } from './import-conditions';
import { layeredPart } from './layers';

/** These count only before all other rules. */
const FIRST_ONLY = /^(charset|import|namespace)$/i;

/** Gives the part of an imported file. `chain` holds the sheets that led to it. */
export type PartSource = (imported: PartImport, chain: string[]) => Steps<BundlePart>;

/** The CSS of a part after that of its imports, each file once, with paths that start from `folder`. */
export function* bundle(
  entry: BundlePart,
  partOf: PartSource,
  folder = path.dirname(entry.file),
): Steps<Output> {
  if (entry.imports.length === 0 && (folder === path.dirname(entry.file) || !mayHavePaths(entry.css)))
    return { css: entry.css, map: entry.map };
  const maps = new Map<Input, SourceMap | undefined>();
  const included = new Set<string>();
  const kept: AtRule[] = [];

  /** `context` holds the conditions of the imports that led here. */
  function* nodesOf(part: BundlePart, chain: string[], context: string[], kind?: string): Steps<ChildNode[]> {
    const inner = [...chain, part.file];
    const root = parse(part.css, { from: part.file, map: { prev: false } });
    if (root.source) maps.set(root.source.input, part.map);
    moveRoot(root, path.dirname(part.file), folder);
    root.walkAtRules(FIRST_ONLY, (rule) => {
      if (/^import$/i.test(rule.name) && context.length > 0) addConditions(rule, context, part.file);
      if (!kept.some((known) => String(known) === String(rule))) kept.push(rule);
      rule.remove();
    });
    let imported: ChildNode[] = [];
    for (const each of part.imports) {
      const { file, conditions = '', as = kind } = each;
      const within = conditions ? [...context, conditions] : context;
      const key = `${as} ${file} ${within.join(' ')}`;
      if (included.has(key) && !inner.includes(file)) continue;
      included.add(key);
      const nodes = yield* nodesOf(yield* partOf({ ...each, as }, inner), inner, within, as);
      imported = imported.concat(wrap(nodes, conditions));
    }
    // The `@layer` statements that stood before the imports set the order of their layers.
    const leading = Math.max(0, ...part.imports.map(({ layersBefore = 0 }) => layersBefore));
    const statements = root.nodes.filter(isLayerStatement).slice(0, leading);
    return [...statements, ...imported, ...root.nodes.filter((node) => !statements.includes(node as AtRule))];
  }

  const body = yield* nodesOf(entry, [], []);
  const named = (name: string): AtRule[] => kept.filter((rule) => rule.name.toLowerCase() === name);
  const head = [
    ...named('charset').slice(0, 1),
    ...layersAhead(body, named('import')),
    ...named('import'),
    ...named('namespace'),
  ];
  const root = createRoot({ raws: { after: '\n' } });
  root.nodes = [...head, ...body].map((node, index) => {
    node.raws.before = index === 0 ? '' : node.raws.before || '\n';
    return Object.assign(node, { parent: root });
  });
  return print(root, entry.map && ((input) => maps.get(input)));
}

/** The same, where each sheet that no other imports is in its layer. */
export function* bundleInLayers(project: Project, entry: BundlePart, partOf: PartSource): Steps<Output> {
  const layered = (part: BundlePart, as?: string): Steps<BundlePart> =>
    layeredPart(project, part, (whole) =>
      bundle(whole, (imported, chain) => partOf({ ...imported, as: imported.as ?? as }, chain)),
    );
  return yield* bundle(yield* layered(entry), function* (imported, chain) {
    const part = yield* partOf(imported, chain);
    return imported.conditions === undefined ? yield* layered(part, imported.as) : part;
  });
}

/** A module with all the CSS that it needs, for use without a bundler. */
export function* bundleModule(
  project: Project,
  file: string,
  source?: string,
): Steps<Output & { names: Record<string, string> }> {
  const module = yield* source === undefined ? moduleOf(project, file) : compileModule(project, file, source);
  const output = yield* bundleInLayers(project, module, (imported, chain) =>
    moduleOf(project, imported.file, chain),
  );
  return { ...output, names: namesOf(project, module) };
}

function addConditions(rule: AtRule, context: string[], file: string): void {
  const { request, conditions = '' } = parseImport(rule) ?? {};
  const joined = joinConditions([...context, conditions]);
  if (joined === undefined) {
    throw new StyleError(
      `the import of "${request}" in ${path.basename(file)} has conditions that cannot be joined with those of the imports that lead to it. Move it to the outermost sheet.`,
    );
  }
  rule.params = `${rule.params.slice(0, rule.params.length - conditions.length).trim()} ${joined}`;
}

/** An import that stays for the browser moves to the top, and must not take its layer ahead of those that were ordered before it. */
function layersAhead(body: ChildNode[], imports: AtRule[]): AtRule[] {
  if (!imports.some((rule) => /^layer\(/i.test(parseImport(rule)?.conditions ?? ''))) return [];
  const end = body.findIndex((node) => node.type !== 'comment' && !isLayerStatement(node));
  const statements = body.slice(0, end < 0 ? undefined : end).filter(isLayerStatement);
  return statements.map(({ params }) => atRule({ name: 'layer', params }));
}
