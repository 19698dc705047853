import type { Kept } from './kept';

/** Finishes each animation and transition, and holds an endless one at its start. */
export function stopAnimations({ roots }: Kept): void {
  // The end of one transition may start another, on a child that inherits its value.
  for (let round = 0; round < 20; round++) {
    const moving = roots
      .flatMap((root) => root.getAnimations())
      .filter(({ timeline, playState }) => timeline instanceof DocumentTimeline && playState === 'running');
    if (moving.length === 0) break;
    for (const animation of moving) {
      if (animation.effect?.getComputedTiming().endTime !== Infinity && animation.playbackRate !== 0) {
        animation.finish();
      } else {
        animation.pause();
        animation.currentTime = 0;
      }
    }
  }
  for (const root of roots)
    for (const drawing of root.querySelectorAll('svg')) {
      drawing.pauseAnimations();
      drawing.setCurrentTime(0);
    }
}

/** Starts what waits to be seen, and gives whether the page then keeps still for a moment. */
export async function keepsStill({ roots }: Kept, milliseconds: number): Promise<boolean> {
  let isStill = document.readyState === 'complete';
  const observer = new MutationObserver(() => (isStill = false));
  for (const root of roots) {
    for (const image of root.querySelectorAll('img')) if (image.loading === 'lazy') image.loading = 'eager';
    observer.observe(root, { subtree: true, childList: true, attributes: true });
  }
  await new Promise(requestAnimationFrame);
  await new Promise((done) => setTimeout(done, milliseconds));
  await new Promise((done) => requestIdleCallback(done, { timeout: 200 }));
  observer.disconnect();
  return isStill;
}

/** Shows each screen of the page to the scripts that wait for that. An endless page is followed only as far as it reached. */
export async function scrollThrough(_kept: Kept, screens: number): Promise<void> {
  const start = scrollY;
  const end = Math.min(document.documentElement.scrollHeight, screens * innerHeight);
  for (let top = innerHeight; top < end; top += innerHeight) {
    scrollTo({ top, behavior: 'instant' });
    await new Promise(requestAnimationFrame);
    await new Promise((done) => setTimeout(done));
  }
  scrollTo({ top: start, behavior: 'instant' });
}
