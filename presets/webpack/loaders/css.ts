/** Runs after a sheet's compiler and before the host's PostCSS. */
import { extensionOf, familyOf, recordAsync, sheets } from '../../core';
import { type Context, finish } from '../../loader-api/context';
import { enterBuild, readerFor, type SheetOptions } from './build-state';

export interface CssOptions extends SheetOptions {
  /** Set when the host's own loaders already make URLs and imports right. */
  passive: boolean;
}

/**
 * css-loader sends what a sheet imports or composes through that sheet's loaders, whatever its language. For another
 * language, core stands in for the loaders that follow.
 */
export function pitch(this: Context<CssOptions>): void {
  const { project, extension } = this.getOptions();
  const file = this.resourcePath;
  if (!extensionOf(file) || familyOf(file) === familyOf(`.${extension}`)) return;
  const inputs = enterBuild(this, project);
  finish(this, async () => {
    const { css, map } = (await recordAsync(inputs, sheets().compileSheet(project, file))).print();
    return { code: css, map: map && structuredClone(map) };
  });
}

export default function cssLoader(this: Context<CssOptions>, compiled: string, given?: string): void {
  const options = this.getOptions();
  const { css, map } = sheets().mendCompiled(
    options.passive ? undefined : readerFor(this, options),
    compiled,
    given,
  );
  this.callback(null, css, map as never);
}
