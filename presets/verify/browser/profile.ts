import type { Browser, Page, Request } from 'playwright-core';
import { CLOCK, makeRepeatable } from './in-page/clock';
import { Tab } from './tab';

/** A request that takes longer is a stream or a long poll. */
export const REQUEST_MS = 10_000;

/** A tab with cookies and storage of its own. */
export class Profile {
  /** What the tab last asked for as its document. The status is 0 until an answer comes. */
  answer = { url: '', status: 0, type: '' };
  readonly #pending = new Map<Request, number>();
  #hasEnded = false;
  #script?: { identifier: string };

  private constructor(
    readonly tab: Tab,
    readonly origin: string,
  ) {
    const { page } = tab;
    const isDocument = (request: Request): boolean =>
      request.isNavigationRequest() && request.frame() === page.mainFrame();
    const end = (request: Request): void =>
      void (this.#hasEnded = this.#pending.delete(request) || this.#hasEnded);
    page.on('requestfinished', end).on('requestfailed', end);
    page.on('request', (request) => {
      if (isDocument(request)) this.answer = { url: request.url(), status: 0, type: '' };
      if (!['eventsource', 'media', 'ping'].includes(request.resourceType()))
        this.#pending.set(request, Date.now());
    });
    page.on('response', (response) => {
      const type = response.headers()['content-type'] ?? 'html';
      if (isDocument(response.request()))
        this.answer = { url: response.url(), status: response.status(), type };
    });
  }

  static async open(browser: Browser, origin: string): Promise<Profile> {
    const context = await browser.newContext({
      baseURL: origin,
      // A record from one machine must hold on another.
      locale: 'en-US',
      timezoneId: 'UTC',
      serviceWorkers: 'block',
      acceptDownloads: false,
    });
    return new Profile(await Tab.of(await context.newPage()), origin);
  }

  get page(): Page {
    return this.tab.page;
  }

  /** Makes it as new, so that no page depends on those before it. */
  async forget(): Promise<void> {
    await this.tab.run(() => sessionStorage.clear());
    await this.page.context().clearCookies();
    const storageTypes = 'local_storage,indexeddb,cache_storage';
    await this.tab.session.send('Storage.clearDataForOrigin', { origin: this.origin, storageTypes });
  }

  /** Ends when the answer begins. */
  async goTo(route: string, time: number, seed: number): Promise<void> {
    const { session } = this.tab;
    // From a page that differs only in its hash, nothing would load. A blank page costs a new process.
    if (route.includes('#')) await this.page.goto('about:blank');
    if (this.#script) await session.send('Page.removeScriptToEvaluateOnNewDocument', this.#script);
    const source = `(${makeRepeatable})(...${JSON.stringify([CLOCK, time, seed])})`;
    this.#script = await session.send('Page.addScriptToEvaluateOnNewDocument', { source });
    this.#pending.clear();
    this.answer = { url: this.origin + route, status: 0, type: '' };
    await this.page.goto(this.answer.url, { waitUntil: 'commit', timeout: 60_000 });
  }

  advanceClock(limit: number): Promise<boolean> {
    return this.#askClock(`advance(${limit})`);
  }

  watchesSight(): Promise<boolean> {
    return this.#askClock('watchesSight');
  }

  /** Whether a request was under way at any time since this was last asked. */
  wasBusy(): boolean {
    const wasBusy =
      this.#hasEnded || [...this.#pending.values()].some((time) => Date.now() - time < REQUEST_MS);
    this.#hasEnded = false;
    return wasBusy;
  }

  close(): Promise<void> {
    const context = this.page.context();
    // A user's mock that is still at work would throw.
    for (const each of [this.page, context]) each.unrouteAll({ behavior: 'ignoreErrors' }).catch(() => {});
    return context.close();
  }

  async #askClock(member: string): Promise<boolean> {
    const expression = `${CLOCK}.${member}`;
    const { result } = await this.tab.session.send('Runtime.evaluate', { expression, awaitPromise: true });
    return result.value === true;
  }
}
