import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { requireIn } from '../core/base/loading';
import { findPackage } from '../core/files/packages';
import { isFile, realPath } from '../core/files/stat';

const CONFIG_FILE =
  /\(?((?:file:\/\/)?(?:[A-Za-z]:)?[\\/][^\n]*?)[\\/]next\.config\.[\w.]+(?:\?[^:\n]*)?:\d+/;

/** Next does not tell a config where it is, and `next build apps/web` runs in another folder. */
export function projectFolder(): string {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 30;
  const caller = CONFIG_FILE.exec(new Error('where').stack ?? '')?.[1];
  Error.stackTraceLimit = limit;
  const folders = [caller?.startsWith('file:') ? fileURLToPath(caller) : caller, ...process.argv.slice(2)];
  const hasConfig = (folder: string): boolean =>
    ['js', 'mjs', 'ts', 'mts'].some((extension) => isFile(path.join(folder, `next.config.${extension}`)));
  return realPath(path.resolve(folders.find((folder) => folder && hasConfig(folder)) ?? '.'));
}

export function nextVersion(folder: string): string | undefined {
  const manifest = findPackage('next/package.json', folder);
  return manifest && (requireIn(folder)(manifest) as { version: string }).version;
}

export function isAtLeast(version: string | undefined, major: number, minor: number): boolean {
  const [actualMajor = Infinity, actualMinor = 0] = version?.split('.').map(Number) ?? [];
  return actualMajor > major || (actualMajor === major && actualMinor >= minor);
}

/** Set by `next dev` and `next build`. Other commands load the config without it. */
export function isTurbopack(): boolean {
  return Boolean(process.env.TURBOPACK);
}
