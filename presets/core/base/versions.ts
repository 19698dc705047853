/** An unknown version counts as recent. */
export function isAtLeast(version: string | undefined, major: number, minor: number): boolean {
  const [actualMajor = Infinity, actualMinor = 0] = version?.split('.').map(Number) ?? [];
  return actualMajor > major || (actualMajor === major && actualMinor >= minor);
}
