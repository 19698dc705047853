/** What `layers` and `shortNames` need of the files that a build emits. */
import path from 'node:path';
import type { Compilation, Compiler } from 'webpack';
import { outputMark, type Project, repeatedLayerStatements, runAsync, sheets, splitQuery } from '../core';

export function followAssets(compiler: Compiler, project: Project, name: string): void {
  if (!project.hasLastStep) return;
  const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE;
  compiler.hooks.thisCompilation.tap(name, (compilation) => {
    compilation.hooks.processAssets.tapPromise({ name, stage }, async (assets) => {
      const names = Object.keys(assets).filter((each) => splitQuery(each)[0].endsWith('.css'));
      if (project.settings.layers.length > 0) for (const each of names) stateLayersOnce(compilation, each);
      if (project.usesShortNames) await checkOthers(compilation, project, names);
      markOutput(compilation, project);
    });
  });
}

/** Of equal statements, the cssnano of Next and Create React App keeps the last, and so changes the order of the layers. */
function stateLayersOnce(compilation: Compilation, name: string): void {
  compilation.updateAsset(name, (old) => {
    const edited = new compilation.compiler.webpack.sources.ReplaceSource(old);
    for (const [start, end] of repeatedLayerStatements(old.source().toString()))
      edited.replace(start, end - 1, '');
    return edited;
  });
}

/** The loaders have checked the CSS of each chunk. A plugin may have added more. */
async function checkOthers(compilation: Compilation, project: Project, names: string[]): Promise<void> {
  // Rslib then emits each sheet from its loader.
  if (project.host.library?.isBundleless) return;
  const chunks = [compilation, ...compilation.children].flatMap((each) => [...each.chunks]);
  const inChunks = new Set(chunks.flatMap(({ files, auxiliaryFiles }) => [...files, ...auxiliaryFiles]));
  // What is copied from a source has been counted.
  const added = names.filter(
    (name) => !inChunks.has(name) && !compilation.getAsset(name)?.info.sourceFilename,
  );
  const textOf = (name: string): string => String(compilation.getAsset(name)?.source.source());
  for (const name of added) {
    const file = path.join(compilation.outputOptions.path ?? '', name);
    const built = names.filter((each) => inChunks.has(each)).map(textOf);
    await runAsync(sheets().refuseClashesInAdded(project, file, textOf(name), built)).catch((error: Error) =>
      compilation.errors.push(error),
    );
  }
}

function markOutput(compilation: Compilation, project: Project): void {
  const mark = outputMark(project, compilation.outputOptions.path ?? '');
  // A copy of the public folder may have brought one.
  if (mark && !compilation.getAsset(mark.name))
    compilation.emitAsset(mark.name, new compilation.compiler.webpack.sources.RawSource(mark.text));
}
