import nativePath, { type PlatformPath } from 'node:path';

export function toPosix(file: string, path: PlatformPath = nativePath): string {
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}

export function relativePath(folder: string, file: string, path: PlatformPath = nativePath): string {
  return toPosix(path.relative(folder, file), path);
}

/** The request that reaches `file` from `folder`. */
export function requestFor(folder: string, file: string, path: PlatformPath = nativePath): string {
  const relative = relativePath(folder, file, path);
  // Between two Windows drives there is no relative path.
  return relative.startsWith('../') || path.isAbsolute(relative) ? relative : `./${relative}`;
}

export function isInside(folder: string, file: string, path: PlatformPath = nativePath): boolean {
  const relative = relativePath(folder, file, path);
  return !/^\.\.(\/|$)/.test(relative) && !path.isAbsolute(relative);
}

/** Whether `file` belongs to an installed package. A linked workspace package has a real path elsewhere. */
export function isInstalled(root: string, file: string, path: PlatformPath = nativePath): boolean {
  return file.includes('node_modules') && /(^|\/)node_modules\//.test(relativePath(root, file, path));
}

/** A folder and each one above it. */
export function foldersUp(folder: string): string[] {
  const above = nativePath.dirname(folder);
  return above === folder ? [folder] : [folder, ...foldersUp(above)];
}

export function isRelative(request: string): boolean {
  return /^\.\.?([\\/]|$)/.test(request);
}

/** With two slashes, it would name a server. */
export function isFromRoot(request: string): boolean {
  return /^\/[^/]/.test(request);
}

export function splitQuery(request: string): [path: string, query: string] {
  const at = request.indexOf('?');
  return at < 0 ? [request, ''] : [request.slice(0, at), request.slice(at)];
}

export function escapeRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}
