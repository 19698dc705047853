/** The plugin that gives each import of a sheet its id. Vite finds the file. */
import path from 'node:path';
import type { Plugin } from 'vite' with { 'resolution-mode': 'import' };
import {
  isFile,
  redirect,
  resolveFile,
  SCRIPT,
  SHEET,
  SHEET_EXTENSIONS,
  splitQuery,
  staticFile,
  type Steps,
  toPosix,
} from '../../core';
import { type Pipeline, pipelineOf } from '../pipeline';
import { CSS_ID, fileOf, OWN_ID } from './ids';
import { idOf } from './plan';

const SHEET_ID = new RegExp(`^[^?\\0]*\\.(${SHEET_EXTENSIONS.join('|')})($|\\?)`, 'i');

export function routesPlugin(): Plugin {
  return {
    name: 'scoped-styles:routes',
    enforce: 'pre',
    resolveId: {
      filter: { id: [SHEET_ID, OWN_ID] },
      async handler(source, importer = '', options) {
        const { environment } = this;
        const pipeline = pipelineOf(environment);
        const noted = (id: string | undefined): string | undefined => {
          if (id && isModule(importer)) pipeline.imported.add(fileOf(id));
          return id;
        };
        if ((options as { scan?: boolean }).scan) return undefined;
        if (OWN_ID.test(source)) return noted(ownId(pipeline, source));

        const [request, query] = splitQuery(source);
        // A dev server gives the sheet's own address, and the browser's request for it comes here as `?direct`.
        const isCompiled =
          !CSS_ID.exclude.test(query) || (/[?&]url\b/.test(query) && environment.mode !== 'dev');
        if (!isCompiled) return undefined;
        const resolved = await this.resolve(source, importer || undefined, { ...options, skipSelf: true });
        // What another plugin resolves may have come through here again.
        const found = resolved ? fileOf(resolved.id) : undefined;
        // A mark of the preset's must not reach another plugin's file, such as `a.css.ts`.
        if (resolved && (resolved.external || !SHEET.test(found ?? '') || !isFile(found ?? '')))
          return pipeline.isMark(query)
            ? this.resolve(request, importer, { ...options, skipSelf: true })
            : resolved;

        // eslint-disable-next-line require-yield -- It must not start before its inputs are recorded.
        function* work(): Steps<string | undefined> {
          return route(pipeline, request, resolved ? splitQuery(resolved.id)[1] : query, importer, found);
        }
        const task = { id: importer, key: source, work, textOf: (text?: string) => text };
        const id = noted(await pipeline.run(environment, task));
        return id && { ...resolved, id };
      },
    },
  };
}

/** A browser's request has no importer, for which Vite names index.html. */
function isModule(importer: string): boolean {
  return importer !== '' && !importer.endsWith('.html');
}

/** `found` is the file that Vite takes the import for. */
function route(
  pipeline: Pipeline,
  request: string,
  query: string,
  importer: string,
  found: string | undefined,
): string | undefined {
  const { project } = pipeline;
  const [from] = splitQuery(importer);
  const imported = { request, from: pipeline.pathOf(from), kind: 'script' as const };
  // Asked here, so that the importer hears when the sheet goes.
  const named = found && isFile(found) ? pipeline.pathOf(found) : resolveFile(project, imported);
  // Core has redirected what scripts import.
  const mayRedirect = isModule(from) && !SCRIPT.test(from) && !SHEET.test(from);
  const file = (mayRedirect ? redirect(project, imported, named)?.file : undefined) ?? named;
  return file === false ? toPosix(staticFile('empty.css')) : file && idOf(pipeline, file, query);
}

/** A browser asks for an id by its path from Vite's root, or under `/@fs`. */
function ownId({ config }: Pipeline, source: string): string | undefined {
  const ids = [source.replace(/^\/@fs(\/(?=[a-z]:))?/i, ''), path.posix.join(config.root, source)];
  return ids.find((id) => path.isAbsolute(id) && isFile(fileOf(id)));
}
