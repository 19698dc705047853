/**
 * The plugin that loads the preset's own ids: the table of a scope, and a sheet that core compiles because Vite has no
 * hook for what it needs. abilities.ts and plan.ts give each reason. Vite goes on with that CSS as with any other.
 */
import picomatch from 'picomatch';
import type { Environment, Plugin } from 'vite' with { 'resolution-mode': 'import' };
import { Inputs, isInside, type Output, scripts, sheets, type Steps } from '../../core';
import { pipelineOf } from '../pipeline';
import { CSS_ID, fileOf, OWN_ID, TABLE_ID } from './ids';
import { nameSheet } from './naming';
import { namerOf } from './plan';

export function ownRoutePlugin(): Plugin {
  return {
    name: 'scoped-styles:own-route',
    enforce: 'pre',
    load: {
      // For `?url`, Vite imports the id again without it.
      filter: { id: { include: OWN_ID, exclude: CSS_ID.exclude } },
      async handler(id) {
        const pipeline = pipelineOf(this.environment);
        const { project, modules } = pipeline;
        const file = pipeline.pathOf(fileOf(id));
        if (!mayServe(this.environment, fileOf(id))) return undefined;
        const isTable = TABLE_ID.test(id);
        const namesFirst = !isTable && modules.isLightning && namerOf(pipeline, id) === 'preset';
        function* work(): Steps<Output> {
          if (isTable) return { css: yield* scripts().tableScript(project, file) };
          return yield* sheets().compiledCss(project, file, { inlines: namesFirst });
        }
        const inputs = new Inputs();
        const task = { id, work, textOf: ({ css }: Output) => css, showsErrors: !isTable };
        const compiled = await pipeline
          .run(this.environment, task, inputs)
          .finally(() => pipeline.watch(this, inputs));
        const { css, map } = namesFirst ? await nameSheet(this, id, compiled.css) : compiled;
        return { code: css, map: map && !namesFirst ? JSON.stringify(map) : { mappings: '' } };
      },
    },
  };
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
