// Runs each folder of e2e/cases on each host, in dev and in production.
import fs from 'node:fs';
import path from 'node:path';
import { expect, expectPage, open, QUICK, settle, test } from './support/fixtures.mjs';
import { FRAMEWORKS, HOSTS, PAGES_ONLY } from './support/hosts.mjs';
import { expectSameLook } from './support/verify.mjs';

const CASES = fs.readdirSync(path.join(import.meta.dirname, 'cases'));
const REBUILT = ['short-names'];
const BUILT_ONCE = CASES.filter((name) => !REBUILT.includes(name));

/** The cases that `npm test` builds once, builds again with a warm cache, or serves in dev. */
const QUICK_RUNS = {
  vite: { build: BUILT_ONCE, rebuilds: REBUILT, dev: CASES },
  rsbuild: { build: BUILT_ONCE, rebuilds: REBUILT },
  turbopack: { build: ['languages', 'names'] },
  webpack: { build: ['languages'] },
  'next-webpack': { build: ['languages'] },
  cra: { build: ['languages'] },
  umi: { build: ['languages'] },
  utoopack: { build: ['names'] },
};

for (const name of CASES) {
  const { default: spec } = await import(`./cases/${name}/case.mjs`);
  for (const [hostName, host] of Object.entries({
    ...HOSTS,
    ...FRAMEWORKS,
    ...(spec.pagesOnly && PAGES_ONLY),
  })) {
    const prepare = async (createApp) => {
      const app = createApp(host, name)
        .withCase(name)
        .write(spec.files ?? {});
      if (spec.command)
        expect(await app.run(['scoped-style-presets/dist/cli/index.js', ...spec.command])).toMatchObject({
          status: 0,
        });
      return app;
    };
    const isQuick = (run) => QUICK_RUNS[hostName]?.[run]?.includes(name);

    test(
      `${name}: ${hostName}, dev`,
      isQuick('dev') ? QUICK : {},
      async ({ createApp, page, pageErrors }) => {
        const app = await prepare(createApp);
        const url = await app.dev();
        await visitAll(page, url, host, spec.expected);
        expect(pageErrors).toEqual([]);
        checkLog(app.log, spec.warnsOnce);
        let wasBroken = false;
        for (const { title, files, expected, error } of spec.edits ?? []) {
          await settle(page, app);
          const logged = app.write(files).log.length;
          const errorText = () => (host.showsErrorsInLog ? app.log.slice(logged) : overlayText(page));
          if (wasBroken && host.keepsBrokenUpdate) {
            await settle(page, app);
            await page.reload();
          }
          wasBroken = Boolean(error);
          if (error) await expect.poll(errorText, { message: title }).toMatch(error);
          else await expectPage(page, expected, title);
        }
      },
    );

    const inProduction =
      (rebuilds) =>
      async ({ createApp, page, pageErrors }) => {
        const app = await prepare(createApp);
        const url = await app.start('production');
        await visitAll(page, url, host, spec.expected);
        checkLog(app.log, spec.buildWarnsOnce ?? spec.warnsOnce);
        const css = app.built('.css').join('\n');
        expect(css + app.built('.js').join('\n')).not.toContain(app.folder);
        if (spec.looksLike) {
          const other = createApp(host, name).withCase(name).write(spec.looksLike);
          await expectSameLook(url, await other.start('production'));
        }
        let expected = spec.expected;
        for (const rebuild of rebuilds) {
          await page.goto('about:blank');
          await app.stop();
          app.write(rebuild.files);
          expected = { ...expected, ...rebuild.expected };
          await visitAll(page, await app.start('production', rebuild.env), host, expected);
        }
        expect(pageErrors).toEqual([]);
      };
    if (isQuick('build')) test(`${name}: ${hostName}, one production build`, QUICK, inProduction([]));
    test(
      `${name}: ${hostName}, production and warm rebuilds`,
      isQuick('rebuilds') ? QUICK : {},
      inProduction(spec.rebuilds),
    );
  }
}

/** Ends on the first route, where the edits are watched. */
async function visitAll(page, url, { routes = ['/'], linkedFrom }, expected) {
  for (const route of routes.toReversed()) {
    await open(page, url + route);
    await expectPage(page, expected, `loading ${route}`);
  }
  if (!linkedFrom) return;
  await open(page, url + linkedFrom);
  await page.click('#link');
  await expectPage(page, expected, 'after client navigation');
}

function checkLog(log, warnsOnce) {
  expect(log).not.toMatch(/built-in css support is being disabled/i);
  expect(log.match(/\[scoped-styles\].*/g) ?? []).toEqual(
    warnsOnce ? [expect.stringMatching(warnsOnce)] : [],
  );
}

/** Hosts show their overlay in a frame or in a shadow root. */
async function overlayText(page) {
  const read = () => {
    const roots = [...document.querySelectorAll('*')].flatMap((element) => element.shadowRoot ?? []);
    const parts = roots.flatMap((root) => [...root.children].filter(({ tagName }) => tagName !== 'STYLE'));
    return [document.body?.innerText, ...parts.map((part) => part.textContent)].join('\n');
  };
  const texts = await Promise.all(page.frames().map((frame) => frame.evaluate(read).catch(() => '')));
  return texts.join('\n');
}
