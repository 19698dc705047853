import path from 'node:path';
import { isInside } from '../../core/base/paths';
import { isFile, realPath } from '../../core/files/ask';
import { hasConfigFile, nearestProject } from '../../core/options/settings';
import { callingFiles } from '../../core/setup/callers';

/**
 * The folder that Jest will resolve `rootDir` from, which it does not tell a config. Call this while the config file
 * runs. The transformer checks the answer against the `rootDir` that Jest gives it.
 */
export function findConfigFolder(): string {
  const callers = callingFiles().filter((file) => !file.includes('node_modules'));
  const [, named] = /\0(?:-c|--config)[\0=]([^\0{]+)/.exec(process.argv.join('\0')) ?? [];
  const file =
    callers.findLast((name) => /^jest\.config\./.test(path.basename(name))) ??
    (named && isFile(named) ? named : undefined);
  return file ? path.dirname(path.resolve(file)) : homeOf(process.cwd());
}

/** `rootDir` is often `src`, and names are made from the package's folder. */
export function homeOf(rootDir: string): string {
  const start = realPath(rootDir);
  const nearest = nearestProject(start);
  // A monorepo may have one config file for the tests of all its packages.
  const cwd = process.cwd();
  return nearest !== start && !hasConfigFile(nearest) && isInside(cwd, start) && hasConfigFile(cwd)
    ? cwd
    : nearest;
}
