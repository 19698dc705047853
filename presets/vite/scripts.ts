/** The plugin that rewrites scripts, before any other compiles their JSX. */
import type { Plugin } from 'vite' with { 'resolution-mode': 'import' };
import { Inputs, type OwnModule, PACKAGE, SCRIPT_EXTENSIONS, scripts, splitQuery, toPosix } from '../core';
import { warnOfExternals } from './externals';
import { OWN_ID } from './sheets/ids';
import { EMPTY, pathOf, viteLinker } from './linker';
import { pipelineOf } from './pipeline';

export const SCRIPT_ID = new RegExp(`^[^?\\0]*\\.(${SCRIPT_EXTENSIONS.join('|')})($|\\?)`, 'i');
/** A `<script type="module">` in a page. */
const INLINE_SCRIPT_ID = /^[^\0]*[?&]html-proxy&index=\d+\.js$/;
/** These ids hold a file's text or address. */
const NO_CODE = /[?&](raw|url|worker|sharedworker)($|&)/;

export function scriptsPlugin(): Plugin {
  return {
    name: 'scoped-styles:scripts',
    enforce: 'pre',
    resolveId: {
      filter: { id: new RegExp(`^(${EMPTY}|${PACKAGE}/(runtime|empty))$`) },
      handler(source) {
        if (source === EMPTY) return `\0${EMPTY}`;
        return this.environment.mode === 'build'
          ? pathOf(source.slice(PACKAGE.length + 1) as OwnModule)
          : undefined;
      },
    },
    load: { filter: { id: new RegExp(`^\0${EMPTY}$`) }, handler: () => 'export default {};' },
    transform: {
      order: 'pre',
      filter: { id: { include: [SCRIPT_ID, INLINE_SCRIPT_ID], exclude: [NO_CODE, OWN_ID] } },
      async handler(source, id) {
        const pipeline = pipelineOf(this.environment);
        const { project, config } = pipeline;
        // Dependencies were redirected as they were bundled.
        if (id.startsWith(`${toPosix(config.cacheDir)}/`)) return undefined;
        project.memo(`externals ${this.environment.name}`, () => warnOfExternals(project, this.environment));
        const linker = viteLinker(this, id);

        const inputs = new Inputs();
        try {
          const result = await pipeline.run(
            this.environment,
            {
              id,
              work: () => scripts().transform(project, pipeline.pathOf(splitQuery(id)[0]), source, linker),
              textOf: (made) => made?.code,
            },
            inputs,
          );
          const wantsMap = this.environment.mode === 'dev' || this.environment.config.build.sourcemap;
          return (
            result && { code: result.code, map: wantsMap ? JSON.stringify(result.map()) : { mappings: '' } }
          );
        } finally {
          if (this.environment.config.isBundled) pipeline.watch(this, inputs);
        }
      },
    },
  };
}
