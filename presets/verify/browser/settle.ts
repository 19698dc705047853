import { findRoots } from './in-page/elements';
import { keepsStill, scrollThrough, stopAnimations } from './in-page/motion';
import { type Profile, REQUEST_MS } from './profile';

/** How far the page's own clock goes. It stands still while the page renders or waits for the network. */
const CLOCK_MS = { beforeScrolling: 2000, inAll: 5000 };
const SCREENS = 20;
const LOAD_MS = 60_000;
const STILL_MS = 50;
/** A page that a socket or a worker keeps changing is read as it is after this many looks. */
const LOOKS = 10;

/** Lets a page do what it does in its first seconds. */
export async function settle(profile: Profile): Promise<void> {
  const { tab } = profile;
  const waitForQuiet = async (): Promise<void> => {
    const deadline = Date.now() + 2 * REQUEST_MS;
    for (let looks = 0; looks < LOOKS && Date.now() < deadline;) {
      await tab.run(findRoots);
      await tab.run(stopAnimations);
      const isStill = await tab.run(keepsStill, STILL_MS);
      if (profile.wasBusy()) continue;
      if (isStill) return;
      looks++;
    }
  };
  // One picture that never arrives must not fail the page.
  await tab.page.waitForLoadState('load', { timeout: LOAD_MS }).catch(() => {});
  await waitForQuiet();
  while (await profile.advanceClock(CLOCK_MS.beforeScrolling)) await waitForQuiet();
  if (await profile.watchesSight()) await tab.run(scrollThrough, SCREENS).then(waitForQuiet);
  while (await profile.advanceClock(CLOCK_MS.inAll)) await waitForQuiet();
}
