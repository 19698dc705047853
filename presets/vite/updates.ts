/**
 * Keeps a dev server true. Each result is kept with its record of inputs. When one of those changes, the result is made
 * again, and its module is updated only if the text differs. So an edit that moves no name reloads no script.
 */
import type { DevEnvironment, EnvironmentModuleNode } from 'vite' with { 'resolution-mode': 'import' };
import {
  type Input,
  Inputs,
  isFile,
  messageOf,
  type Project,
  recordAsync,
  runAsync,
  shortNamesVersion,
  type Steps,
} from '../core';
import { fileOf, OWN_ID } from './sheets/ids';

export interface Task<T> {
  /** The module that holds the result. */
  id: string;
  /** Tells apart the tasks of one module. */
  key?: string;
  work(): Steps<T>;
  textOf(result: T): string | undefined;
  /** Whether a new error updates the module. The page needs to hear it once, and hears it from the CSS. */
  showsErrors?: boolean;
}

interface Kept {
  task: Task<unknown>;
  inputs: Input[];
  shortNames: string;
  text?: string;
}

export class Updates {
  private readonly kept = new Map<string, Kept>();
  private readonly compiled = new Map<string, Inputs>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly project: Project,
    private readonly environment: DevEnvironment,
  ) {}

  async run<T>(task: Task<T>, inputs: Inputs): Promise<T> {
    const [kept, outcome] = await this.attempt(task, inputs);
    this.kept.set(`${task.id}\0${task.key}`, kept);
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  }

  /** Has the modules of a file updated when one of these inputs changes. Vite compiles it, so there is no text to compare. */
  follow(file: string, inputs: Inputs): void {
    const old = this.compiled.get(file);
    // Another environment may compile the file again before this one has heard of the change.
    if (!old || this.holds(old.list())) this.compiled.set(file, inputs);
  }

  /** Invalidates the modules whose text has changed, and gives those that a page may hold. */
  changed(): Promise<EnvironmentModuleNode[]> {
    const stale = [...this.kept].filter(([, { inputs }]) => !this.holds(inputs));
    const files = [...this.compiled].flatMap(([file, inputs]) => (this.holds(inputs.list()) ? [] : [file]));
    for (const file of files) this.compiled.delete(file);
    const result = this.queue.then(() => this.renew(new Map(stale), files));
    this.queue = result.catch(() => {});
    return result;
  }

  private holds(inputs: Input[]): boolean {
    return this.project.cache.isFresh({ value: 0, inputs });
  }

  private async renew(stale: Map<string, Kept>, files: string[]): Promise<EnvironmentModuleNode[]> {
    const { moduleGraph, hot } = this.environment;
    const shortNames = await this.shortNames();
    const changed = new Set(files.flatMap((file) => [...(moduleGraph.getModulesByFile(file) ?? [])]));
    for (const [key, old] of [...this.kept]) {
      if (stale.get(key) !== old && old.shortNames === shortNames) continue;
      const [now, outcome] = await this.attempt(old.task, new Inputs());
      // Vite has made the module again meanwhile, perhaps from a newer source.
      if (this.kept.get(key) !== old) continue;
      if ('error' in outcome && !old.task.showsErrors) now.text = old.text;
      this.kept.set(key, now);
      const module = moduleGraph.getModuleById(old.task.id);
      if (module && now.text !== old.text) changed.add(module);
    }
    for (const module of changed) {
      moduleGraph.invalidateModule(module);
      // Whatever still imports a file that has gone reports that.
      if (!module.file || !isFile(fileOf(module.file))) changed.delete(module);
    }
    // Vite updates neither a module that has never loaded, though a page failed on it, nor a `<link>` whose id is ours.
    const needsReload = ({ isSelfAccepting, type, id }: EnvironmentModuleNode): boolean =>
      id !== null && (isSelfAccepting === undefined || (type === 'css' && OWN_ID.test(id)));
    if ([...changed].some(needsReload)) hot.send({ type: 'full-reload' });
    return [...changed];
  }

  private async attempt<T>(
    task: Task<T>,
    inputs: Inputs,
  ): Promise<[Kept, { value: T } | { error: unknown }]> {
    const shortNames = await this.shortNames();
    const outcome = await recordAsync(inputs, task.work()).then(
      (value) => ({ value }),
      (error: unknown) => ({ error }),
    );
    const text = 'error' in outcome ? messageOf(outcome.error) : task.textOf(outcome.value);
    return [{ task, inputs: inputs.list(), shortNames, text }, outcome];
  }

  /** An edit to any sheet can move a short name. A scan that fails is reported by the results that need it. */
  private shortNames(): Promise<string> {
    return runAsync(shortNamesVersion(this.project)).catch(messageOf);
  }
}
