/** The last loader, for a rule that keeps Turbopack's own PostCSS away. */
import type { Output } from '../../core';
import type { Context } from '../../loader-api/context';
import { runLast } from './last';
import type { LoaderOptions } from './run-loader';

export default function lastWithPostcss(
  this: Context<LoaderOptions>,
  css: string,
  map?: Output['map'],
): void {
  runLast(this, { css, map }, true);
}
