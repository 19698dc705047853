import type { AtRule, ChildNode } from 'postcss';
import { StyleError } from '../base/errors';
import { familyOf } from '../base/languages';
import { LIMITS } from '../base/limits';
import { relativePath } from '../base/paths';
import type { Steps } from '../base/steps';
import { compileSheet } from '../compile';
import type { CompiledSheet } from '../compile/compiled-sheet';
import { createReader } from '../compile/registry';
import { refuseClashes } from '../names/clashes';
import { processSheet } from '../postcss';
import type { Project } from '../project/project';
import { notFound } from '../resolve/resolver';
import type { Output } from '../syntax/print';
import { isForTailwind, isLocal, parseImport } from '../syntax/urls';
import { linksIn } from '../syntax/written-imports';

export interface PartImport {
  file: string;
  /** Set for `@import`, to what follows its request. Unset for `composes` and `@value`. */
  conditions?: string;
  /** How many `@layer` statements stood before the `@import`. */
  layersBefore?: number;
  /** How the file is compiled, where one bundle holds several kinds. What it imports inherits this. */
  as?: string;
}

/** One sheet with its final names, and the sheets that must come before it. */
export interface BundlePart extends Output {
  file: string;
  imports: PartImport[];
}

export function isLayerStatement(node: ChildNode): node is AtRule {
  return node.type === 'atrule' && /^layer$/i.test(node.name) && !node.nodes;
}

/** Takes out the `@import` rules that `wanted` accepts, and gives their files. With `leavesUnknown`, the host may find what core cannot. */
export function takeImports(
  sheet: CompiledSheet,
  wanted: (file: string) => boolean = () => true,
  leavesUnknown = false,
): PartImport[] {
  const { reader } = sheet;
  const imports: PartImport[] = [];
  sheet.root.walkAtRules(/^import$/i, (rule) => {
    const { request = '', conditions = '' } = parseImport(rule) ?? {};
    if (rule.parent !== sheet.root || !isLocal(request) || isForTailwind(request, conditions)) return;
    const file = reader.locate(request, reader.file, familyOf(request) ?? 'css');
    if (file === undefined && leavesUnknown) return;
    if (file === undefined) throw sheet.errorAt(notFound(request), rule.source?.start);
    if (file && !wanted(file)) return;
    const layersBefore = sheet.root.nodes.slice(0, sheet.root.index(rule)).filter(isLayerStatement).length;
    if (file) imports.push({ file, conditions, layersBefore });
    rule.remove();
  });
  return imports;
}

/** A sheet after the app's PostCSS, with no names. `chain` holds the sheets that led here. */
export function* globalPart(project: Project, file: string, chain: string[]): Steps<BundlePart> {
  checkImportChain(project, chain, file);
  const imports: PartImport[] = [];
  const take = (from: CompiledSheet): void => void imports.push(...takeImports(from, undefined, true));
  const { sheet } = yield* processSheet(project, file, { takeImports: take });
  take(sheet);
  yield* refuseClashes(project, file, sheet.compiled.css);
  return { file, ...sheet.print(), imports };
}

/** For a host that would build a cycle, and give its classes the name "undefined". `css` is that of `file`. */
export function* refuseCycles(project: Project, file: string, css: string): Steps<void> {
  const checked = new Set<string>();
  function* visit(chain: string[], targets: string[]): Steps<void> {
    for (const target of targets) {
      checkImportChain(project, chain, target);
      if (checked.has(target)) continue;
      checked.add(target);
      const links = yield* project.cache.getSteps(`links ${target}`, () => linksOf(project, target));
      yield* visit([...chain, target], links);
    }
  }
  yield* visit([file], yield* linksOf(project, file, css));
}

function* linksOf(project: Project, file: string, css?: string): Steps<string[]> {
  try {
    const requests = linksIn(css ?? (yield* compileSheet(project, file)).print(false).css).filter(isLocal);
    const reader = requests.length > 0 ? createReader(project, file) : undefined;
    return requests.flatMap((request) => reader?.locate(request, file, familyOf(request) ?? 'css') || []);
  } catch {
    // That sheet's own loader reports it.
    return [];
  }
}

/** Fails when importing `file` closes a cycle, or goes too deep. `chain` holds the sheets that led to it. */
export function checkImportChain({ root }: Project, chain: string[], file: string): void {
  const place = { root, file: chain.at(-1) ?? file };
  if (chain.includes(file)) {
    const cycle = [...chain.slice(chain.indexOf(file)), file].map((entry) => relativePath(root, entry));
    throw new StyleError(
      `these sheets import or compose each other in a cycle: ${cycle.join(' -> ')}. Move what they share to a third.`,
      place,
    );
  }
  if (chain.length > LIMITS.importDepth)
    throw new StyleError(`imports nest more than ${LIMITS.importDepth} deep. Flatten them.`, place);
}
