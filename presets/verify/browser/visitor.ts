import { setTimeout as delay } from 'node:timers/promises';
import type { Browser, Page } from 'playwright-core';
import { messageOf, StyleError } from '../../core/base/errors';
import { findUnstable } from '../compare/noise';
import { type Look, STATES, type View, VIEWS } from '../look';
import type { Assets } from './assets';
import { capture, takePicture } from './capture';
import { listLinks } from './in-page/elements';
import { Profile } from './profile';
import { checkAnswer, checkShown, RouteError } from './route-errors';
import { settle } from './settle';

const PATIENCE_MS = 180_000;
const REDIRECTS = 5;
const FAULTS = 10;

/**
 * Every build's first load has the same random numbers. The second has others, to show what depends on them.
 * It is read only at rest, and gets no picture.
 */
const SEEDS = { first: 1_234_567_891, second: 987_654_321 };
type Load = keyof typeof SEEDS;

interface Loaded {
  look: Look;
  links: string[];
}

export interface VisitOptions {
  origin: string;
  time: number;
  online: boolean;
  setup?: (page: Page) => Promise<void>;
}

/** Loads routes, each in all views. */
export class Visitor {
  /** The addresses on other origins that pages asked for. */
  readonly blocked = new Set<string>();
  /** Why a page may not be whole: its own sheets and scripts that did not load, and what its scripts threw. */
  readonly faults = new Set<string>();
  readonly #idle = new Set<Profile>();
  readonly #digests: Record<Load, Assets['digests']> = { first: new Map(), second: new Map() };

  constructor(
    readonly browser: Browser,
    readonly options: VisitOptions,
  ) {}

  async visit(route: string): Promise<{ looks: Look[]; links: string[] }> {
    const all = [
      ...(await this.#loadAll(route, VIEWS.slice(0, 2), 'first')),
      ...(await this.#loadAll(route, VIEWS.slice(2), 'first')),
    ];
    return { looks: all.map(({ look }) => look), links: all.flatMap(({ links }) => links) };
  }

  /** Loads a route again, and gives the keys of what then differs from `looks`. */
  async findUnstable(route: string, looks: Look[]): Promise<string[]> {
    const among = async (...indexes: number[]): Promise<string[]> => {
      const first = indexes.map((index) => looks[index] as Look);
      const second = await this.#loadAll(
        route,
        first.map(({ view }) => view),
        'second',
      );
      return findUnstable(
        first,
        second.map(({ look }) => look),
      );
    };
    // These two have each width and each scheme. Most pages are steady, and need no more.
    const keys = await among(0, 3);
    return keys.length === 0 ? keys : [...new Set([...keys, ...(await among(1, 2))])];
  }

  /** Frees the memory of the tabs. */
  async closeTabs(): Promise<void> {
    for (const profile of this.#idle) await profile.close();
    this.#idle.clear();
  }

  /** It takes two views, since more tabs would take more memory, and two keep two cores busy. */
  async #loadAll(route: string, views: View[], load: Load): Promise<Loaded[]> {
    const loads = views.map((view) => this.#load(route, view, load));
    // No load may go on after another has failed.
    await Promise.allSettled(loads);
    return Promise.all(loads);
  }

  async #load(route: string, view: View, load: Load): Promise<Loaded> {
    const { setup } = this.options;
    const profile = await this.#takeProfile();
    const waiting = new AbortController();
    const tooLate = async (): Promise<never> => {
      await delay(PATIENCE_MS, undefined, { signal: waiting.signal });
      throw new RouteError(
        route,
        `was not read in ${PATIENCE_MS / 1000} s`,
        'See whether it hangs in a browser.',
      );
    };
    const read = async (): Promise<Loaded> => {
      await profile.tab.show(view);
      await setup?.(profile.page);
      const loaded = await this.#read(profile, route, view, load);
      // What a user's setup has done cannot be undone, and a link may have logged out.
      if (!setup) await profile.forget().then(() => this.#idle.add(profile));
      return loaded;
    };
    try {
      return await Promise.race([read(), tooLate()]);
    } finally {
      waiting.abort();
      if (!this.#idle.has(profile)) await profile.close();
    }
  }

  async #read(profile: Profile, route: string, view: View, load: Load): Promise<Loaded> {
    const { tab } = profile;
    const { time, online } = this.options;
    // Other numbers in each view give a rare outcome more chances to show.
    const seed = SEEDS[load] * (VIEWS.indexOf(view) + 1);
    await profile.goTo(route, time, seed).catch((error: unknown) => {
      const reason = /net::\w+|Timeout \w+/.exec(messageOf(error))?.[0] ?? messageOf(error).split('\n')[0];
      checkAnswer(profile, route, reason);
    });
    for (let redirects = 0; redirects <= REDIRECTS; redirects++) {
      const id = await tab.documentId();
      try {
        await settle(profile);
        checkAnswer(profile, route);
        const assets = { online, digests: this.#digests[load] };
        const look = await capture(tab, view, load === 'first' ? STATES : ['rest'], assets);
        checkShown(look, route);
        const links = await tab.run(listLinks);
        if (load === 'first') look.picture = await takePicture(tab, view);
        if ((await tab.documentId()) === id) return { look, links };
      } catch (error) {
        // A script may have sent the page elsewhere. The event for that can come after the error.
        if (!(error instanceof StyleError)) await tab.page.waitForTimeout(500);
        if ((await tab.documentId()) === id) throw error;
      }
    }
    throw new RouteError(route, 'keeps reloading', 'Mock what makes it do so with --setup.');
  }

  async #takeProfile(): Promise<Profile> {
    const [idle] = this.#idle;
    if (idle) return (this.#idle.delete(idle), idle);
    const profile = await Profile.open(this.browser, this.options.origin);
    this.#noteFailures(profile.page);
    return profile;
  }

  #noteFailures(page: Page): void {
    const { origin, online } = this.options;
    const note = (address: string, type: string): void => {
      const url = new URL(address.replace(/^ws/, 'http'));
      if (!/^http/.test(url.protocol)) return;
      if (url.origin !== origin && !online) this.blocked.add(address.replace(/[?#].*/, ''));
      else if (/^(stylesheet|script)$/.test(type))
        this.faults.add(`${url.href.replace(origin, '')} did not load.`);
    };
    // An app that crashes in both builds would otherwise pass without a word.
    page.on('pageerror', ({ message }) => {
      if (this.faults.size < FAULTS)
        this.faults.add(`A script threw: ${message.split('\n')[0]?.slice(0, 200)}`);
    });
    page.on('websocket', (socket) => socket.on('socketerror', () => note(socket.url(), 'socket')));
    page.on('requestfailed', (request) => {
      if (request.failure()?.errorText !== 'net::ERR_ABORTED') note(request.url(), request.resourceType());
    });
    page.on('response', (response) => {
      if (response.status() >= 400) note(response.url(), response.request().resourceType());
    });
  }
}
