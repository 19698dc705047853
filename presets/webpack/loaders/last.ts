/** Runs after PostCSS and naming. It checks global CSS for short names, and puts each sheet into its layer. */
import {
  type Output,
  type Project,
  recordAsync,
  type Role,
  SCOPE_QUERY,
  sheets,
  type Steps,
} from '../../core';
import type { Context } from '../../loader-api/context';
import { enterBuild } from './build-state';
import { staysGlobal } from './global-imports';

export interface LastOptions {
  project: Project;
  role: Role;
  /** Set where a script gets the CSS as a value, which need not reach the page. */
  isValue: boolean;
  /** Unset where css-loader leaves `@import` in the output. */
  followsImports: boolean;
}

export default function lastLoader(
  this: Context<LastOptions>,
  css: string,
  map?: Output['map'],
  meta?: object,
): void {
  const callback = this.async();
  recordAsync(enterBuild(this, this.getOptions().project), finish(this, { css, map })).then((output) => {
    // `meta` holds PostCSS's tree, which css-loader would prefer to a new text.
    callback(null, output.css, output.map as never, (output.css === css ? meta : undefined) as never);
  }, callback);
}

function* finish(context: Context<LastOptions>, given: Output): Steps<Output> {
  const { project, role, isValue, followsImports } = context.getOptions();
  const { resourcePath: file, resourceQuery: query } = context;
  // What a sheet imports comes through the same loaders.
  const isGlobal =
    role === 'global' || (role === 'scoped' ? !query.includes(SCOPE_QUERY) : staysGlobal(context));
  if (isGlobal && !isValue) yield* sheets().refuseClashes(project, file, given.css);
  return sheets().inLayer(project, file, given, followsImports ? { query } : {});
}
