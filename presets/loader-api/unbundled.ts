import { packageNameOf, type Project, warnOnce } from '../core';

/**
 * `script` imports Less or Stylus. If the host has Node load it on the server, that fails with a syntax error which
 * names no remedy. It is a warning, since the script may only ever run in browsers.
 */
export function warnIfUnbundled(project: Project, script: string): void {
  const { bundledOnServer } = project.host;
  // With redirects, the preset has the host bundle them all.
  if (!bundledOnServer || project.settings.redirects.length > 0 || !project.isForeign(script)) return;
  const name = packageNameOf(script);
  if (!name || bundledOnServer.includes(name)) return;
  warnOnce(
    `"${name}" imports Less or Stylus, which the Pages Router cannot load on the server. Add it to "transpilePackages" in the Next config.`,
    project,
  );
}
