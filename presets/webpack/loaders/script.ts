/** Rewrites a script on webpack, before Babel or SWC sees it. */
import { type Context, finish } from '../../loader-api/context';
import { rewriteScript } from '../../loader-api/rewrite-script';
import { webpackLinker } from '../linker';
import { enterBuild } from './build-state';
import { openScriptOptions, type ScriptOptions } from './script-options';

export const raw = true;

export default function scriptLoader(this: Context<ScriptOptions>, content: Buffer, map?: object): void {
  finish(this, async () => {
    const { project, watch, naming } = openScriptOptions(this.getOptions());
    const linker = webpackLinker(this, project.host.production ? naming : undefined);
    return rewriteScript(this, project, linker, enterBuild(this, project, watch), content, map);
  });
}
