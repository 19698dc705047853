/** The plugin that tells the pipeline of changes. Vite's watcher sees most, and a poll the rest, such as links and packages. */
import type { Plugin, ViteDevServer } from 'vite' with { 'resolution-mode': 'import' };
import { configChanges, poll } from '../core';
import { type Pipeline, pipelineOf } from './pipeline';

export function watchPlugin(): Plugin {
  const stops = new WeakMap<object, () => void>();
  return {
    name: 'scoped-styles:watch',
    configureServer(server) {
      if (server.config.server.watch === null) return;
      const pipeline = pipelineOf(server.config);
      const checkConfig = restarter(pipeline, server);
      const stop = poll(() => (checkConfig(), void update(pipeline)));
      stops.set(server.environments.client, stop);
    },
    buildStart() {
      pipelineOf(this.environment).startPass();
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
