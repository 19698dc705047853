import path from 'node:path';
import type { Environment, ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import {
  type Abilities,
  checkReapplied,
  cssLoaderProblem,
  type Host,
  Inputs,
  memo,
  openProject,
  type Options,
  type Plan,
  planSheet,
  type Project,
  recordAsync,
  SCOPE_QUERY,
  SILENT_LOGGER,
  type Steps,
  StyleError,
  toPosix,
} from '../core';
import { viteAbilities } from './abilities';
import { viteHost } from './host';
import { ModuleSettings } from './sheets/module-settings';
import { type Task, Updates } from './updates';

/** One list of plugins may serve several configs, such as Vitest's projects. A worker's config has the `css` of the app's. */
const pipelines = new WeakMap<ResolvedConfig['css'], Pipeline>();

/** What the plugins share, once Vite has resolved its config. */
export class Pipeline {
  readonly project: Project;
  readonly modules: ModuleSettings;
  private readonly abilities: Abilities;
  /** The sheets that modules have imported, which a dev server may serve wherever they lie. */
  readonly imported = new Set<string>();
  readonly updates = new Map<Environment, Updates>();
  /** What the last build has read, if it is watched. */
  readonly read = new Set<Inputs>();
  private readonly compiled = new Map<string, Inputs>();
  /** Set in Vitest, which puts only some sheets on the page. */
  showsCss?: (file: string) => boolean;

  constructor(
    options: Options | undefined,
    readonly config: ResolvedConfig,
    alias: Host['alias'],
  ) {
    const host = { ...viteHost(config), alias };
    // Core compiles a scope's sheets for their names, and Vite then warns as it compiles them for the page.
    if (openProject(options, { root: host.root, production: false }).settings.scope)
      host.compilers = { ...host.compilers, sass: { ...host.compilers?.sass, logger: SILENT_LOGGER } };
    this.project = openProject(options, host);
    this.project.diskCache.startRun();
    const problem = cssLoaderProblem(
      this.project.settings,
      'Vite',
      'give it inline to the host that has one',
    );
    if (problem) throw new StyleError(problem);
    this.modules = new ModuleSettings(this.project, config);
    this.abilities = viteAbilities(this.project, config, this.modules.areOn);
  }

  plan(file: string): Plan {
    return planSheet(this.project, { name: file, file: () => file }, this.abilities);
  }

  /** A path of Vite's, as core spells it. That of another plugin's module may start with a NUL. */
  pathOf(file: string): string {
    return path.normalize(withDriveOf(this.project.root, file.replaceAll('\0', '')));
  }

  /** A path of core's, as Vite spells it. Two spellings would be two modules. */
  vitesPathOf(file: string): string {
    return toPosix(withDriveOf(this.config.root, file));
  }

  /** Whether a query is one that the preset adds. */
  isMark(query: string): boolean {
    return [this.project.settings.moduleQuery, SCOPE_QUERY].includes(query.slice(1));
  }

  /** Starts a new pass over the sources, in which each input is looked at again. */
  startPass(): void {
    this.project.cache.epoch = {};
  }

  /** The record for Vite's compiling of a file. Its hooks are told of no module and no environment. */
  inputsOfCompiling(file: string): Inputs {
    const inputs = new Inputs();
    this.compiled.set(file, inputs);
    if (this.config.build.watch) this.read.add(inputs);
    for (const updates of this.updates.values()) updates.follow(file, inputs);
    return inputs;
  }

  compiledFrom(file: string): Inputs | undefined {
    return this.compiled.get(file);
  }

  updatesOf(environment: Environment & { mode: 'dev' }): Updates {
    return memo(this.updates, environment, () => new Updates(this.project, environment));
  }

  /** Tells Rolldown, or Vitest, which files a module was made from. A dev server follows the whole record instead. */
  watch(
    context: { environment: Environment; addWatchFile(file: string): void },
    inputs: Inputs | undefined,
  ): void {
    const { config } = context.environment;
    if (config.isBundled ? config.command === 'serve' || config.build.watch : this.showsCss)
      for (const file of inputs?.files() ?? []) context.addWatchFile(file);
  }

  /** Runs core's work for a module. */
  run<T>(environment: Environment, task: Task<T>, inputs = new Inputs()): Promise<T> {
    if (environment.mode === 'dev') return this.updatesOf(environment).run(task, inputs).catch(locate);
    if (this.config.build.watch) this.read.add(inputs);
    return this.record(inputs, task.work());
  }

  record<T>(inputs: Inputs, steps: Steps<T>): Promise<T> {
    return recordAsync(inputs, steps).catch(locate);
  }
}

/** On Windows, a drive's letter may come in either case. */
function withDriveOf(folder: string, file: string): string {
  const [drive = ''] = /^[a-z]:/i.exec(folder) ?? [];
  return file.slice(0, drive.length).toLowerCase() === drive.toLowerCase()
    ? drive + file.slice(drive.length)
    : file;
}

/** Gives an error its real place, since Vite would show the module's id. */
function locate(error: unknown): never {
  if (!(error instanceof StyleError) || !error.place) throw error;
  const { file, line, column = 1 } = error.place;
  throw Object.assign(error, { id: file, loc: line ? { file, line, column: column - 1 } : undefined });
}

/** `undefined` where the config has the preset already. `alias` is that of the app's host, if that is another. */
export function openPipeline(
  options: Options | undefined,
  config: ResolvedConfig,
  alias: Host['alias'],
): Pipeline | undefined {
  const known = pipelines.get(config.css);
  if (known) return void checkReapplied(known.project, options);
  return memo(pipelines, config.css, () => new Pipeline(options, config, alias));
}

export function pipelineOf(owner: Environment | ResolvedConfig): Pipeline {
  return pipelines.get(('getTopLevelConfig' in owner ? owner.getTopLevelConfig() : owner).css) as Pipeline;
}
