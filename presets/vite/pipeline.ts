import type { Environment, ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import {
  type Abilities,
  type Asked,
  checkReapplied,
  type Convention,
  cssLoaderProblem,
  Inputs,
  memo,
  openProject,
  type Options,
  type Plan,
  planSheet,
  type Project,
  recordAsync,
  StyleError,
} from '../core';
import { conventionOf, viteAbilities } from './abilities';
import { viteHost } from './host';
import { type Task, Updates } from './updates';

/** One list of plugins may serve several configs, such as Vitest's projects. */
const pipelines = new WeakMap<ResolvedConfig, Pipeline>();

/** What the plugins share, once Vite has resolved its config. */
export class Pipeline {
  readonly project: Project;
  private readonly abilities: Abilities;
  /** The sheets that modules have imported, which a dev server may serve wherever they lie. */
  readonly imported = new Set<string>();
  /** The bare requests that have turned out to be no sheets. */
  readonly packages = new Set<string>();
  readonly updates = new Map<Environment, Updates>();
  /** Set in Vitest, which puts only some sheets on the page. */
  showsCss?: (file: string) => boolean;

  constructor(
    options: Options | undefined,
    readonly config: ResolvedConfig,
  ) {
    this.project = openProject(options, viteHost(config));
    this.project.diskCache.startRun();
    const problem = cssLoaderProblem(
      this.project.settings,
      'Vite',
      'give it inline to the host that has one',
    );
    if (problem) throw new StyleError(problem);
    this.abilities = viteAbilities(this.project, config);
  }

  plan(file: string, asked?: Partial<Asked>): Plan {
    return planSheet(this.project, { ...asked, name: file, file: () => file }, this.abilities);
  }

  conventionOf(file: string): Convention | undefined {
    return conventionOf(this.project, this.config, file);
  }

  /** Starts a new pass over the sources, in which each input is looked at again. */
  startPass(): void {
    this.project.cache.epoch = {};
  }

  /** Runs core's work for a module. An error gets its real place, since Vite would show the module's id. */
  async run<T>(environment: Environment, task: Task<T>, inputs = new Inputs()): Promise<T> {
    try {
      if (environment.mode !== 'dev') return await recordAsync(inputs, task.work());
      const updates = memo(this.updates, environment, () => new Updates(this.project, environment));
      return await updates.run(task, inputs);
    } catch (error) {
      if (!(error instanceof StyleError) || !error.place) throw error;
      const { file, line, column = 1 } = error.place;
      throw Object.assign(error, { id: file, loc: line ? { file, line, column: column - 1 } : undefined });
    }
  }
}

/** Whether Rolldown watches the sources, and so must be told of each file that was read. */
export function bundlerWatches({ config }: Environment): boolean {
  return config.isBundled && (config.command === 'serve' || Boolean(config.build.watch));
}

export function openPipeline(options: Options | undefined, config: ResolvedConfig): Pipeline {
  const pipeline = pipelines.get(config);
  if (pipeline) checkReapplied(pipeline.project, options);
  else pipelines.set(config, new Pipeline(options, config));
  return pipelineOf(config);
}

export function pipelineOf(owner: Environment | ResolvedConfig): Pipeline {
  return pipelines.get('getTopLevelConfig' in owner ? owner.getTopLevelConfig() : owner) as Pipeline;
}
