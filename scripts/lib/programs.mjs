// Finds and installs the programs that tests need and that npm does not have.
import fs from 'node:fs';
import path from 'node:path';
import { run } from './run.mjs';

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names
    .flatMap((name) => folders.map((folder) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
}

/** Installs a package, which only root can, and gives the first of its commands that is then there. */
export function fromDebian(name, ...commands) {
  if (process.getuid?.() !== 0) return undefined;
  const options = { env: { DEBIAN_FRONTEND: 'noninteractive' }, stdio: 'pipe' };
  run('apt-get', ['update', '-qq'], options);
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', name], options);
  return onPath(...commands);
}
