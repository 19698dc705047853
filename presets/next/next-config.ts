/** Not typed with webpack's own types, which a Next app does not have. */
export type WebpackHook = <T extends object>(config: T, context: { dir: string; config?: NextConfig }) => T;

/** The keys of a Next config that the preset reads. */
export interface NextConfig {
  webpack?: WebpackHook | null;
  turbopack?: { root?: string; rules?: Record<string, unknown>; resolveAlias?: Record<string, unknown> };
  sassOptions?: Record<string, unknown>;
  experimental?: Record<string, unknown>;
  transpilePackages?: string[];
  distDir?: string;
  output?: string;
  outputFileTracingRoot?: string;
  typescript?: { tsconfigPath?: string };
  productionBrowserSourceMaps?: boolean;
  bundlePagesRouterDependencies?: boolean;
}
