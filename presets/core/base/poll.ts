const POLL_MS = 500;
/** Polling takes at most one part in this many of the time. */
const POLL_SHARE = 50;

/** Calls `check` again and again while a dev server runs. Gives the function that stops it. */
export function poll(check: () => void): () => void {
  let timer: NodeJS.Timeout;
  const next = (): void => {
    const start = performance.now();
    try {
      check();
    } catch {
      // A broken file is for the loaders to report.
    }
    timer = setTimeout(next, Math.max(POLL_MS, (performance.now() - start) * POLL_SHARE)).unref();
  };
  timer = setTimeout(next, POLL_MS).unref();
  return () => clearTimeout(timer);
}
