import type { Context } from '../../loaders/context';
import { rewriteScript } from '../../loaders/rewrite-script';
import { turbopackLinker } from './linker';
import { type LoaderOptions, runLoader } from './project';

export const raw = true;

export default function scriptLoader(this: Context<LoaderOptions>, content: Buffer, map?: object): void {
  runLoader(this, content, async (project, dependencies) => {
    return rewriteScript(this, project, turbopackLinker, dependencies, content, map);
  });
}
