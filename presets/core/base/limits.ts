/** Bounds on input, far above what real projects bring. docs/limits.md lists them for users. */
export const LIMITS = {
  fileBytes: 32 * 1024 * 1024,
  nesting: 200,
  scriptNesting: 2000,
  importDepth: 100,
  tokenDepth: 32,
} as const;
