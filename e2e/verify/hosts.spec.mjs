// With no target, verify builds and serves the app as its host would.
import fs from 'node:fs';
import path from 'node:path';
import { copySample } from '../../scripts/lib/package.mjs';
import { checkout } from '../../scripts/lib/run.mjs';
import { expect, test } from '../support/fixtures.mjs';
import { HOSTS } from '../support/hosts.mjs';
import { compare, processesIn, save, startVerify } from '../support/verify.mjs';

/** It shows another element on a route that only the client knows. */
const ROUTED = `import { useEffect, useState } from 'react';
  import './a.module.less';
  export default function App() {
    const [route, setRoute] = useState('');
    useEffect(() => setRoute(window.location.pathname), []);
    return route.includes('legacy') ? <p id="inner" className="inner">inner</p> : <a href={route.replace(/\\/?$/, '/legacy')}>more</a>;
  }`;

const nextConfig = (config) => ({
  'next.config.mjs': `import { withScopedStyles } from 'scoped-style-presets/next'; export default withScopedStyles(${config});`,
});

/** Each has a host, its script, the route that is to differ, and what else the app has. */
const APPS = {
  turbopack: ['turbopack', 'next build', '/legacy'],
  'next-webpack, with a base path, a folder of its own and a redirect': [
    'next-webpack',
    'next build --webpack',
    '/shop/legacy',
    {
      ...nextConfig("{ basePath: '/shop', distDir: 'built' }"),
      'proxy.js': `import { NextResponse } from 'next/server';
        export const config = { matcher: '/' };
        export default (request) => request.nextUrl.search ? undefined : NextResponse.redirect(new URL('/shop?in', request.url));`,
    },
  ],
  "Next's export": ['turbopack', 'next build', '/legacy', nextConfig("{ output: 'export' }")],
  cra: ['cra', 'craco build', '/legacy'],
  umi: ['umi', 'umi build', '/legacy', { 'src/pages/legacy.jsx': "export { default } from './index';" }],
  utoopack: [
    'utoopack',
    'umi build',
    '/legacy',
    { 'src/pages/legacy.jsx': "export { default } from './index';" },
  ],
  'webpack, which leaves an unchanged page as it is': ['webpack', 'webpack --mode production', '/legacy'],
  vite: ['vite', 'vite build --base /shop/ --outDir www', '/shop/legacy'],
  rsbuild: ['rsbuild', 'rsbuild build', '/legacy'],
};

for (const [title, [host, build, route, files = {}]] of Object.entries(APPS)) {
  test(`verify builds and serves an app on ${title}`, async ({ createApp }) => {
    const app = createApp(HOSTS[host], 'verify').withCase();
    app.write({
      'package.json': JSON.stringify({ ...JSON.parse(app.read('package.json')), scripts: { build } }),
      'src/App.jsx': `'use client';\n${ROUTED}`,
      'src/a.module.less': '.inner { order: 1 }',
      ...files,
    });
    // As a user has it: the packed package, and Playwright beside it.
    fs.mkdirSync(app.at('node_modules'), { recursive: true });
    fs.symlinkSync(
      path.join(checkout, 'node_modules/playwright-core'),
      app.at('node_modules/playwright-core'),
    );
    const cli = path.join(app.modules, 'scoped-style-presets/dist/cli/index.js');
    const run = (...args) => startVerify(app.folder, [...args, '--pages', '2'], {}, cli).result;

    expect(await run('--save')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^Building with "npm run build"\nServing .*\nReading \//),
      stdout: expect.not.stringContaining('did not load'),
    });
    app.write({ 'src/a.module.less': ['1', '2'], 'scoped-styles.config.json': '{ "shortNames": true }' });
    const { status, stdout, stderr } = await run('--json');
    expect(status, stderr).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject([
      { route, element: 'p#inner', property: 'order', before: '1', after: '2' },
    ]);
    await expect.poll(() => processesIn(app.folder), { timeout: 5000 }).toEqual([]);
  });
}

/** The host of each sample, its config, and the edits that turn `shortNames` off and on. */
const SAMPLES = {
  next: ['turbopack', 'scoped-styles.config.ts', 'shortNames: true,', ''],
  'next-pages': ['turbopack', 'scoped-styles.config.js', '', 'module.exports = {'],
  cra: ['cra', 'scoped-styles.config.js', '', 'module.exports = {'],
  umi: ['umi', 'scoped-styles.config.json', '"shortNames": true,', ''],
};

for (const [name, [host, config, option, opening]] of Object.entries(SAMPLES)) {
  test(`verify finds no difference when the ${name} sample gets short names, five times running`, async ({
    createApp,
  }) => {
    const app = createApp(HOSTS[host], name);
    copySample(name, app.folder);
    fs.rmSync(app.at('package-lock.json'));
    if (option) app.write({ [config]: [option, ''] });
    await save(app.folder);
    const css = app.built('.css').join();
    if (option) copySample(name, app.folder);
    else app.write({ [config]: [opening, `${opening} shortNames: true,`] });
    app.write({ 'package-lock.json': null });
    for (let time = 0; time < 5; time++) expect(await compare(app.folder)).toEqual([]);
    expect(app.built('.css').join().length).toBeLessThan(css.length);
  });
}
