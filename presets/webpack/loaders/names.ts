/** Runs just before css-loader on a module that the preset names. */
import { type CssLoaderRule, type Output, recordAsync, sheets } from '../../core';
import { type Context, finish } from '../../loader-api/context';
import { enterBuild } from './build-state';
import { markImports, staysGlobal } from './global-imports';

export default function namesLoader(this: Context<CssLoaderRule>, css: string, map?: Output['map']): void {
  const rule = this.getOptions();
  finish(this, async () => {
    if (staysGlobal(this)) return { code: markImports(this, css), map };
    const named = sheets().nameForCssLoader(rule, this.resourcePath, { css, map }, Boolean(this.sourceMap));
    const output = await recordAsync(enterBuild(this, rule.project), named);
    return { code: markImports(this, output.css), map: output.map };
  });
}
