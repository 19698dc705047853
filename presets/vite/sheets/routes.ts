/** The plugin that sends each import of a sheet to Vite's own id, or to one of the preset's. */
import path from 'node:path';
import type { Plugin } from 'vite' with { 'resolution-mode': 'import' };
import {
  isFile,
  redirect,
  resolveFile,
  SCOPE_QUERY,
  SCRIPT,
  SHEET,
  SHEET_EXTENSIONS,
  splitQuery,
  staticFile,
  type Steps,
  toPosix,
} from '../../core';
import { fileOf, idOf, OWN_ID } from './ids';
import { type Pipeline, pipelineOf } from '../pipeline';

const SHEET_ID = new RegExp(`^[^?]*\\.(${SHEET_EXTENSIONS.join('|')})($|\\?)`, 'i');
/** A package may export a sheet by any name, such as `kit/style`. */
const BARE = /^[\w@#][^:?]*$/;
/** With these, Vite gives a sheet's compiled CSS in another way. */
const AS_CSS = /^\?(direct|inline|url)$/;

export function routesPlugin(): Plugin {
  return {
    name: 'scoped-styles:routes',
    enforce: 'pre',
    resolveId: {
      filter: { id: [SHEET_ID, OWN_ID, BARE] },
      async handler(source, importer = '', options) {
        const { environment } = this;
        const pipeline = pipelineOf(environment);
        // The scan for dependencies would take a package's names for a script to bundle.
        if ((options as { scan?: boolean }).scan || pipeline.packages.has(source)) return undefined;
        const noted = (id: string | undefined): string | undefined => {
          if (id && isModule(importer)) pipeline.imported.add(fileOf(id));
          return id;
        };
        if (OWN_ID.test(source)) return noted(ownId(pipeline, source));

        const [request, query] = splitQuery(source);
        const marks = ['', `?${pipeline.project.settings.moduleQuery}`, `?${SCOPE_QUERY}`];
        // A dev server gives the sheet's own address, and the browser's request for it comes here as `?direct`.
        const isAddress = query === '?url' && environment.mode === 'dev';
        if (isAddress || !(marks.includes(query) || AS_CSS.test(query))) return undefined;
        const resolved = await this.resolve(request, importer || undefined, { ...options, skipSelf: true });
        // What another plugin resolves may have come through here again.
        const found = resolved ? fileOf(resolved.id) : undefined;
        const isSheet = found
          ? SHEET.test(found) && !resolved?.external && isFile(found)
          : SHEET.test(request);
        if (!isSheet && !SHEET.test(request)) pipeline.packages.add(source);
        // A mark of the preset's must not reach another plugin's file, such as `a.css.ts`.
        if (!isSheet) return AS_CSS.test(query) ? undefined : resolved;

        // eslint-disable-next-line require-yield -- It must not start before its inputs are recorded.
        function* work(): Steps<string | undefined> {
          return route(pipeline, request, query, importer, found);
        }
        const task = { id: importer, key: source, work, textOf: (text?: string) => text };
        const id = noted(await pipeline.run(environment, task));
        return id && (OWN_ID.test(id) ? { id, moduleSideEffects: true } : { ...resolved, id });
      },
    },
  };
}

/** A browser's request has no importer, for which Vite names index.html. */
function isModule(importer: string): boolean {
  return importer !== '' && !importer.endsWith('.html');
}

/** The id for an import of a sheet. `found` is the file that Vite takes it for. */
function route(
  pipeline: Pipeline,
  request: string,
  query: string,
  importer: string,
  found: string | undefined,
): string | undefined {
  const { project } = pipeline;
  const [from] = splitQuery(importer);
  const imported = { request, from, kind: 'script' as const };
  // Asked here, so that the importer hears when the sheet goes.
  const named = found && isFile(found) ? found : resolveFile(project, imported);
  // Core has redirected what scripts import.
  const mayRedirect = isModule(from) && !SCRIPT.test(from);
  const file = (mayRedirect ? redirect(project, imported, named)?.file : undefined) ?? named;
  if (file === false) return toPosix(staticFile('empty.css'));
  if (!file) return undefined;
  const asCss = AS_CSS.test(query) ? query : '';
  const isInScope = query === `?${SCOPE_QUERY}`;
  const mark = query && !asCss && !isInScope ? 'its query' : undefined;
  const plan = pipeline.plan(file, { mark, form: asCss ? 'text' : 'bare', isInScope: () => isInScope });
  if (plan.role === 'scoped') return idOf({ file, form: 'scoped' });
  if (plan.role === 'module' && plan.presetNames) return idOf({ file, form: 'names' });
  return plan.presetCompiles ? idOf({ file, form: 'compiled' }, asCss) : toPosix(file) + asCss;
}

/** A browser asks for an id by its path from Vite's root, or under `/@fs`. */
function ownId({ config }: Pipeline, source: string): string | undefined {
  const ids = [source.replace(/^\/@fs(\/(?=[a-z]:))?/i, ''), path.posix.join(config.root, source)];
  return ids.find((id) => path.isAbsolute(id) && isFile(fileOf(id)));
}
