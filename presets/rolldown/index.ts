/** The preset for tsdown, which takes Vite's plugins and has none of Vite's CSS. */
import path from 'node:path';
import type { Rolldown } from 'vite' with { 'resolution-mode': 'import' };
import {
  adviseOnSources,
  type Constants,
  cssLoaderProblem,
  type Host,
  type Linker,
  openProject,
  type Options,
  outputMark,
  type Project,
  queryLinker,
  requestFor,
  SCRIPT,
  scripts,
  sheets,
  type Steps,
  StyleError,
} from '../core';
import { bundledRequest, ownModulesPlugin } from './own-modules';
import { idOf, run, sheetsPlugin } from './sheets';

/** `host` is what tsdown's config says. */
export function rolldownPlugins(
  options: Options | undefined,
  host: Partial<Host> & { root: string },
): Rolldown.Plugin[] {
  const project = openProject(options, { ...host, production: true, postcss: false, library: {} });
  const problem = cssLoaderProblem(project.settings, 'tsdown', 'give it inline to the host that has one');
  if (problem) throw new StyleError(problem);
  return [scriptsPlugin(project), sheetsPlugin(project), ownModulesPlugin()];
}

function scriptsPlugin(project: Project): Rolldown.Plugin {
  return {
    name: 'scoped-styles:scripts',
    buildStart() {
      project.diskCache.startRun();
      project.cache.startPass();
      adviseOnSources(project);
    },
    transform: {
      order: 'pre',
      filter: { id: { include: SCRIPT, exclude: [/^\0|\.d\.[cm]?ts$/] } },
      async handler(source, id) {
        const result = await run(this, scripts().transform(project, path.normalize(id), source, LINKER));
        return result && { code: result.code, map: JSON.stringify(result.map()) };
      },
    },
    generateBundle({ dir = '' }) {
      const mark = outputMark(project, path.resolve(dir));
      if (mark) this.emitFile({ type: 'asset', fileName: mark.name, source: mark.text });
    },
  };
}

const LINKER: Linker = {
  own: bundledRequest,
  scopeTable: (sheet, { file }) => requestFor(path.dirname(file), idOf(sheet, 'table')),
  link(use, script) {
    const { project, file: from } = script;
    const link = queryLinker.link(use, script);
    const file = use.role === 'module' && use.file();
    // A dependency stays outside the library.
    if (!file || project.isForeign(file)) return link;
    function* findConstants(): Steps<Constants | undefined> {
      const exports = yield* sheets().foreseeExports(project, file as string);
      const requestOf = (sheet: string): string => requestFor(path.dirname(from), idOf(sheet, 'module'));
      return (
        exports && {
          exports,
          requests: (yield* sheets().withComposed(project, file as string)).map(requestOf),
        }
      );
    }
    return { ...link, findConstants };
  },
};
