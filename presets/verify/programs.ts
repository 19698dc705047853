import fs from 'node:fs';
import path from 'node:path';
import { foldersUp } from '../core/base/paths';
import { manifestIn } from '../core/files/packages';

/** The files that mark a project as a package manager's. */
export const LOCKFILES = {
  'package-lock.json': 'npm',
  'npm-shrinkwrap.json': 'npm',
  'pnpm-lock.yaml': 'pnpm',
  'pnpm-workspace.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
};

/** The first of these programs that is on `PATH`. */
export function findProgram(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((end) => path.join(folder, name + end))))
    .find((file) => fs.existsSync(file));
}

/** The package manager that a project, or its workspace, names or has a lockfile of. */
export function managerOf(root: string): string | undefined {
  for (const folder of foldersUp(root)) {
    const [, locked] =
      Object.entries(LOCKFILES).find(([file]) => fs.existsSync(path.join(folder, file))) ?? [];
    const name = managerIn(manifestIn(folder)?.packageManager) ?? locked;
    if (name) return name;
  }
  return undefined;
}

/** The known package manager with which a text such as `pnpm@10.1.0` starts. */
export function managerIn(text: unknown): string | undefined {
  return Object.values(LOCKFILES).find((name) => String(text).split(/[@/]/)[0] === name);
}
