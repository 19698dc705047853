/** The plugins that send a sheet's import to the right id, and load the ids that are the preset's. */
import path from 'node:path';
import picomatch from 'picomatch';
import type { Environment, Plugin } from 'vite' with { 'resolution-mode': 'import' };
import { MODULE_SHEET, SCRIPT, SHEET, SHEET_EXTENSIONS } from '../core/base/languages';
import { staticFile } from '../core/base/own-package';
import { isInside, splitQuery, toPosix } from '../core/base/paths';
import { isFile } from '../core/files/ask';
import { Inputs } from '../core/files/inputs';
import { postcssFor } from '../core/postcss/host';
import { redirect } from '../core/resolve/redirects';
import { resolveFile } from '../core/resolve/resolver';
import { SCOPE_QUERY } from '../core/script/linker';
import type { Output } from '../core/syntax/print';
import { contentOf } from './contents';
import { idOf, OWN_ID, readId } from './ids';
import type { Pipeline, UsePipeline } from './pipeline';
import { shield, type Shielded } from './shield';

const SHEET_ID = new RegExp(`^[^?]*\\.(${SHEET_EXTENSIONS.join('|')})($|\\?)`, 'i');
/** With these, Vite gives a sheet's compiled CSS in another way. */
const AS_CSS = /^\?(direct|inline|url)$/;

export function sheetPlugin(use: UsePipeline): Plugin {
  return {
    name: 'scoped-styles:sheets',
    enforce: 'pre',
    resolveId: {
      filter: { id: [SHEET_ID, OWN_ID] },
      async handler(source, importer = '', options) {
        // The scan for dependencies would take a package's names for a script to bundle.
        if ((options as { scan?: boolean }).scan) return undefined;
        const pipeline = use();
        // A browser's request has no importer, for which Vite names index.html.
        const isImported = importer !== '' && !importer.endsWith('.html');
        if (OWN_ID.test(source)) {
          const id = ownId(pipeline, source);
          if (id && isImported) pipeline.imported.add(readId(id)?.file ?? '');
          return id;
        }
        const [request, query] = splitQuery(source);
        const marks = [`?${pipeline.project.settings.moduleQuery}`, `?${SCOPE_QUERY}`];
        if (query && !marks.includes(query) && !AS_CSS.test(query)) return undefined;
        const resolved = await this.resolve(request, importer || undefined, { ...options, skipSelf: true });
        // Vite's aliases come back here with the path.
        const found = resolved && (readId(resolved.id)?.file ?? splitQuery(resolved.id)[0]);
        if (resolved && (resolved.external || !SHEET.test(found ?? '') || !isFile(found ?? '')))
          return undefined;
        const work = (): string | undefined => route(pipeline, request, query, importer, found ?? undefined);
        const id = await pipeline.run(this.environment, {
          id: importer,
          key: source,
          work,
          textOf: (text) => text,
        });
        if (id && isImported) pipeline.imported.add(readId(id)?.file ?? '');
        return id && (OWN_ID.test(id) ? { id, moduleSideEffects: true } : { ...resolved, id });
      },
    },
    load: {
      filter: { id: OWN_ID },
      async handler(id) {
        const pipeline = use();
        const { project, division, showsCss, config } = pipeline;
        const served = readId(id);
        // For `?url`, Vite imports the id again without it.
        if (!served || /[?&]url\b/.test(id) || !mayServe(pipeline, this.environment, served.file))
          return undefined;
        const { file, form } = served;
        const isHidden = form !== 'names' && showsCss?.(file) === false;
        if (isHidden && form === 'compiled' && !MODULE_SHEET.test(file)) return { code: '' };
        const inputs = new Inputs();
        const work = (): Output => contentOf(project, division, served);
        const task = { id, work, textOf: ({ css }: Output) => css, showsErrors: form !== 'names' };
        try {
          const { css, map } = await pipeline.run(this.environment, task, inputs);
          return {
            code: isHidden && form !== 'compiled' ? '' : css,
            map: map ? JSON.stringify(map) : { mappings: '' },
          };
        } finally {
          // Vitest finds the tests to run again by these.
          if (config.build.watch || (showsCss && form !== 'names'))
            for (const read of inputs.files()) this.addWatchFile(read);
        }
      },
    },
  };
}

