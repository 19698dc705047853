/** For Vitest and Storybook, which bundle the components of an app that another host builds. */
import type { Options } from '../core/options/types';
import type { Host, HostName } from '../core/project/project';
import { factsIn, followHost } from '.';

export interface AppHost {
  options: Options | undefined;
  host: Partial<Host>;
}

/** The app's options under those given, and what its host knows. `bundler` is the one that runs here. */
export function appHost(
  given: Options | undefined,
  host: Pick<Host, 'root' | 'production'>,
  bundler: HostName,
): AppHost | undefined {
  const followed = followHost(given, host, bundler === 'vite' ? bundler : undefined);
  if (!followed) return undefined;
  const facts = factsIn(followed);
  const { cssLoader, ...inline } = facts.options ?? {};
  const options = { ...inline, ...(bundler !== 'vite' && cssLoader && { cssLoader }), ...given };
  return { options, host: facts.host };
}
