/** An unknown version counts as recent. */
export function isAtLeast(version: string | undefined, major: number, minor: number): boolean {
  const [actualMajor = Infinity, actualMinor = 0] = version?.split('.').map(Number) ?? [];
  return actualMajor > major || (actualMajor === major && actualMinor >= minor);
}

/** Why the preset cannot run in this Next, if it cannot. */
export function nextProblem(version: string | undefined, isTurbopack: boolean): string | undefined {
  if (!isAtLeast(version, 14, 2))
    return `the preset needs Next 14.2 or later, and this is ${version}. Upgrade Next.`;
  if (!isTurbopack || isAtLeast(version, 16, 2)) return undefined;
  const wayOut = isAtLeast(version, 16, 0)
    ? 'run Next with --webpack'
    : 'drop the --turbo or --turbopack flag';
  return `under Turbopack the preset needs Next 16.2 or later, and this is ${version}. Upgrade Next, or ${wayOut}.`;
}
