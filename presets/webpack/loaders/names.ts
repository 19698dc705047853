/** Runs just before css-loader on a module that the preset names. */
import { type CssLoaderRule, recordAsync, sheets } from '../../core';
import { type Context, finish } from '../../loader-api/context';
import { enterBuild } from './build-state';

export default function namesLoader(this: Context<CssLoaderRule>, css: string, map?: string): void {
  const rule = this.getOptions();
  finish(this, async () => {
    const named = sheets().nameForCssLoader(rule, this.resourcePath, { css, map }, Boolean(this.sourceMap));
    const output = await recordAsync(enterBuild(this, rule.project), named);
    return { code: output.css, map: output.map };
  });
}
