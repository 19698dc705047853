// The apps in apps/, as a user gets them.
import fs from 'node:fs';
import { copySample } from '../scripts/lib/package.mjs';
import { expect, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';

const CLI = 'scoped-style-presets/dist/cli/index.js';

const SAMPLES = {
  next: {
    host: 'turbopack',
    jest: ['jest/bin/jest.js'],
    again: { host: 'turbopack', env: { MARKET: 'jp' }, styles: [['h1', 'font-family', /Mincho/]] },
    styles: [
      ['button', 'background-color', 'rgb(31, 111, 80)'],
      ['article', 'border-radius', '16px'],
      ['h1', 'font-family', 'Georgia, serif'],
    ],
  },
  'next-pages': {
    again: { host: 'next-webpack' },
    host: 'turbopack',
    styles: [
      ['h1', 'font-size', '44px'],
      ['h2', 'font-size', '13px'],
    ],
  },
  cra: {
    host: 'cra',
    jest: ['@craco/craco/dist/bin/craco.js', 'test', '--watchAll=false'],
    styles: [
      ['h1', 'color', 'rgb(108, 74, 182)'],
      ['label', 'text-decoration-line', 'line-through'],
    ],
  },
  vite: {
    host: 'vite',
    styles: [
      ['button', 'background-color', 'rgb(11, 114, 133)'],
      ['button + button', 'background-color', 'rgb(217, 72, 15)'],
    ],
  },
  umi: {
    host: 'umi',
    styles: [
      ['main', 'max-width', '480px'],
      ['section:last-child div div', 'background-color', 'rgb(232, 89, 12)'],
    ],
  },
};

for (const [name, { host, jest, styles, again }] of Object.entries(SAMPLES)) {
  test(`the ${name} sample builds, renders, and passes its checks`, async ({
    createApp,
    page,
    pageErrors,
  }, info) => {
    const expectStyles = (list) =>
      Promise.all(
        list.map(([selector, ...style]) => expect(page.locator(selector).first()).toHaveCSS(...style)),
      );
    const app = createApp(HOSTS[host], name);
    copySample(name, app.folder);
    // It uses the install above it.
    fs.rmSync(app.at('package-lock.json'));

    await page.goto(await app.start('production', { CI: 'true' }));
    await expectStyles(styles);
    await page.screenshot({ path: info.outputPath(`${name}.png`) });
    expect(pageErrors).toEqual([]);

    expect(await app.run([CLI, 'check'])).toEqual({ status: 0, output: '0 errors, 0 warnings.\n' });
    if (jest) expect(await app.run(jest)).toEqual({ status: 0, output: expect.stringContaining('1 passed') });
    if (!again) return;

    await page.goto('about:blank');
    await app.stop();
    app.host = HOSTS[again.host];
    await page.goto(await app.start('production', again.env));
    await expectStyles(again.styles ?? styles);
  });
}