/** The two plugins that stand on either side of Vite's PostCSS. */
export function shieldPlugins(use: UsePipeline): [before: Plugin, after: Plugin] {
  const pending = new Map<string, Shielded>();
  const before: Plugin = {
    name: 'scoped-styles:before-css',
    enforce: 'pre',
    // Other early plugins, such as Tailwind's, must still see the sheet.
    configResolved({ plugins }) {
      const list = plugins as Plugin[];
      const [from, to] = [list.indexOf(before), list.findIndex(({ name }) => name === 'vite:css')];
      if (from >= 0 && from < to) list.splice(to - 1, 0, ...list.splice(from, 1));
    },
    transform: {
      filter: { id: OWN_ID },
      handler(css, id) {
        const { project } = use();
        const { file = '', form } = readId(id) ?? {};
        if ((form !== 'module' && form !== 'scoped') || !postcssFor(project, file)) return undefined;
        const shielded = shield(css, { root: project.root, file });
        pending.set(this.environment.name + id, shielded);
        return { code: shielded.shown, map: { mappings: '' } };
      },
    },
  };
  const after: Plugin = {
    name: 'scoped-styles:after-css',
    transform: {
      filter: { id: OWN_ID },
      handler(css, id) {
        const shielded = pending.get(this.environment.name + id);
        return shielded && { code: shielded.restore(css), map: { mappings: '' } };
      },
    },
  };
  return [before, after];
}

/** The id for an import of a sheet. `found` is the file that Vite takes it for. */
function route(
  { project, division }: Pipeline,
  request: string,
  query: string,
  importer: string,
  found: string | undefined,
): string | undefined {
  const [from] = splitQuery(importer);
  const imported = { request, from, kind: 'script' as const };
  const named = found ?? resolveFile(project, imported);
  // Core has redirected what scripts import.
  const mayRedirect = from !== '' && !SCRIPT.test(from) && !from.endsWith('.html');
  const file = (mayRedirect ? redirect(project, imported, named)?.file : undefined) ?? named;
  if (file === false) return toPosix(staticFile('empty.css'));
  if (!file) return undefined;
  if (query === `?${SCOPE_QUERY}`) return idOf({ file, form: 'scoped' });
  const asCss = AS_CSS.test(query) ? query : '';
  const isModule = !asCss && (query !== '' || project.isModuleByName(file));
  if (isModule && !division.viteNames(file)) return idOf({ file, form: 'names' });
  return division.viteCompiles(file) ? toPosix(file) + asCss : idOf({ file, form: 'compiled' }, asCss);
}

/** A browser asks for an id by its path from Vite's root, or under `/@fs`. */
function ownId({ config }: Pipeline, source: string): string | undefined {
  const ids = [source.replace(/^\/@fs(\/(?=[a-z]:))?/i, ''), path.posix.join(config.root, source)];
  return ids.find((id) => path.isAbsolute(id) && isFile(readId(id)?.file ?? ''));
}

/** Vite checks `server.fs` only where it reads a file itself. */
function mayServe({ config, imported }: Pipeline, environment: Environment, file: string): boolean {
  const { strict, allow, deny } = config.server.fs;
  if (environment.mode !== 'dev' || environment.config.consumer === 'server' || !strict) return true;
  const globs = deny.map((glob) => (glob.includes('/') ? glob : `**/${glob}`));
  if (globs.length > 0 && picomatch.isMatch(file, globs, { dot: true, nocase: true })) return false;
  return imported.has(file) || allow.some((folder) => isInside(folder, file));
}
