/** Runs last on CSS that the preset has not finished. No loader can follow Turbopack's PostCSS, so for a global sheet this stands in for it. */
import { isFile, type Output, type Project, recordAsync, sheets, type Steps } from '../../core';
import type { Context } from '../../loader-api/context';
import { MODULE_CSS, MODULE_QUERY } from '../abilities';
import { type LoaderOptions, runLoader } from './run-loader';

const ADDED_ENDING = /(\.module)?\.css$/;

export default function lastLoader(this: Context<LoaderOptions>, css: string, map?: Output['map']): void {
  runLoader(this, '', async (project, inputs) => {
    const output = await recordAsync(inputs, finish(project, this, { css, map }));
    return { code: output.css, map: output.map };
  });
}

function* finish(project: Project, { resourcePath, resourceQuery }: Context, given: Output): Steps<Output> {
  const { inLayer, processCss, refuseClashes } = sheets();
  const file = sourceOf(resourcePath);
  const isModule =
    MODULE_CSS.test(resourcePath) || (project.host.ownModules?.byQuery && MODULE_QUERY.test(resourceQuery));
  const processed = isModule ? given : yield* processCss(project, file, given);
  if (!isModule) yield* refuseClashes(project, file, processed.css);
  return inLayer(project, file, processed, { query: resourceQuery });
}

/** Each rule with `as` has added to the name. */
function sourceOf(file: string): string {
  const shorter = [file.replace(/\.css$/, ''), file.replace(ADDED_ENDING, '')];
  return isFile(file) || shorter[0] === file
    ? file
    : (shorter.find(isFile) ?? sourceOf(shorter[1] as string));
}
