import path from 'node:path';
import { EXTENSIONS, type Family, SCRIPT_EXTENSIONS, SHEET } from '../base/languages';
import { isFile, realPath } from './ask';

/** Whose import it is: a script's, a sheet's in one of the languages, or a `url()`. */
export type ImportKind = Family | 'script' | 'asset';

/** The file names that a request may stand for, in the order that its language tries them. */
export function candidatesFor(request: string, kind: ImportKind): string[] {
  if (kind === 'asset') return [request];
  if (kind === 'script') {
    const stems = [request, request.replace(/\.[cm]?jsx?$/, ''), `${request}/index`];
    const extensions = [...SCRIPT_EXTENSIONS, 'json'];
    return [request, ...[...new Set(stems)].flatMap((stem) => extensions.map((name) => `${stem}.${name}`))];
  }
  const own = EXTENSIONS[kind];
  const extensions = kind === 'sass' ? [...own, 'css'] : own;
  const names = SHEET.test(request)
    ? [request]
    : [
        ...extensions.map((name) => `${request}.${name}`),
        ...extensions.map((name) => `${request}/index.${name}`),
      ];
  if (kind !== 'sass') return [...new Set([...names, request])];
  return names.flatMap((name) => [name, name.replace(/^(.*[\\/])?/s, '$&_')]);
}

export function lookUp(base: string, kind: ImportKind): string | undefined {
  const found = candidatesFor(base, kind).find(isFile);
  return found && realPath(path.normalize(found));
}

export function lookUpScript(base: string): string | undefined {
  return lookUp(base, 'script');
}

export function first<T>(items: T[], find: (item: T) => string | undefined): string | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}
