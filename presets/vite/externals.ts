/** On the server, Vite leaves dependencies to Node, where no redirect reaches their own imports. */
import path from 'node:path';
import picomatch from 'picomatch';
import type { Environment } from 'vite' with { 'resolution-mode': 'import' };
import {
  dependenciesOf,
  foldersUp,
  manifestIn,
  type Project,
  type Redirect,
  redirectsIn,
  runtimeDependenciesOf,
  warnOnce,
} from '../core';

/** Names each of the project's dependencies that itself depends on a redirected package. Bundling them all would break many. */
export function warnOfExternals(project: Project, { config }: Environment): void {
  const { noExternal } = config.resolve;
  const { settings, host } = project;
  if (config.consumer !== 'server' || noExternal === true || settings.redirects.length === 0) return;
  const isBundled = (name: string): boolean =>
    [noExternal]
      .flat()
      .some((given) => (typeof given === 'string' ? picomatch.isMatch(name, given) : given.test(name)));

  for (const name of dependenciesOf(host.root).filter((each) => !isBundled(each))) {
    const folder = foldersUp(host.root)
      .map((above) => path.join(above, 'node_modules', name))
      .find(manifestIn);
    if (!folder) continue;
    const needs = runtimeDependenciesOf(folder);
    const applies = ({ from }: Redirect): boolean =>
      needs.some((need) => (typeof from === 'string' ? from === need : need.search(from) >= 0));
    if (redirectsIn(project, path.join(folder, 'index.js')).some(applies))
      warnOnce(
        `"${name}" depends on a redirected package, but on the server Node loads it as it is. If the server uses it, add it to "ssr.noExternal" in Vite's config.`,
      );
  }
}
