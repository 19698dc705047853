import { isFile } from '../../core';
import type { Context } from '../../loader-api/context';
import { rewriteScript } from '../../loader-api/rewrite-script';
import { turbopackLinker } from '../linker';
import { type LoaderOptions, runLoader } from './run-loader';

/** A rule such as Babel's gives its result a name like this, and rules are then matched again. */
const RENAMED = /\.([cm]?[jt]s|[jt]sx)\.js$/;

export const raw = true;

export default function scriptLoader(this: Context<LoaderOptions>, content: Buffer, map?: object): void {
  if (RENAMED.test(this.resourcePath) && !isFile(this.resourcePath))
    return this.callback(null, content, map as never);
  runLoader(this, content, (project, inputs) =>
    rewriteScript(this, project, turbopackLinker, inputs, content, map),
  );
}
