/** Rewrites a script on webpack, before Babel or SWC sees it. */
import { type Linker, queryLinker } from '../../core/script/linker';
import { type Context, finish } from '../../loader-api/context';
import { rewriteScript } from '../../loader-api/rewrite-script';
import { enterBuild } from './build-state';
import { openScriptOptions, type ScriptOptions } from './script-options';

const linker: Linker = { ...queryLinker, redirectsScripts: true };

export const raw = true;

export default function scriptLoader(this: Context<ScriptOptions>, content: Buffer, map?: object): void {
  finish(this, async () => {
    const { project, watch } = openScriptOptions(this.getOptions());
    return rewriteScript(this, project, linker, enterBuild(this, project, watch), content, map);
  });
}
