// The section that edits a sheet under each host's dev server.
import { setTimeout as delay } from 'node:timers/promises';
import { findChromium } from '../../scripts/lib/chromium.mjs';
import { createApp, hosts } from './apps.mjs';
import { folderOf, sheet } from './generate.mjs';
import { interleave, report } from './measure.mjs';

export async function dev() {
  const { chromium } = await import('@playwright/test');
  const browser = await chromium.launch({
    executablePath: await findChromium(),
    args: ['--disable-background-networking'],
  });
  for (const name of hosts(['turbopack', 'next-webpack', 'cra', 'umi', 'webpack'])) {
    const apps = { bare: createApp(name, { bare: true }), ours: createApp(name) };
    const edits = {};
    for (const [key, app] of Object.entries(apps)) edits[key] = await editor(app, await browser.newPage());
    await interleave(edits, 2);
    const result = await interleave(edits, 15);
    report(`${name}, dev edit`, result.ours.ms, result.bare.ms, 'ms');
    for (const context of browser.contexts()) await context.close();
    for (const app of Object.values(apps)) await app.stop();
  }
  await browser.close();
}

/** Gives a function that edits a sheet and times how long the page takes to show it. */
async function editor(app, page) {
  await page.goto(await app.dev(), { timeout: 300_000 });
  await page.waitForSelector('html[data-ready]', { state: 'attached', timeout: 300_000 });
  let order = 0;
  return async () => {
    await delay(2000);
    const start = performance.now();
    app.write({ [`${folderOf(1)}/c1.module.css`]: `${sheet(1)}.root { order: ${++order} }` });
    const isShown = (value) =>
      document.getElementById('c1') &&
      getComputedStyle(document.getElementById('c1')).order === String(value);
    await page.waitForFunction(isShown, order, { polling: 10, timeout: 120_000 });
    return { ms: performance.now() - start };
  };
}
