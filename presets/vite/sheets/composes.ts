/**
 * Where Vite names a module, it would copy what that composes from into it, as it is on disk. A copy that loads later
 * undoes an override, and a name that is misspelled becomes "undefined". With these hooks, that sheet is a module of its own.
 */
import type { Plugin } from 'vite' with { 'resolution-mode': 'import' };
import { familyOf, Inputs, memo, notFound, sheets, type Steps, StyleError, toPosix } from '../../core';
import { type Pipeline, pipelineOf } from '../pipeline';
import { CSS_ID, fileOf, MODULE_ID } from './ids';
import { buildComposed, type Context } from './named';
import { idOf } from './plan';

type Names = Record<string, string>;

/** One run of Vite's over a module. Its hooks are told only the path. */
interface Run {
  context: Context;
  id: string;
  composed: Set<string>;
  exports?: Names;
}

const runs = new WeakMap<Pipeline, Map<string, Run>>();
const keyOf = (id: string): string =>
  toPosix(id)
    .replace(/([?&])direct\b&?/, '$1')
    .replace(/[?&]$/, '');

export function hookComposes(pipeline: Pipeline): void {
  const { project, modules, config } = pipeline;
  const { given } = modules;
  if (!modules.areOn || modules.isLightning || project.namesEveryModule || 'Loader' in given) return;
  const running = memo(runs, pipeline, () => new Map());

  class Loader {
    private error?: StyleError;
    private readonly copies = new Set<string>();

    /** It is read last. An error from a lookup would be lost. */
    get finalSource(): string {
      if (this.error) throw this.error;
      return [...this.copies].join('\n');
    }

    async fetch(request: string, path: string): Promise<Names> {
      const from = pipeline.pathOf(fileOf(toPosix(path)));
      const reader = sheets().createReader(project, from);
      const errorOf = (reason: string): StyleError =>
        sheets().errorAtRequest(reader, request, reason) ??
        new StyleError(reason, { root: project.root, file: from });
      const kind = familyOf(request) ?? reader.family;
      await reader.askHost(request, from, kind);
      const file = reader.locate(request, from, kind);
      if (file === undefined) throw errorOf(notFound(request));
      const names = file ? await this.namesOf(file, running.get(keyOf(path))) : undefined;
      const spellings = (name: string): string[] => [
        name,
        ...sheets()
          .exportKeys([name], modules.conventionOf(toPosix(path)))
          .map(([key]) => key),
      ];
      return new Proxy(
        {},
        {
          get: (_target, name) => {
            // The promise asks for this one.
            if (typeof name !== 'string' || (name === 'then' && !names?.then)) return undefined;
            const key = names && spellings(name).find((each) => Object.hasOwn(names, each));
            if (names && !key) this.error ??= errorOf(sheets().lacksName(request, name));
            return key ? names?.[key] : '';
          },
        },
      );
    }

    private async namesOf(file: string, run: Run | undefined): Promise<Names> {
      // Another plugin has called `preprocessCSS`, and wants one text.
      if (!run) return pipeline.record(new Inputs(), this.copy(file));
      const id = idOf(pipeline, file, modules.apply(file) ? '' : '?lang.module.css');
      run.composed.add(id);
      return (await buildComposed(run.context, run.id, id)).exports;
    }

    private *copy(file: string): Steps<Names> {
      const { css, names } = yield* sheets().bundleModule(project, file);
      this.copies.add(css);
      return names;
    }
  }

  function getJSON(path: string, exports: Names, output: string): void {
    Object.assign(running.get(keyOf(path)) ?? {}, { exports });
    return given.getJSON?.(path, exports, output);
  }
  config.css.modules = Object.assign({ ...given, getJSON }, { Loader });
}

export function composesPlugin(): Plugin {
  return {
    name: 'scoped-styles:composes',
    enforce: 'pre',
    transform: {
      filter: { id: { include: MODULE_ID, exclude: CSS_ID.exclude } },
      handler(_css, id) {
        const running = runs.get(pipelineOf(this.environment));
        // Another environment may be in the middle of the same module.
        const old = running?.get(keyOf(id));
        const kept = old?.context.environment !== this.environment && old;
        running?.set(keyOf(id), { composed: new Set(), ...kept, context: this, id });
      },
    },
  };
}

/** What Vite's last run over a module has given. */
export function madeByVite(
  pipeline: Pipeline,
  id: string,
): { exports: Names; composed: string[] } | undefined {
  const { exports, composed = [] } = runs.get(pipeline)?.get(keyOf(id)) ?? {};
  return exports && { exports, composed: [...composed] };
}
