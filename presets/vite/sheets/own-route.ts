/** The plugin that loads the ids that are the preset's. */
import picomatch from 'picomatch';
import type { Environment, Plugin } from 'vite' with { 'resolution-mode': 'import' };
import { Inputs, isInside, MODULE_SHEET, type Output, scripts, sheets, type Steps } from '../../core';
import { idOf, OWN_ID, readId, type Served } from './ids';
import { bundlerWatches, type Pipeline, pipelineOf } from '../pipeline';

export function sheetsPlugin(): Plugin {
  return {
    name: 'scoped-styles:sheets',
    enforce: 'pre',
    load: {
      filter: { id: OWN_ID },
      async handler(id) {
        const pipeline = pipelineOf(this.environment);
        const { showsCss } = pipeline;
        const served = readId(id);
        // For `?url`, Vite imports the id again without it.
        if (!served || /[?&]url\b/.test(id) || !mayServe(this.environment, served.file)) return undefined;
        const { file, form } = served;
        const isCss = form !== 'names' && form !== 'table';
        const isHidden = isCss && showsCss?.(file) === false;
        if (isHidden && form === 'compiled' && !MODULE_SHEET.test(file)) return { code: '' };
        const inputs = new Inputs();
        const work = (): Steps<Output> => contentOf(pipeline, served);
        const task = { id, work, textOf: ({ css }: Output) => css, showsErrors: isCss };
        try {
          const { css, map } = await pipeline.run(this.environment, task, inputs);
          const code = isHidden && form !== 'compiled' ? '' : css;
          return { code, map: map ? JSON.stringify(map) : { mappings: '' } };
        } finally {
          // Vitest finds the tests to run again by these.
          if (bundlerWatches(this.environment) || (showsCss && isCss))
            for (const read of inputs.files()) this.addWatchFile(read);
        }
      },
    },
  };
}

function* contentOf(pipeline: Pipeline, { file, form }: Served): Steps<Output> {
  const { project } = pipeline;
  if (form === 'table') return { css: yield* scripts().tableScript(project, file) };
  if (form === 'compiled') return yield* sheets().compiledCss(project, file);
  if (form !== 'names') return yield* sheets().finishedCss(project, { file, role: form });
  const idFor = (sheet: string, part: string): string =>
    idOf({ file: sheet, form: part === 'css' ? 'module' : form });
  return { css: yield* sheets().namesScript(project, file, idFor, pipeline.conventionOf(file)) };
}

/** Vite checks `server.fs` only where it reads a file itself. */
function mayServe(environment: Environment, file: string): boolean {
  const { config, imported } = pipelineOf(environment);
  const { strict, allow, deny } = config.server.fs;
  if (environment.mode !== 'dev' || environment.config.consumer === 'server' || !strict) return true;
  const globs = deny.map((glob) => (glob.includes('/') ? glob : `**/${glob}`));
  if (globs.length > 0 && picomatch.isMatch(file, globs, { dot: true, nocase: true })) return false;
  return imported.has(file) || allow.some((folder) => isInside(folder, file));
}
