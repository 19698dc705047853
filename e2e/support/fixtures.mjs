import fs from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { App } from './app.mjs';

export { expect };

/** Marks a test as part of `npm test`. The others run in `npm run test:all`. */
export const QUICK = { tag: '@quick' };

export const test = base.extend({
  /** Makes apps, stops them afterwards, and prints their logs only on failure. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async createApp({}, use, info) {
    const apps = [];
    await use((host, name = 'app') => apps[apps.push(new App(host, name)) - 1]);
    for (const app of apps) {
      await app.stop();
      if (info.status === 'passed') fs.rmSync(app.folder, { recursive: true, force: true });
      else console.log(`--- ${app.folder}\n${app.log.slice(-6000)}`);
    }
  },

  /** The errors that pages have logged or thrown, hydration errors among them. */
  async pageErrors({ page }, use) {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => {
      if (message.type() === 'error' && !message.location().url.endsWith('/favicon.ico'))
        errors.push(`${message.text()} ${message.location().url}`);
    });
    await use(errors);
  },
});

/** Runs in the page. Beside CSS properties it reads `class`, `text`, `attribute:name` and `image`. */
async function readPage(wanted) {
  const readImage = async (element) => {
    const url = /url\("(.*)"\)/.exec(getComputedStyle(element).backgroundImage)?.[1];
    const image = Object.assign(new Image(), { src: url });
    return image.decode().then(
      () => image.naturalWidth,
      () => `cannot load ${url}`,
    );
  };
  const readOne = (element, key) => {
    if (key === 'class') return element.getAttribute('class');
    if (key === 'text') return element.textContent;
    if (key === 'image') return readImage(element);
    if (key.startsWith('attribute:')) return element.getAttribute(key.slice(10));
    return getComputedStyle(element, key === 'content' ? '::before' : null).getPropertyValue(key);
  };
  const found = {};
  for (const [id, keys] of wanted) {
    const element = document.getElementById(id);
    found[id] =
      element &&
      Object.fromEntries(await Promise.all(keys.map(async (key) => [key, await readOne(element, key)])));
  }
  return found;
}

/** Waits until elements, by id, have these values. A bare number stands for the `order` property. */
export async function expectPage(page, expected, message) {
  const entries = Object.entries(expected).map(([id, value]) => [
    id,
    typeof value === 'number' ? { order: String(value) } : value,
  ]);
  const wanted = entries.map(([id, values]) => [id, Object.keys(values)]);
  const matcher = (value) => (value instanceof RegExp ? expect.stringMatching(value) : value);
  const values = entries.map(([id, each]) => [
    id,
    Object.fromEntries(Object.entries(each).map(([key, value]) => [key, matcher(value)])),
  ]);
  // A dev server may reload the page in the middle of a reading.
  await expect
    .poll(() => page.evaluate(readPage, wanted).catch(String), { message })
    .toEqual(Object.fromEntries(values));
}

/** Opens a page, and waits until React has taken it over. */
export async function open(page, url) {
  await page.goto(url, { timeout: 120_000 });
  await page.waitForSelector('html[data-ready]', { state: 'attached', timeout: 60_000 });
}

/** A page that is still reloading has no connection to its dev server, and would miss the next edit. */
export async function settle(page, app) {
  let requests = 0;
  const count = () => requests++;
  page.on('request', count);
  for (let last; last !== `${requests} ${app.log.length}`;) {
    last = `${requests} ${app.log.length}`;
    await page.waitForTimeout(700);
  }
  page.off('request', count);
  await page.waitForLoadState();
}
