/** Bounds on input, far above what real projects bring. docs/limits.md lists them for users. */
export const LIMITS = {
  fileBytes: 32 * 1024 * 1024,
  nesting: 200,
  /** The native parser is sure to read a script that nests no deeper. */
  scriptNesting: 3000,
  importDepth: 100,
  tokenDepth: 32,
} as const;
