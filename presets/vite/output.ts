/** What `shortNames` needs of the files that a build emits. */
import path from 'node:path';
import type { Plugin, Rolldown } from 'vite' with { 'resolution-mode': 'import' };
import { outputMark, type Project, runAsync, sheets } from '../core';
import { pipelineOf } from './pipeline';

/** The CSS that each environment has last built. A plugin may copy it to another, which may have a config of its own. */
const built = new Map<string, string[]>();

export function outputPlugin(): Plugin {
  return {
    name: 'scoped-styles:output',
    apply: 'build',
    generateBundle: {
      order: 'post',
      async handler({ dir = '' }, bundle) {
        const { project } = pipelineOf(this.environment);
        if (!project.usesShortNames || this.environment.getTopLevelConfig().isWorker) return;
        await checkAdded(project, this.environment.name, path.resolve(dir), Object.values(bundle));
        const mark = outputMark(project, path.resolve(dir));
        if (mark) this.emitFile({ type: 'asset', fileName: mark.name, source: mark.text });
      },
    },
  };
}

/** Each sheet has been checked as it was named. Another plugin may have emitted CSS of its own. */
async function checkAdded(
  project: Project,
  environment: string,
  folder: string,
  files: Rolldown.OutputBundle[string][],
): Promise<void> {
  const ofChunks = new Set(
    files.flatMap((file) => (file.type === 'chunk' ? [...(file.viteMetadata?.importedCss ?? [])] : [])),
  );
  const assets = files.flatMap((file) =>
    file.type === 'asset' && file.fileName.endsWith('.css') ? [file] : [],
  );
  const own = assets.filter(
    ({ fileName, originalFileNames }) => ofChunks.has(fileName) || originalFileNames.length > 0,
  );
  const textOf = ({ source }: Rolldown.OutputAsset): string => Buffer.from(source).toString();
  built.set(`${project.root} ${environment}`, own.map(textOf));
  for (const asset of assets.filter((each) => !own.includes(each))) {
    const file = path.join(folder, asset.fileName);
    await runAsync(sheets().refuseClashesInAdded(project, file, textOf(asset), [...built.values()].flat()));
  }
}
