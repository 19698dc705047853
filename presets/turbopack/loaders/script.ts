import type { Context } from '../../loader-api/context';
import { rewriteScript } from '../../loader-api/rewrite-script';
import { turbopackLinker } from '../linker';
import { type LoaderOptions, runLoader } from './run-loader';

export const raw = true;

export default function scriptLoader(this: Context<LoaderOptions>, content: Buffer, map?: object): void {
  runLoader(this, content, async (project, dependencies) => {
    return rewriteScript(this, project, turbopackLinker, dependencies, content, map);
  });
}
