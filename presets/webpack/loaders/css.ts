/** Runs after a sheet's compiler and before the host's PostCSS. */
import { extensionOf, familyOf } from '../../core/base/languages';
import { compileSheet } from '../../core/compile';
import { CompiledSheet } from '../../core/compile/compiled-sheet';
import { fixReferences, hasReferences } from '../../core/compile/references';
import { plainCss } from '../../core/compile/run';
import { recordAsync } from '../../core/files/inputs';
import { withoutMark } from '../../core/files/text';
import { trueMap } from '../../core/read/true-map';
import type { SourceMap } from '../../core/syntax/source-maps';
import { terminated } from '../../core/syntax/statements';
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
    const { css, map } = (await recordAsync(inputs, compileSheet(project, file))).print();
    return { code: css, map: map && structuredClone(map) };
  });
}

export default function cssLoader(
  this: Context<CssOptions>,
  compiled: string,
  map?: SourceMap | string,
): void {
  const css = terminated(withoutMark(compiled));
  const options = this.getOptions();
  if (options.passive) return this.callback(null, css, map as never);
  const reader = readerFor(this, options);
  const isNeeded = hasReferences(css);
  const wantsMap = options.project.host.sourceMaps || isNeeded;
  const sheet = new CompiledSheet(
    reader,
    reader.family === 'css'
      ? plainCss(reader, css)
      : { css, map: map && wantsMap ? trueMap(reader, map) : undefined },
  );
  if (isNeeded) reader.track(() => fixReferences(sheet));
  const output = sheet.print();
  this.callback(null, output.css, output.map as never);
}
