export default {
  serverBuildFile: 'index.mjs',
  // Without it, Vite finds dependencies only as the first page loads, and that page may never hydrate.
  future: { unstable_optimizeDeps: true },
};
