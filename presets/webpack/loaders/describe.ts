/** Runs just before css-loader on a module that css-loader names. */
import { type CssLoaderRule, done, recordAsync, sheets } from '../../core';
import type { Context } from '../../loader-api/context';
import { enterBuild } from './build-state';
import { markImports, staysGlobal } from './global-imports';

export default function describeLoader(
  this: Context<CssLoaderRule>,
  css: string,
  map?: object,
  meta?: object,
): void {
  const rule = this.getOptions();
  const callback = this.async();
  const steps = staysGlobal(this) ? done(css) : sheets().describeForCssLoader(rule, this.resourcePath, css);
  recordAsync(enterBuild(this, rule.project), steps).then((described) => {
    const marked = markImports(this, described);
    // `meta` holds PostCSS's tree, which css-loader would prefer to a new text.
    callback(null, marked, map as never, (marked === css ? meta : undefined) as never);
  }, callback);
}
