/** The plugin that renames a sheet and puts it into its layer, once Vite has compiled it, run PostCSS and resolved its URLs. */
import type { Environment, Plugin } from 'vite' with { 'resolution-mode': 'import' };
import { Inputs, type Output, sheets, type Steps, wait } from '../../core';
import { pipelineOf } from '../pipeline';
import { madeByVite } from './composes';
import { CSS_ID, fileOf, OWN_ID, TEXT_ID } from './ids';
import { respell } from './lightning';
import { buildComposed, type Context, type Named, namedIn } from './named';
import { idOf, namerOf, roleOf } from './plan';

export const NAMING = 'scoped-styles:naming';
/** Vite sends the `style` attributes of a page this way too. */
const STYLE_ATTRIBUTE = /[?&]style-attr\b/;

export function namingPlugin(): Plugin {
  return {
    name: NAMING,
    transform: {
      filter: { id: CSS_ID },
      async handler(compiled, id) {
        const pipeline = pipelineOf(this.environment);
        pipeline.watch(this, pipeline.compiledFrom(fileOf(id)));
        const namer = namerOf(pipeline, id);
        const isOurs = namer === 'preset' || namer === 'lightning';
        if (isOurs && pipeline.modules.isLightning && OWN_ID.test(id)) return undefined;
        const work = isOurs ? nameSheet : namer === 'vite' ? takeFromVite : finishGlobal;
        const { css, map } = await work(this, id, compiled);
        if (css === compiled && !isOurs) return undefined;
        const keepsMap = namer === 'lightning' ? null : { mappings: '' };
        return { code: css, map: map ? JSON.stringify(map) : keepsMap };
      },
    },
  };
}

export async function nameSheet(context: Context, id: string, css: string): Promise<Output> {
  const { environment } = context;
  const pipeline = pipelineOf(environment);
  const { project, modules } = pipeline;
  // Each `<style module>` of a component has names of its own.
  const block = /[?&]index=([1-9]\d*)/.exec(id)?.[1];
  const file = pipeline.pathOf(fileOf(id)) + (block ? `.${block}` : '');
  const inputs = new Inputs();
  const run = <T extends Output>(work: () => Steps<T>): Promise<T> =>
    pipeline
      .run(
        environment,
        {
          id,
          key: 'names',
          work,
          showsErrors: true,
          textOf: (made) => JSON.stringify({ ...made, map: null }),
        },
        inputs,
      )
      .finally(() => pipeline.watch(context, inputs));
  if (roleOf(pipeline, id) === 'scoped')
    return inLayer(environment, id, await run(() => sheets().nameAsScoped(project, { file, css })));

  const named = await run(function* (): Steps<Named> {
    const composed = new Set<string>();
    if (namerOf(pipeline, id) === 'lightning') {
      const { names, ...made } = yield* respell(project, file, css);
      return { ...made, exports: {}, hasGlobalRules: true, composed: [], respelled: names };
    }
    const options = modules.optionsFor(OWN_ID.test(id) ? fileOf(id) : id);
    const made = yield* sheets().nameAsModule(project, { file, css }, options, function* (target) {
      const other = idOf(pipeline, target, `?${project.settings.moduleQuery}`, true);
      composed.add(other);
      return (yield* wait('Vite', buildComposed(context, id, other))).exports;
    });
    return { ...made, composed: [...composed] };
  });
  return keep(environment, id, named);
}

async function finishGlobal({ environment }: Context, id: string, css: string): Promise<Output> {
  const pipeline = pipelineOf(environment);
  const { project } = pipeline;
  if (!project.hasLastStep || STYLE_ATTRIBUTE.test(id)) return { css };
  const work = (): Steps<void> => sheets().refuseClashes(project, pipeline.pathOf(fileOf(id)), css);
  // A sheet's text need not reach the page.
  if (!/[?&]inline\b/.test(id))
    await pipeline.run(environment, { id, key: 'clashes', work, textOf: () => '' });
  return inLayer(environment, id, { css });
}

function inLayer(environment: Environment, id: string, output: Output): Output {
  const pipeline = pipelineOf(environment);
  const { project } = pipeline;
  if (project.settings.layers.length === 0) return output;
  return sheets().inLayer(project, pipeline.pathOf(fileOf(id)), output, { withMap: project.host.sourceMaps });
}

/** Keeps what other modules may need of one that Vite has named. */
async function takeFromVite(context: Context, id: string, css: string): Promise<Output> {
  const made = madeByVite(pipelineOf(context.environment), id);
  if (!made) return inLayer(context.environment, id, { css });
  // They may have been built for another environment.
  for (const other of made.composed) await buildComposed(context, id, other);
  return keep(context.environment, id, { ...made, css, classes: [], hasGlobalRules: false, isVites: true });
}

/** Keeps a module for others, and gives its CSS. Text has no imports, so what it composes from comes with it. */
function keep(environment: Environment, id: string, given: Named): Output {
  const named = { ...given, ...inLayer(environment, id, given) };
  namedIn(environment).set(id, named);
  if (!TEXT_ID.test(id) || named.composed.length === 0) return named;
  const parts = new Set<Named>();
  const add = (part: Named | undefined): void => {
    part?.composed.forEach((other) => add(namedIn(environment).get(other)));
    if (part) parts.add(part);
  };
  add(named);
  return { css: Array.from(parts, (part) => part.css).join('\n') };
}
