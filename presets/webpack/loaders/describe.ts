/** Runs just before css-loader on a module that css-loader names. */
import { type CssLoaderRule, record, runSync, sheets } from '../../core';
import type { Context } from '../../loader-api/context';
import { enterBuild } from './build-state';

export default function describeLoader(
  this: Context<CssLoaderRule>,
  css: string,
  map?: object,
  meta?: object,
): void {
  const rule = this.getOptions();
  const described = record(enterBuild(this, rule.project), () =>
    runSync(sheets().describeForCssLoader(rule, this.resourcePath, css)),
  );
  // `meta` holds PostCSS's tree, which css-loader would prefer to a new text.
  this.callback(null, described, map as never, (described === css ? meta : undefined) as never);
}
