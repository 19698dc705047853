/** The plugin that rewrites scripts, before any other compiles their JSX. */
import type { Environment, Plugin } from 'vite' with { 'resolution-mode': 'import' };
import { SCRIPT_EXTENSIONS } from '../core/base/languages';
import { OWN_MODULES, type OwnModule, PACKAGE } from '../core/base/own-package';
import { splitQuery, toPosix } from '../core/base/paths';
import { Inputs } from '../core/files/inputs';
import { exportKeys } from '../core/modules/export-keys';
import { surveyProcessed } from '../core/modules/naming';
import { mayExportOthers } from '../core/modules/source-hints';
import { type Linker, queryLinker } from '../core/script/linker';
import { transform, type Transformed } from '../core/script/transform';
import { warnOfExternals } from './externals';
import { OWN_ID } from './ids';
import { bundlerWatches, pipelineOf } from './pipeline';

export const SCRIPT_ID = new RegExp(`^[^?\\0]*\\.(${SCRIPT_EXTENSIONS.join('|')})($|\\?)`, 'i');
/** These ids hold a file's text or address. */
const NO_CODE = /[?&](raw|url|worker|sharedworker)($|&)/;
const EMPTY = 'virtual:scoped-styles-empty';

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
      filter: { id: { include: SCRIPT_ID, exclude: [NO_CODE, OWN_ID] } },
      async handler(source, id) {
        const pipeline = pipelineOf(this.environment);
        const { project, config } = pipeline;
        // Dependencies were redirected as they were bundled.
        if (id.startsWith(`${toPosix(config.cacheDir)}/`)) return undefined;
        project.memo(`externals ${this.environment.name}`, () => warnOfExternals(project, this.environment));
        const linker = viteLinker(this.environment);
        const work = (): Transformed | undefined => transform(project, splitQuery(id)[0], source, linker);
        const inputs = new Inputs();
        try {
          const result = await pipeline.run(
            this.environment,
            { id, work, textOf: (made) => made?.code },
            inputs,
          );
          const wantsMap = this.environment.mode === 'dev' || this.environment.config.build.sourcemap;
          return (
            result && { code: result.code, map: wantsMap ? JSON.stringify(result.map()) : { mappings: '' } }
          );
        } finally {
          if (bundlerWatches(this.environment)) for (const file of inputs.files()) this.addWatchFile(file);
        }
      },
    },
  };
}

function viteLinker(environment: Environment): Linker {
  const { project, division } = pipelineOf(environment);
  return {
    lacksRequire: environment.mode === 'dev',
    own: (module) => ownRequest(module, environment),
    link(sheet, script) {
      const findClasses = (): string[] | undefined => {
        const file = sheet.file();
        if (!file || !division.viteNames(file)) return undefined;
        const isRespelled = division.conventionOf(file) !== undefined;
        return isRespelled || mayExportOthers(division.textOf(file), file)
          ? surveyProcessed(project, file)?.localClasses
          : undefined;
      };
      const keyOf = (name: string): string =>
        exportKeys([name], division.conventionOf(sheet.file() ?? ''))[0]?.[0] ?? name;
      return { ...queryLinker.link(sheet, script), findClasses, keyOf };
    },
  };
}

/** By its path, a module is found from a linked package too, is bundled into a server's build, and costs no reload in dev. */
export function pathOf(module: OwnModule): string {
  return toPosix(OWN_MODULES[module]);
}

function ownRequest(module: OwnModule, environment: Environment): string {
  // A library's `external` may keep the import, which must then be a name.
  if (environment.mode !== 'dev') return `${PACKAGE}/${module}`;
  if (module !== 'empty') return pathOf(module);
  // A browser refuses a named import that a module lacks, unless Vite knows that module as CommonJS.
  return environment.depsOptimizer && environment.config.consumer === 'client' ? `${PACKAGE}/empty` : EMPTY;
}
