import path from 'node:path';
import type { Host } from '../core/project/project';
import type { NextConfig } from './next-config';

/** What the Next config says of the project, for either bundler. */
export function hostFacts(
  { distDir = '.next', output, typescript }: NextConfig,
  root: string,
): Partial<Host> {
  return {
    // For an export, `distDir` names the finished site, and Next builds in .next.
    cacheDir: path.join(root, output === 'export' ? '.next' : distDir, 'cache/scoped-styles'),
    outputs: [path.join(root, distDir)],
    tsconfig: typescript?.tsconfigPath && path.resolve(root, typescript.tsconfigPath),
  };
}
