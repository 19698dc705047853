import { findPackage, requireIn, versionAt } from '../core';

/** The newest minor version of Next that the tests have run on. */
export const TESTED = [16, 5] as const;

/** What Next is loading the config for. */
export interface Run {
  isDev: boolean;
  /** Whether Turbopack is about to compile. */
  isTurbopack: boolean;
}

export function nextVersion(folder: string): string | undefined {
  const manifest = findPackage('next/package.json', folder);
  return manifest && versionAt(manifest);
}

/** Next tells only a config function its `phase`. NODE_ENV is the user's to set, and says nothing of the command. */
export function currentRun(phase: unknown): Run {
  const isDev = phase === 'phase-development-server' || Boolean(process.env.__NEXT_DEV_SERVER);
  const hasServer = Object.keys(requireIn(__dirname).cache).some((file) =>
    /next.dist.server.lib.router-server\.js$/.test(file),
  );
  // `next dev` and `next build` set this variable. So does a custom server, even one that only serves a build.
  const isAnnounced =
    Boolean(process.env.TURBOPACK) && (isDev || !hasServer || process.env.NODE_ENV === 'development');
  // Next 16.2's analyser does not set it.
  return { isDev, isTurbopack: isAnnounced || process.argv[2] === 'experimental-analyze' };
}
