/** What `shortNames` needs of the files that a build emits. */
import path from 'node:path';
import type { Plugin } from 'vite' with { 'resolution-mode': 'import' };
import { outputMark, runAsync, sheets } from '../core';
import { pipelineOf } from './pipeline';

export function outputPlugin(): Plugin {
  return {
    name: 'scoped-styles:output',
    apply: 'build',
    generateBundle: {
      order: 'post',
      async handler({ dir = '' }, bundle) {
        const { project } = pipelineOf(this.environment);
        if (!project.usesShortNames || this.environment.getTopLevelConfig().isWorker) return;
        const files = Object.values(bundle);
        // Each sheet has been checked as it was named. Another plugin may have emitted CSS of its own.
        const ofChunks = new Set(
          files.flatMap((file) => (file.type === 'chunk' ? [...(file.viteMetadata?.importedCss ?? [])] : [])),
        );
        for (const file of files) {
          if (file.type !== 'asset' || !file.fileName.endsWith('.css')) continue;
          if (ofChunks.has(file.fileName) || file.originalFileNames.length > 0) continue;
          await runAsync(
            sheets().refuseClashes(
              project,
              path.resolve(dir, file.fileName),
              Buffer.from(file.source).toString(),
            ),
          );
        }
        const mark = outputMark(project, path.resolve(dir));
        if (mark) this.emitFile({ type: 'asset', fileName: mark.name, source: mark.text });
      },
    },
  };
}
