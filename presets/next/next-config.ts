import type { Configuration } from 'webpack';

export type WebpackHook = (
  config: Configuration,
  context: { dir: string; config?: NextConfig },
) => Configuration;

/** The keys of a Next config that the preset reads. */
export interface NextConfig {
  webpack?: WebpackHook | null;
  turbopack?: { root?: string; rules?: Record<string, unknown>; resolveAlias?: Record<string, unknown> };
  sassOptions?: Record<string, unknown>;
  experimental?: Record<string, unknown>;
  transpilePackages?: string[];
  distDir?: string;
  productionBrowserSourceMaps?: boolean;
  bundlePagesRouterDependencies?: boolean;
}
