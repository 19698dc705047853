import { type Project, recordAsync, SCOPE_QUERY, sheets } from '../../core';
import { type Context, finish } from '../../loader-api/context';
import { enterBuild } from './build-state';

/** Stands in for the loaders that follow: a scope's sheet is compiled and named already, for its scripts. */
export function pitch(this: Context<{ project: Project }>): void {
  // css-loader sends what the sheet imports from packages through the same loaders.
  if (!this.resourceQuery.includes(SCOPE_QUERY)) return;
  const { project } = this.getOptions();
  const inputs = enterBuild(this, project);
  finish(this, async () => {
    const { css, map } = await recordAsync(inputs, sheets().scopedSheet(project, this.resourcePath));
    return { code: css, map: map && structuredClone(map) };
  });
}
