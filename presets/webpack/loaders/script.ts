/** Rewrites a script on webpack, before Babel or SWC sees it. */
import { SCRIPT } from '../../core';
import { type Context, finish } from '../../loader-api/context';
import { rewriteScript } from '../../loader-api/rewrite-script';
import { webpackLinker } from '../linker';
import { enterBuild } from './build-state';
import { openScriptOptions, type ScriptOptions } from './script-options';

export const raw = true;

export default function scriptLoader(this: Context<ScriptOptions>, content: Buffer, map?: object): void {
  // vue-loader copies the rule for a component's blocks, and this loader would then get the whole component.
  if (!SCRIPT.test(this.resourcePath)) return this.callback(null, content, map as never);
  finish(this, async () => {
    const { project, watch, naming } = openScriptOptions(this.getOptions());
    const linker = webpackLinker(this, project.host.production ? naming : undefined);
    return rewriteScript(this, project, linker, enterBuild(this, project, watch), content, map);
  });
}
