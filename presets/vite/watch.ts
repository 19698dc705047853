/** The plugin that tells the pipeline of changes. Vite's watcher sees most, and a poll the rest, such as links and packages. */
import path from 'node:path';
import type { Plugin, ViteDevServer } from 'vite' with { 'resolution-mode': 'import' };
import { configChanges, type Inputs, keepUpToDate, poll } from '../core';
import { type Pipeline, pipelineOf } from './pipeline';

export function watchPlugin(): Plugin {
  const stops = new WeakMap<object, () => void>();
  let stopWatching: (() => void) | undefined;
  return {
    name: 'scoped-styles:watch',
    configureServer(server) {
      const pipeline = pipelineOf(server.config);
      for (const environment of Object.values(server.environments)) pipeline.updatesOf(environment);
      if (server.config.server.watch === null) return;
      const checkConfig = restarter(pipeline, server);
      const stop = poll(() => (checkConfig(), void update(pipeline)));
      stops.set(server.environments.client, stop);
    },
    buildStart() {
      const { environment } = this;
      const pipeline = pipelineOf(environment);
      pipeline.startPass();
      if (environment.mode !== 'build' || !environment.config.build.watch || environment.config.isWorker)
        return;
      const trigger = path.join(pipeline.config.cacheDir, 'scoped-styles-watch');
      pipeline.read.clear();
      stopWatching ??= touchOnChange(pipeline, trigger);
      this.addWatchFile(trigger);
    },
    closeWatcher() {
      stopWatching?.();
    },
    buildEnd() {
      stops.get(this.environment)?.();
    },
    async watchChange() {
      const pipeline = pipelineOf(this.environment);
      pipeline.startPass();
      // Vite then never calls `hotUpdate`.
      if (pipeline.config.server.hmr === false) await update(pipeline);
    },
    async hotUpdate({ modules }) {
      const changed = (await pipelineOf(this.environment).updates.get(this.environment)?.changed()) ?? [];
      return changed.length > 0 ? [...new Set([...modules, ...changed])] : undefined;
    },
  };
}

/** Rolldown watches only files that exist, so it is told of any other change by this one. */
function touchOnChange(pipeline: Pipeline, trigger: string): () => void {
  const touch = (): boolean => keepUpToDate(trigger, String(Date.now()));
  touch();
  return poll(() => {
    pipeline.startPass();
    const holds = (inputs: Inputs): boolean =>
      pipeline.project.cache.isFresh({ value: 0, inputs: inputs.list() });
    if ([...pipeline.read].every(holds)) return;
    pipeline.read.clear();
    touch();
  });
}

async function update(pipeline: Pipeline): Promise<void> {
  pipeline.startPass();
  const all = [...pipeline.updates].map(async ([environment, updates]) => {
    for (const module of await updates.changed())
      if (environment.mode === 'dev') await environment.reloadModule(module);
  });
  await Promise.all(all).catch((error: Error) => pipeline.config.logger.error(error.message));
}

/** Aliases and bundled dependencies come from the preset's config, so a change of it restarts Vite, as one of Vite's own does. */
function restarter({ project }: Pipeline, server: ViteDevServer): () => void {
  let tried = '';
  return () => {
    const changes = configChanges(project);
    // A broken config leaves this server running.
    if (!changes || changes === tried) return;
    tried = changes;
    void server.restart();
  };
}
