/** Which layer a sheet is in. */
import path from 'node:path';
import { isInside } from '../base/paths';
import { packageHome } from '../files/packages';
import { createMatcher, type Matcher } from '../options/matcher';
import type { Project } from './project';

const PACKAGE_PATH = /^(?:\.\/)?node_modules\/((?:@[\w.-]+\/)?\w[\w.-]*)(?=\/|$)/;

/** The key of `layers` that picks this sheet first. */
export function layerOf(project: Project, file: string): string | undefined {
  return project.settings.layers.find(([, patterns]) =>
    [patterns].flat().some((pattern) => picks(project, pattern, file)),
  )?.[0];
}

/** The package that a pattern such as `node_modules/antd/**` names. */
export function packageIn(pattern: string | RegExp): string | undefined {
  return typeof pattern === 'string' ? PACKAGE_PATH.exec(pattern)?.[1] : undefined;
}

export function picks(project: Project, pattern: string | RegExp, file: string): boolean {
  const { root } = project;
  const matches = project.memo(`layer ${typeof pattern} ${pattern}`, (): Matcher =>
    createMatcher(pattern, root),
  );
  if (matches(file)) return true;
  // Hosts go by real paths, and a workspace's package or one under an alias lies elsewhere.
  const name = packageIn(pattern);
  const home = name && project.cache.get(`home of ${name}`, () => packageHome(name, root));
  return (
    !!home &&
    isInside(home, file) &&
    matches(path.join(root, 'node_modules', name, path.relative(home, file)))
  );
}

/** What follows `@layer` in the statement that orders them all. */
export function layerOrder({ settings }: Project): string {
  return settings.layers.map(([name]) => name).join(', ');
}
