import path from 'node:path';
import { withScopedStyles } from 'scoped-style-presets/next';

export default withScopedStyles({
  outputFileTracingRoot: path.resolve('../..'),
  // Tracing Next's own server takes a quarter of a small build. The samples still do it.
  outputFileTracingExcludes: { 'next-server': ['**/*'] },
  experimental: { cpus: 1 },
  // Turbopack links each package that it leaves out of a bundle, and Wine cannot make a link.
  ...(process.platform === 'win32' && { bundlePagesRouterDependencies: true }),
  // On webpack, Next drops a route after a minute without a visit. That changes how the open page takes an edit, so a
  // slow machine would run another test than a fast one.
  onDemandEntries: { maxInactiveAge: 60 * 60_000 },
});
