import path from 'node:path';
import { callingFiles, isFile, isFolder, parsedFiles, realPath } from '../core';

const CONFIG_FILE = /^next\.config\./;

function hasConfig(folder: string): boolean {
  return ['js', 'mjs', 'ts', 'mts'].some((extension) =>
    isFile(path.join(folder, `next.config.${extension}`)),
  );
}

/** A package that shares a config has no routes. */
function isApp(folder: string): boolean {
  return (
    hasConfig(folder) &&
    ['app', 'pages', 'src/app', 'src/pages'].some((name) => isFolder(path.join(folder, name)))
  );
}

function configFolders(files: string[]): string[] {
  return files.filter((file) => CONFIG_FILE.test(path.basename(file))).map((file) => path.dirname(file));
}

/**
 * Next does not tell a config its folder, and `next dev apps/web` loads it in another one, with no arguments. Call
 * this while the config file runs. Loaders check the answer against the folder that Next gives them.
 */
export function findProjectFolder(root: unknown): string {
  const known = [...process.argv.slice(2), ...configFolders(callingFiles()).reverse()];
  const given = typeof root === 'string' && path.isAbsolute(root) ? [root] : [];
  const isUnderNext = process.env.TURBOPACK ?? process.env.NEXT_RUNTIME;
  const folder =
    [...known, ...given].find(isApp) ??
    [...(isUnderNext ? configFolders(parsedFiles()).reverse() : []), '.'].find(isApp) ??
    known.find(hasConfig);
  return realPath(path.resolve(folder ?? '.'));
}
