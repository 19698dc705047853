/** The name under which a page has its `Clock`. */
export const CLOCK = 'scopedStylesClock';

export interface Clock {
  /** Runs the next batch of timers, or gives `false` if none is due by `limit`, in milliseconds from the start. */
  advance(limit: number): Promise<boolean>;
  /** Whether a script waits for something to be scrolled into sight. */
  watchesSight: boolean;
}

/**
 * Unlike the rest of this folder, this runs in the page's own world, before its scripts. It gives the page a clock that
 * stands at `start` until it is moved, and seeds its random numbers. So each load shows the same date, the same slide of a
 * carousel and the same frame of a script's animation, however fast the machine is.
 *
 * Playwright's clock cannot go back to its start for the next load, and a new profile for each load takes half a second.
 */
export function makeRepeatable(name: string, start: number, seed: number): void {
  if (window !== top) return;
  Math.random = () => (seed = (seed * 48_271) % 0x7fff_ffff) / 0x7fff_ffff;
  // What a page stored as it left would reach the next one.
  for (const type of ['beforeunload', 'pagehide', 'visibilitychange', 'unload'])
    addEventListener(type, (event) => event.stopImmediatePropagation(), true);

  const FRAME_MS = 16;
  const timers = new Map<number, { due: number; every?: number; run(): unknown }>();
  let [elapsed, drift, lastId] = [0, 0, 0];
  // Each look at the clock moves it a little, or a loop that waits for it would never end.
  const now = (): number => elapsed + Math.floor((drift += 0.001));
  const add = (delay: unknown, run: () => unknown, repeats = false): number => {
    const wait = Math.max(Number(delay) || 0, 4);
    timers.set(++lastId, { due: elapsed + wait, every: repeats ? wait : undefined, run });
    return lastId;
  };
  const timer =
    (repeats: boolean) =>
    (work: unknown, delay: unknown, ...args: unknown[]): number =>
      add(delay, () => (typeof work === 'function' ? work(...args) : window.eval(String(work))), repeats);
  const cancel = (id: unknown): void => void timers.delete(Number(id));

  Date.now = () => start + now();
  performance.now = now;
  Object.assign(window, {
    Date: new Proxy(Date, {
      construct: (real, args, target) =>
        Reflect.construct(real, args.length > 0 ? args : [Date.now()], target),
      apply: () => String(new Date()),
    }),
    setTimeout: timer(false),
    setInterval: timer(true),
    requestAnimationFrame: (work: FrameRequestCallback) =>
      add(FRAME_MS - (elapsed % FRAME_MS), () => work(elapsed)),
    requestIdleCallback: (work: IdleRequestCallback) =>
      add(0, () => work({ didTimeout: true, timeRemaining: () => 50 })),
    clearTimeout: cancel,
    clearInterval: cancel,
    cancelAnimationFrame: cancel,
    cancelIdleCallback: cancel,
  });

  // Timers run in one task, so that no frame and no answer from the network comes between two of them by chance.
  const advance = async (limit: number): Promise<boolean> => {
    for (let [end, hasRun] = [limit, false]; ; hasRun = true) {
      let [id, due] = [0, end + 1];
      for (const [key, each] of timers) if (each.due < due) [id, due] = [key, each.due];
      const next = timers.get(id);
      if (!next && hasRun) return true;
      [elapsed, drift] = [Math.min(due, end), 0];
      if (!next) return false;
      // Each batch is longer than the last, so a page that animates all the time needs few.
      if (!hasRun) end = Math.min(limit, Math.floor(due * 1.4));
      if (next.every) next.due += next.every;
      else timers.delete(id);
      try {
        next.run();
      } catch (error) {
        reportError(error);
      }
      await Promise.resolve();
    }
  };
  const clock: Clock = { advance, watchesSight: false };
  window.IntersectionObserver = new Proxy(IntersectionObserver, {
    construct: (real, args, target) => ((clock.watchesSight = true), Reflect.construct(real, args, target)),
  });
  Object.defineProperty(window, name, { value: clock });
}
