/** Rewrites a script on webpack, before Babel or SWC sees it. */
import type { Project } from '../../core/project/project';
import { type Linker, queryLinker } from '../../core/script/linker';
import { type Context, finish, reportTo } from '../../loader-api/context';
import { rewriteScript } from '../../loader-api/rewrite-script';
import { enterBuild } from './build-state';

const linker: Linker = { ...queryLinker, redirectsScripts: true };

export const raw = true;

export default function scriptLoader(
  this: Context<{ project: Project }>,
  content: Buffer,
  map?: object,
): void {
  const { project } = this.getOptions();
  enterBuild(this, project);
  finish(this, () => rewriteScript(this, project, linker, reportTo(this, project), content, map));
}
