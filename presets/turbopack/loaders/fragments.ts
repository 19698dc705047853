/** Runs on the CSS that Turbopack's own Sass has made, if that points into an SVG. */
import { record } from '../../core';
import type { Context } from '../../loader-api/context';
import { keepFragments } from '../fragments';
import { type LoaderOptions, runLoader } from './run-loader';

export default function fragmentsLoader(this: Context<LoaderOptions>, css: string): void {
  runLoader(this, css, async (project, inputs) => ({
    code: record(inputs, () => keepFragments(project, css, this.resourcePath)),
  }));
}
