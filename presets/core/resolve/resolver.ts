import path from 'node:path';
import { isFromRoot, isRelative } from '../base/paths';
import { first, type ImportKind, lookUp } from '../files/look-up';
import type { Project } from '../project/project';
import { expandAliases } from './aliases';
import { resolvePackage } from './installed';

export interface Import {
  request: string;
  /** The importing file. */
  from: string;
  kind: ImportKind;
  /** A compiler's load paths. */
  paths?: string[];
}

/** The real path that an import names, before redirects. */
export function resolveFile(
  project: Project,
  { request, from, kind, paths = [] }: Import,
): string | undefined {
  const folder = path.dirname(from);
  if (path.isAbsolute(request)) {
    // The stock loaders also read an import that starts with a slash from the project's folder.
    const isImport = kind !== 'script' && kind !== 'asset' && isFromRoot(request);
    const roots = isImport ? [project.host.root, project.root] : [];
    return first([request, ...roots.map((root) => path.join(root, request))], (base) => lookUp(base, kind));
  }
  // Only in a script does a bare request never mean a neighbour.
  if (isRelative(request) || kind !== 'script') {
    const near = first([folder, ...paths], (base) => lookUp(path.join(base, request), kind));
    if (near || isRelative(request)) return near;
  }
  const bare = request.replace(/^~(?!\/)/, '');
  const requests = new Set([...expandAliases(project, request), ...expandAliases(project, bare), bare]);
  return first([...requests], (option) =>
    path.isAbsolute(option)
      ? lookUp(option, kind)
      : first([folder, project.root], (base) => resolvePackage(project, option, base, kind)),
  );
}

export function notFound(request: string): string {
  return `cannot find "${request}". Check the path, install the package, or add a redirect.`;
}
