/** Puts a sheet's CSS into its layer. It comes after PostCSS, since Tailwind has a meaning of its own for `@layer`. */
import { type AtRule, atRule, type ChildNode, type Root } from 'postcss';
import { familyOf } from '../base/languages';
import { relativePath, splitQuery } from '../base/paths';
import type { Steps } from '../base/steps';
import { CompiledSheet } from '../compile/compiled-sheet';
import { createReader } from '../compile/registry';
import { layerOf, layerOrder } from '../project/layer-rules';
import { warnOnce } from '../project/log';
import type { Project } from '../project/project';
import type { SheetReader } from '../read/sheet-reader';
import type { Output } from '../syntax/print';
import { cssString, isLocal, parseImport } from '../syntax/urls';
import { type BundlePart, isLayerStatement } from './css-imports';
import { parseConditions } from './import-conditions';

const QUERY = /[?&]scoped-layer=([\da-f]+)/;
/** No layer matters to a sheet that only declares fonts. */
const HAS_FONTS = /font|typekit/i;
/** These count only outside all blocks. The last three are for whoever names a module. */
const TOP_LEVEL = /^(@(import|namespace|custom-media|reference|value)|:import\(.*|:export)$/is;

/** Where a sheet's rules go. */
interface Placement {
  /** The layers around the rules, from the outermost in. One without a name is empty. */
  path: string[];
  /** The `@layer` statements that come first: at the top, and then inside each of those layers. */
  order: string[][];
}

export interface Layering {
  /** The sheet's query, where the host sends what CSS imports through the preset too. An import then tells its layer by that. */
  query?: string;
  /** The file from whose folder the paths in the CSS start. */
  at?: string;
  withMap?: boolean;
}

export function inLayer(project: Project, file: string, given: Output, how: Layering = {}): Output {
  if (project.settings.layers.length === 0) return given;
  const placement = placementOf(project, file, how.query);
  if (!placement && (how.query === undefined || !/@import\b[^;]*\blayer\b/i.test(given.css))) return given;
  const sheet = new CompiledSheet(createReader(project, file), given);
  placeImports(sheet, placement, how);
  if (placement) wrapRules(sheet.root, placement);
  return sheet.print(how.withMap ?? Boolean(given.map));
}

function placeImports(
  { root, reader }: CompiledSheet,
  placement: Placement | undefined,
  how: Layering,
): void {
  const { project, file } = reader;
  const { path = [], order = [] } = placement ?? {};
  // A host puts what is imported ahead of the statements that order its layers.
  const stated = [...(order[path.length] ?? [])];
  for (const rule of root.nodes) {
    if (rule.type !== 'atrule') continue;
    if (isLayerStatement(rule)) stated.push(rule.params);
    const { request, conditions = '' } = (/^import$/i.test((rule as AtRule).name) && parseImport(rule)) || {};
    if (!request) continue;
    const { layer, supports, media } = parseConditions(conditions);
    const rewrite = (...parts: string[]): void => {
      rule.params = [...parts, supports && `supports(${supports})`, media].filter(Boolean).join(' ');
    };
    const isPicked = (): boolean => {
      const [name] = splitQuery(request);
      const target = reader.locate(name, how.at ?? file, familyOf(name) ?? 'css');
      return Boolean(target && layerOf(project, target));
    };
    if (!isLocal(request)) {
      if (placement && layer === undefined && !HAS_FONTS.test(request)) warnOfAddress(reader, request);
    } else if (how.query === undefined) {
      rewrite(cssString(request), `layer(${[...path, layer].filter(Boolean).join('.')})`);
    } else if (placement || (layer !== undefined && isPicked())) {
      // A `layer()` would not do: the host may not know it, and the sheet would get its own layer as well.
      const told: Placement = {
        path: layer === undefined ? path : [...path, layer],
        order: [...path.map((_name, depth) => order[depth] ?? []), stated],
      };
      const query = `scoped-layer=${Buffer.from(JSON.stringify(told)).toString('hex')}`;
      rewrite(cssString(`${request}${request.includes('?') ? '&' : '?'}${query}`));
    }
  }
}

/** Hosts move such an import ahead of the statement that orders the layers, and some drop or garble its `layer()`. */
function warnOfAddress({ project, file }: SheetReader, request: string): void {
  warnOnce(
    `${relativePath(project.root, file)}: the browser loads ${request} by itself, so its rules stay outside this sheet's layer, and beat every layer. ` +
      'Install it or copy it into the project, and import that file.',
    project,
  );
}

function wrapRules(root: Root, { path, order }: Placement): void {
  const nodes = [...root.nodes];
  const having = (head: RegExp): ChildNode[] => nodes.filter((node) => head.test(headOf(node)));
  const [charsets, top] = [having(/^@charset$/i), having(TOP_LEVEL)];
  const statementsAt = (depth: number): AtRule[] =>
    (order[depth] ?? []).map((params) => atRule({ name: 'layer', params }));
  root.removeAll();
  const wrapped = path.reduceRight(
    (inner, params, depth): ChildNode[] => [
      atRule({ name: 'layer', params, nodes: [], raws: { between: ' ' } }).append(
        statementsAt(depth + 1),
        inner,
      ),
    ],
    nodes.filter((node) => !charsets.includes(node) && !top.includes(node)),
  );
  for (const node of [...charsets, ...statementsAt(0), ...top, ...nodes.flatMap(takeComposes), ...wrapped]) {
    node.raws.before = root.first ? '\n' : '';
    root.append(node);
  }
}

/** Lightning CSS, which names Turbopack's modules, refuses `composes` inside a block. It styles nothing, so it may stand apart. */
function takeComposes(node: ChildNode): ChildNode[] {
  if (node.type !== 'rule') return [];
  const composes = node.nodes.filter((each) => each.type === 'decl' && /^composes$/i.test(each.prop));
  return composes.length > 0 ? [node.clone({ nodes: [] }).append(composes)] : [];
}

/** A part in its layer, with what it imports. What it composes from stays apart, and keeps its own. */
export function* layeredPart(
  project: Project,
  part: BundlePart,
  withImports: (part: BundlePart) => Steps<Output>,
): Steps<BundlePart> {
  const { file, imports } = part;
  if (!layerOf(project, file)) return part;
  const whole = yield* withImports({
    ...part,
    imports: imports.filter((each) => each.conditions !== undefined),
  });
  return {
    ...inLayer(project, file, whole),
    file,
    imports: imports.filter((each) => each.conditions === undefined),
  };
}

function placementOf(project: Project, file: string, query = ''): Placement | undefined {
  const [, told] = QUERY.exec(query) ?? [];
  if (told) return JSON.parse(Buffer.from(told, 'hex').toString()) as Placement;
  const layer = layerOf(project, file);
  return layer ? { path: [layer], order: [[layerOrder(project)], []] } : undefined;
}

function headOf(node: ChildNode): string {
  return node.type === 'atrule' ? `@${node.name}` : node.type === 'rule' ? node.selector : '';
}
