import path from 'node:path';
import type picomatch from 'picomatch';
import { lazy } from '../base/loading';
import { relativePath, toPosix } from '../base/paths';
import type { FilePattern } from './types';

const globs = lazy<typeof picomatch>('picomatch');

export type Matcher = (file: string) => boolean;

/** Tests a path by any of its spellings, except for a match that lies wholly in the checkout's own path. */
export function matchesPath(pattern: RegExp, root: string, file: string): boolean {
  const relative = relativePath(root, file);
  if (relative.search(pattern) >= 0 || `/${relative}`.search(pattern) >= 0) return true;
  const match = new RegExp(pattern, pattern.flags.replace(/[gy]/g, '')).exec(toPosix(file));
  return match !== null && match.index + match[0].length > root.length;
}

/** A string is a glob, a file or a folder, from the root. One without a slash matches at any depth. */
export function createMatcher(patterns: FilePattern, root: string): Matcher {
  const matchers = [patterns].flat().map((pattern): Matcher => {
    if (typeof pattern !== 'string') return (file) => matchesPath(pattern, root, file);
    // On Windows, `path.join` gives backslashes. Beside slashes, one before a bracket still escapes it.
    const slashed = pattern.includes('/')
      ? pattern.replace(/\\(?![[\]()])/g, (sign) => toPosix(sign))
      : toPosix(pattern);
    const written = path.isAbsolute(pattern) ? relativePath(root, pattern) : slashed;
    const glob = written.replace(/^\.\/|\/$/g, '');
    const anywhere = !slashed.includes('/') || glob.startsWith('node_modules/') ? '**/' : '';
    const test = globs()([anywhere + glob, `${anywhere}${glob}/**`], { dot: true });
    return (file) => {
      const relative = relativePath(root, file);
      // `**` does not cross `..`, which leads to a monorepo's other packages.
      const tested = (anywhere + glob).startsWith('**') ? relative.replace(/^(\.\.\/)+/, '') : relative;
      return `${relative}/`.startsWith(`${glob}/`) || test(tested);
    };
  });
  return (file) => matchers.some((matches) => matches(file));
}
