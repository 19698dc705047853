/** tsdown has no hook between its compilers and its naming. So core finishes each sheet, and tsdown gets plain CSS. */
import path from 'node:path';
import type { Rolldown } from 'vite' with { 'resolution-mode': 'import' };
import {
  familyOf,
  Inputs,
  isFile,
  planSheet,
  type Project,
  recordAsync,
  resolveFile,
  SCOPE_QUERY,
  scripts,
  SHEET,
  SHEET_EXTENSIONS,
  sheets,
  splitQuery,
  type Steps,
} from '../core';

/** What the preset adds to a sheet's path for each of its parts. None looks like a module to tsdown. */
const ENDINGS = {
  names: '.names.js',
  table: '.table.js',
  module: '.named.css',
  scoped: '.scoped.css',
  global: '.global.css',
};
type Part = keyof typeof ENDINGS;

const OWN_ID = new RegExp(
  `(?<=\\.(?:${SHEET_EXTENSIONS.join('|')}))(${Object.values(ENDINGS).join('|')})$`,
  'i',
);
const SHEET_ID = new RegExp(`\\.(${SHEET_EXTENSIONS.join('|')})($|\\?)`, 'i');

export function idOf(file: string, part: Part): string {
  return file + ENDINGS[part];
}

export function sheetsPlugin(project: Project): Rolldown.Plugin {
  return {
    name: 'scoped-styles:sheets',
    resolveId: {
      order: 'pre',
      filter: { id: [SHEET_ID, OWN_ID] },
      async handler(source, importer, options) {
        const from = importer ?? path.join(project.root, '_');
        const own = OWN_ID.test(source) && path.resolve(from, '..', source);
        if (own && !isFile(own)) return { id: own, external: false, moduleSideEffects: true };
        const [request, query] = splitQuery(source);
        const marks = [`?${project.settings.moduleQuery}`, `?${SCOPE_QUERY}`];
        if (query && !marks.includes(query)) return undefined;
        const resolved = await this.resolve(request, importer, { ...options, skipSelf: true });
        const file = resolved?.id ?? resolveFile(project, { request, from, kind: 'script' });
        if (resolved?.external || !file || !SHEET.test(file) || !isFile(file)) return resolved;
        const part = partOf(project, file, query);
        return { id: part ? idOf(file, part) : file, moduleSideEffects: true };
      },
    },
    load: {
      filter: { id: OWN_ID },
      handler(id) {
        const file = id.replace(OWN_ID, '');
        const part = (Object.keys(ENDINGS) as Part[]).find((each) => idOf(file, each) === id);
        return part && !isFile(id) ? run(this, textOf(project, file, part)) : undefined;
      },
    },
  };
}

/** Runs core's work, and has tsdown watch what that reads. */
export function run<T>(context: Pick<Rolldown.PluginContext, 'addWatchFile'>, steps: Steps<T>): Promise<T> {
  const inputs = new Inputs();
  return recordAsync(inputs, steps).finally(() =>
    inputs.files().forEach((file) => context.addWatchFile(file)),
  );
}

/** `undefined` for a sheet that tsdown can take as it is. */
function partOf(project: Project, file: string, query: string): Part | undefined {
  const isInScope = (): boolean => query === `?${SCOPE_QUERY}`;
  const { role } = planSheet(project, {
    name: file,
    mark: query && !isInScope() ? 'its query' : undefined,
    isInScope,
  });
  if (role !== 'global') return role === 'module' ? 'names' : role;
  return project.hasLastStep || project.alters(familyOf(file) ?? 'css') ? role : undefined;
}

function* textOf(project: Project, file: string, part: Part): Steps<string> {
  const { finishedCss, inLayer, namesScript } = sheets();
  if (part === 'table') return yield* scripts().tableScript(project, file);
  if (part === 'names')
    return yield* namesScript(project, file, (sheet, kind) => idOf(sheet, kind === 'css' ? 'module' : kind));
  return inLayer(project, file, yield* finishedCss(project, { file, role: part })).css;
}
