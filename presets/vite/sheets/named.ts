/** The modules that have been named in one environment, and the way by which one asks for another. */
import type { Environment, Rolldown } from 'vite' with { 'resolution-mode': 'import' };
import { type HostModule, isInside, memo, relativePath, sheets, splitQuery, StyleError } from '../../core';
import { pipelineOf } from '../pipeline';
import { fileOf } from './ids';

export type Context = Pick<Rolldown.PluginContext, 'load' | 'addWatchFile'> & { environment: Environment };

export interface Named extends HostModule {
  /** The ids of the modules that it composes from. */
  composed: string[];
  /** Set where Vite has named it. Its exports are then spelled as scripts see them. */
  isVites?: boolean;
  /** Set until the exports have been read from Vite's script: the preset's name for each of Lightning CSS's. */
  respelled?: Map<string, string>;
}

const modules = new WeakMap<Environment, Map<string, Named>>();
/** For each module that is being named, the one that it waits for. */
const waits = new WeakMap<Environment, Map<string, string>>();

export function namedIn(environment: Environment): Map<string, Named> {
  return memo(modules, environment, () => new Map());
}

/** Has Vite build a module. `undefined` if that fails, or if Lightning CSS alone has named it. */
export async function build(context: Context, id: string): Promise<Named | undefined> {
  const { environment } = context;
  if (environment.mode !== 'dev' || environment.config.isBundled) await context.load({ id });
  else {
    const { config, imported } = pipelineOf(environment);
    const [name, query] = splitQuery(id);
    // Vite allows a file only once it has seen the import, which comes later.
    const isInRoot = isInside(config.root, name);
    if (!isInRoot && !imported.has(fileOf(id))) config.server.fs.allow.push(fileOf(id));
    imported.add(fileOf(id));
    const url = isInRoot ? `/${relativePath(config.root, name)}` : `/@fs/${name.replace(/^\//, '')}`;
    await environment.transformRequest(url + query);
  }
  return namedIn(environment).get(id);
}

/** The same for a module that `id` composes from. In a cycle, each would wait for the other. */
export async function buildComposed(context: Context, id: string, composed: string): Promise<Named> {
  const { project } = pipelineOf(context.environment);
  const waiting = memo(waits, context.environment, () => new Map());
  const chain = [composed];
  for (let next; chain.at(-1) !== id && (next = waiting.get(chain.at(-1) as string));) chain.push(next);
  if (chain.at(-1) === id) sheets().checkImportChain(project, chain.map(fileOf), fileOf(composed));
  waiting.set(id, composed);
  const named = await build(context, composed).finally(() => waiting.delete(id));
  if (named) return named;
  const reason = `this composes from ${relativePath(project.root, fileOf(composed))}, which has failed. Mend that sheet.`;
  throw new StyleError(reason, { root: project.root, file: fileOf(id) });
}
