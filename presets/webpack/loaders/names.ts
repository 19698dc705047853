/**
 * Runs just before css-loader on a module that the preset names. css-loader's own naming damages modern CSS, so core
 * does that, and css-loader only links the `:import` and `:export` rules that it leaves.
 */
import { decl, type Root, type Rule, rule } from 'postcss';
import type { Steps } from '../../core/base/steps';
import { CompiledSheet } from '../../core/compile/compiled-sheet';
import { createReader } from '../../core/compile/registry';
import { recordAsync } from '../../core/files/inputs';
import { bundle } from '../../core/modules/bundle';
import { isLayerStatement, refuseCycles, takeImports } from '../../core/modules/css-imports';
import { moduleOf } from '../../core/modules/css-module';
import { describeExports, safeKey } from '../../core/modules/export-code';
import { namingOf } from '../../core/modules/naming';
import { applyModules } from '../../core/modules/rename/icss';
import { trueMap } from '../../core/read/true-map';
import type { Output } from '../../core/syntax/print';
import type { SourceMap } from '../../core/syntax/source-maps';
import { withTemporaryRule } from '../../core/syntax/statements';
import { cssString, parseImport } from '../../core/syntax/urls';
import { type Context, finish } from '../../loader-api/context';
import { INFO_KEY } from '../../runtime/sheet';
import { enterBuild } from './build-state';
import type { DescribeOptions } from './describe';

export default function namesLoader(
  this: Context<DescribeOptions>,
  css: string,
  map?: SourceMap | string,
): void {
  const options = this.getOptions();
  const inputs = enterBuild(this, options.project);
  finish(this, async () => {
    const reader = createReader(options.project, this.resourcePath);
    const given = { css, map: map ? trueMap(reader, map) : undefined };
    const output = await recordAsync(
      inputs,
      reader.trackSteps(name(new CompiledSheet(reader, given), options, Boolean(this.sourceMap))),
    );
    return { code: output.css, map: output.map };
  });
}

function* name(
  sheet: CompiledSheet,
  { project, modules, convention }: DescribeOptions,
  withMap: boolean,
): Steps<Output> {
  const { file } = sheet.reader;
  yield* refuseCycles(project, file, sheet.compiled.css);
  const inlined = needsInlining(sheet.root) ? takeImports(sheet) : [];
  const { imports, exports, classes } = yield* namingOf(project).withModule(file, (namer) =>
    applyModules(sheet, namer, modules),
  );
  const info = describeExports(Object.keys(exports), classes, convention, true);
  const safe = Object.fromEntries(Object.entries(exports).map(([key, value]) => [safeKey(key), value]));
  const safeValues = (symbols: Record<string, string>): Record<string, string> =>
    Object.fromEntries(Object.entries(symbols).map(([key, value]) => [key, safeKey(value)]));
  const block = (selector: string, values: Record<string, string>): Rule =>
    rule({ selector }).append(Object.entries(values).map(([prop, value]) => decl({ prop, value })));
  sheet.root.prepend(
    Object.entries(imports).map(([request, symbols]) =>
      block(`:import(${cssString(request)})`, safeValues(symbols)),
    ),
  );
  const entry = { ...sheet.print(withMap), file, imports: inlined };
  const { css, map } = yield* bundle(entry, (imported, chain) => moduleOf(project, imported.file, chain));
  const exported = block(':export', info ? { ...safe, [INFO_KEY]: info } : safe);
  return { css: withTemporaryRule(css, String(exported)), map };
}

/** css-loader puts imports before a `@layer` statement that orders them, and Next's takes `layer()` for a medium. */
function needsInlining({ nodes }: Root): boolean {
  const rules = nodes.filter((node) => node.type === 'atrule');
  const ordersLayers = nodes.some(isLayerStatement);
  return rules.some((node) => /^import$/i.test(node.name) && (ordersLayers || parseImport(node)?.conditions));
}
