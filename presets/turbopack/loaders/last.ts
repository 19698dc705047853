/** Runs last on CSS that the preset has not finished. It checks a global sheet for short names, and puts each sheet into its layer. */
import { isFile, type Output, type Project, recordAsync, sheets, type Steps, StyleError } from '../../core';
import type { Context } from '../../loader-api/context';
import { MODULE_CSS, MODULE_QUERY } from '../abilities';
import { type LoaderOptions, runLoader } from './run-loader';

export default function lastLoader(this: Context<LoaderOptions>, css: string, map?: Output['map']): void {
  runLast(this, { css, map }, false);
}

/** With `standsIn`, Turbopack runs no PostCSS afterwards. */
export function runLast(context: Context<LoaderOptions>, given: Output, standsIn: boolean): void {
  runLoader(context, '', async (project, inputs) => {
    const { css, map } = await recordAsync(inputs, finish(project, context, given, standsIn));
    return { code: css, map };
  });
}

function* finish(project: Project, context: Context, given: Output, standsIn: boolean): Steps<Output> {
  const { resourcePath, resourceQuery: query } = context;
  const { inLayer, processCss, refuseClashes } = sheets();
  const file = sourceOf(resourcePath);
  const output = standsIn ? yield* processCss(project, file, given) : given;
  const isModule =
    MODULE_CSS.test(resourcePath) || (project.host.ownModules?.byQuery && MODULE_QUERY.test(query));
  if (project.usesShortNames && !isModule)
    yield* refuseClashes(project, file, standsIn ? output.css : yield* foresee(project, file, given));
  return inLayer(project, file, output, { query });
}

/** What Turbopack's PostCSS is about to make of the CSS. If that fails, Turbopack reports it. */
function* foresee(project: Project, file: string, given: Output): Steps<string> {
  try {
    return (yield* sheets().processCss(project, file, given)).css;
  } catch (error) {
    if (error instanceof StyleError) return given.css;
    throw error;
  }
}

/** Each rule with `as` has added to the name. */
function sourceOf(file: string): string {
  if (isFile(file) || !file.endsWith('.css')) return file;
  return sourceOf(file.replace(/(?<=\.module\.\w+)\.module\.css$|\.css$/, ''));
}
