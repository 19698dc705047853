import path from 'node:path';
import type { Host } from '../core';
import type { NextConfig } from './next-config';

/** What the Next config says of the project, for either bundler. */
export function hostFacts(config: NextConfig, root: string): Partial<Host> {
  const { distDir = '.next', output, typescript, transpilePackages = [], experimental = {} } = config;
  const bundlesAll = config.bundlePagesRouterDependencies ?? experimental.bundlePagesExternals;
  // Next adds antd to these by itself.
  const optimised = [...((experimental.optimizePackageImports ?? []) as string[]), 'antd'];
  return {
    // For an export, `distDir` names the finished site, and Next builds in .next.
    cacheDir: path.join(root, output === 'export' ? '.next' : distDir, 'cache/scoped-styles'),
    bundledOnServer: bundlesAll ? undefined : [...transpilePackages, ...optimised],
    outputs: [path.join(root, distDir)],
    tsconfig: typescript?.tsconfigPath && path.resolve(root, typescript.tsconfigPath),
  };
}
