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

interface Made {
  exports: Names;
  composed: string[];
}

/** Vite's hooks are told only a module's path. Every environment gets the same names, so the latest of each will do. */
interface Runs {
  started: Map<string, { context: Context; id: string }>;
  made: Map<string, Made>;
}

const runs = new WeakMap<Pipeline, Runs>();
const keyOf = (id: string): string =>
  toPosix(id)
    .replace(/([?&])direct\b&?/, '$1')
    .replace(/[?&]$/, '');

export function hookComposes(pipeline: Pipeline): void {
  const { project, modules, config } = pipeline;
  const { given } = modules;
  if (!modules.areOn || modules.isLightning || project.namesEveryModule || 'Loader' in given) return;
  const { started, made } = memo(runs, pipeline, () => ({ started: new Map(), made: new Map() }));
  let composed: string[] = [];

  class Loader {
    private asked = 0;
    private error?: StyleError;
    private readonly ids: string[] = [];
    private readonly copies = new Set<string>();

    /** It is read just before `getJSON` is called. An error from a lookup would be lost. */
    get finalSource(): string {
      if (this.error) throw this.error;
      composed = [...new Set(this.ids.filter(Boolean))];
      return [...this.copies].join('\n');
    }

    async fetch(request: string, path: string): Promise<Names> {
      // Vite asks for all at once, in the order of the sheet.
      const place = this.asked++;
      const from = pipeline.pathOf(fileOf(toPosix(path)));
      const reader = sheets().createReader(project, from);
      const errorOf = (reason: string): StyleError =>
        sheets().errorAtRequest(reader, request, reason) ??
        new StyleError(reason, { root: project.root, file: from });
      const kind = familyOf(request) ?? reader.family;
      await reader.askHost(request, from, kind);
      const file = reader.locate(request, from, kind);
      if (file === undefined) throw errorOf(notFound(request));
      const names = file ? await this.namesOf(file, path, place) : undefined;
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

    private async namesOf(file: string, from: string, place: number): Promise<Names> {
      const run = started.get(keyOf(from));
      // Another plugin has called `preprocessCSS`, and wants one text.
      if (!run) return pipeline.record(new Inputs(), this.copy(file));
      const id = idOf(pipeline, file, modules.apply(file) ? '' : '?lang.module.css');
      this.ids[place] = id;
      return (await buildComposed(run.context, run.id, id)).exports;
    }

    private *copy(file: string): Steps<Names> {
      const { css, names } = yield* sheets().bundleModule(project, file);
      this.copies.add(css);
      return names;
    }
  }

  function getJSON(path: string, exports: Names, output: string): void {
    made.set(keyOf(path), { exports, composed });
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
        runs.get(pipelineOf(this.environment))?.started.set(keyOf(id), { context: this, id });
      },
    },
  };
}

/** What Vite's last run over a module has given. */
export function madeByVite(pipeline: Pipeline, id: string): Made | undefined {
  return runs.get(pipeline)?.made.get(keyOf(id));
}
