import type fs from 'node:fs';
import path from 'node:path';
import { requireIn } from '../base/loading';
import { foldersUp, isInside, toPosix } from '../base/paths';
import { ask, exists, readBytes, realPath } from './ask';
import { asOwn, note, THIS_RUN } from './inputs';
import { withoutMark } from './text';

/** The path of `request` as Node sees it from the first of `folders` that has it. */
export function findPackage(request: string, ...folders: string[]): string | undefined {
  for (const folder of folders) {
    try {
      return resolveByNode(request, folder);
    } catch {
      continue;
    }
  }
  return undefined;
}

/** The real folder of the package that a request names. It notes each folder that lacks it, and the link that it then follows. */
export function packageHome(request: string, folder: string): string | undefined {
  const name = /^(@[^/]+\/)?\w[^/:]*(?=\/|$)/.exec(request)?.[0];
  const found =
    name &&
    requireIn(folder)
      .resolve.paths(name)
      ?.map((modules) => path.join(modules, name))
      .find(exists);
  const home = found && realPath(found);
  if (home) ask('package', path.join(home, 'package.json'));
  return home;
}

function resolveByNode(request: string, folder: string): string {
  const home = packageHome(request, folder);
  const file = asOwn(() => requireIn(folder).resolve(request));
  // Node remembers where a link led before an upgrade.
  if (home && !isInside(home, file)) note([THIS_RUN]);
  return file;
}

/** The version of the package that a file belongs to. */
export function versionAt(file: string): string | undefined {
  for (const folder of foldersUp(path.dirname(file))) {
    const manifest = path.join(folder, 'package.json');
    if (!ask('package', manifest)) continue;
    const { version } = JSON.parse(readBytes(manifest, 'package').toString()) as { version?: string };
    if (version) return version;
  }
  return undefined;
}

/** A folder's package.json. One that is broken is for the host to report. */
export function manifestIn(folder: string): Record<string, unknown> | undefined {
  const file = path.join(folder, 'package.json');
  if (!ask('package', file)) return undefined;
  try {
    return JSON.parse(withoutMark(readBytes(file, 'package').toString())) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}

/** The folder of the installed package that holds `file`. */
export function packageFolderOf(file: string): string | undefined {
  return /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(toPosix(file))?.[0];
}

export function packageNameOf(file: string): string | undefined {
  return packageFolderOf(file)?.split('/node_modules/').at(-1);
}

/** What enhanced-resolve needs of a file system. It is uncached, so that a file created while the host runs is found. */
export const RESOLVER_FILES = {
  statSync(file: string): Pick<fs.Stats, 'isFile' | 'isDirectory'> {
    const type = ask('entry', file);
    if (!type) throw MISSING;
    return { isFile: () => type === 'file', isDirectory: () => type === 'folder' };
  },
  readFileSync(file: string): Buffer {
    if (!ask('package', file)) throw MISSING;
    return readBytes(file, 'package');
  },
};

const MISSING = Object.assign(new Error('no such file'), { code: 'ENOENT' });

/** The root of the monorepo that a folder is in. */
export function workspaceOf(start: string): string | undefined {
  const isWorkspace = (folder: string): boolean =>
    Boolean(manifestIn(folder)?.workspaces) ||
    ['pnpm-workspace.yaml', 'lerna.json'].some((name) => exists(path.join(folder, name)));
  return foldersUp(start).find(isWorkspace);
}

/** The packages that a package's own scripts may import. */
export function runtimeDependenciesOf(folder: string): string[] {
  const { dependencies, peerDependencies } = manifestIn(folder) ?? {};
  return Object.keys({ ...(dependencies as object), ...(peerDependencies as object) });
}

/** The packages that a folder's package.json lists, for development too. */
export function dependenciesOf(folder: string): string[] {
  const { dependencies, devDependencies } = manifestIn(folder) ?? {};
  return Object.keys({ ...(dependencies as object), ...(devDependencies as object) });
}

/** Whether the nearest package.json says that its scripts are ES modules. */
export function isInEsPackage(file: string): boolean {
  return foldersUp(path.dirname(file)).map(manifestIn).find(Boolean)?.type === 'module';
}
