import type { Context } from '../../loader-api/context';
import { rewriteScript } from '../../loader-api/rewrite-script';
import { turbopackLinker } from '../linker';
import { type LoaderOptions, runLoader } from './run-loader';

export const raw = true;

export default function scriptLoader(this: Context<LoaderOptions>, content: Buffer, map?: object): void {
  runLoader(this, content, (project, inputs) =>
    rewriteScript(this, project, turbopackLinker, inputs, content, map),
  );
}
