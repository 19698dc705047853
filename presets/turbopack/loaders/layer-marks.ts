/** Runs ahead of the user's own rules for CSS, since a loader such as Tailwind's inlines imports. */
import { record, sheets } from '../../core';
import type { Context } from '../../loader-api/context';
import { type LoaderOptions, runLoader } from './run-loader';

export default function layerMarksLoader(this: Context<LoaderOptions>, css: string): void {
  runLoader(this, css, async (project, inputs) => ({
    code: record(inputs, () => sheets().withLayerMarks(project, this.resourcePath, css)),
  }));
}
