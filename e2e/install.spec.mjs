// The ways in which the package reaches a user. Each makes an install of its own.
import fs from 'node:fs';
import path from 'node:path';
import { tarball } from '../scripts/lib/package.mjs';
import { checkout, readManifest } from '../scripts/lib/run.mjs';
import { filesIn, snippetsOf } from '../test/snippets.cjs';
import { App } from './support/app.mjs';
import { expect, expectPage, QUICK } from './support/fixtures.mjs';
import { copyCheckout, quietly, test } from './support/folders.mjs';
import { HOSTS } from './support/hosts.mjs';

const README = path.join(checkout, 'README.md');
const HEAVY = ['webpack', 'less', 'sass', 'sass-embedded', 'stylus'];
const { dependencies } = readManifest(path.join(checkout, 'apps/next'));

const createApp = (folder, host = {}) => new App(host, 'app', path.join(folder, 'app'));
const npmInstall = (app, ...args) =>
  quietly(app.folder, 'npm', 'install', '--prefer-offline', '--no-audit', ...args);

/** The name and version of each package that npm has put into an app. */
function installedIn(app) {
  const { packages } = JSON.parse(app.read('node_modules/.package-lock.json'));
  return Object.entries(packages).map(([folder, { version }]) => [
    folder.split('node_modules/').at(-1),
    version,
  ]);
}

/** Loads each entry point both ways, and gives what compiling a sheet of each language says. */
function compileEachLanguage(app) {
  app.write({
    'a.less': '',
    'a.scss': '',
    'a.styl': '',
    'main.mjs': `import { createRequire } from 'node:module';
      import { compile } from 'scoped-style-presets';
      const entries = { next: 'withScopedStyles', webpack: 'withScopedStyles', jest: 'withScopedStyles', chain: 'applyScopedStyles', vite: 'scopedStyles', rsbuild: 'pluginScopedStyles', runtime: 'stylesOf', register: 'register', craco: 'default', umi: 'default', babel: 'default', eslint: 'default' };
      for (const [entry, name] of Object.entries(entries)) {
        const request = 'scoped-style-presets/' + entry;
        const required = createRequire(import.meta.url)(request);
        if (!(await import(request))[name] || !(name === 'default' ? required : required[name])) console.log('lacks', entry);
      }
      for (const file of ['a.less', 'a.scss', 'a.styl']) await compile(file).catch((error) => console.log(error.message));`,
  });
  return quietly(app.folder, 'node', 'main.mjs');
}

const missing = (file, name) =>
  `[scoped-styles] ${file}: this sheet needs the "${name}" package. Install it: npm install --save-dev ${name}\n`;
const ALL_MISSING = missing('a.less', 'less') + missing('a.scss', 'sass') + missing('a.styl', 'stylus');

test(
  'alone it brings at most 60 packages and 25 MB, names a missing compiler, and has whole types',
  QUICK,
  ({ folder }) => {
    const app = createApp(folder);
    npmInstall(app, tarball);
    const names = installedIn(app).map(([name]) => name);
    expect(names.length).toBeLessThanOrEqual(60);
    expect(names.filter((name) => HEAVY.includes(name) || name.endsWith('-loader'))).toEqual([]);
    // npm would raise the app's own copy of any other peer, even an optional one.
    const { 'node_modules/scoped-style-presets': _own, ...others } = JSON.parse(
      app.read('node_modules/.package-lock.json'),
    ).packages;
    const peers = Object.values(others).flatMap((each) => Object.keys(each.peerDependencies ?? {}));
    expect(peers.filter((name) => !names.includes(name))).toEqual([]);
    const files = fs.readdirSync(app.modules, { recursive: true });
    const bytes = files.reduce((sum, file) => sum + fs.lstatSync(path.join(app.modules, file)).size, 0);
    expect(bytes).toBeLessThanOrEqual(25e6);
    expect(compileEachLanguage(app)).toBe(ALL_MISSING);

    // Only /webpack and /craco may need webpack's types, since their hosts bring it.
    const entries = [
      '',
      '/next',
      '/umi',
      '/chain',
      '/vite',
      '/rsbuild',
      '/jest',
      '/register',
      '/babel',
      '/eslint',
      '/runtime',
    ];
    app.write({ 'main.ts': entries.map((entry) => `import 'scoped-style-presets${entry}';`).join('\n') });
    const tools = path.join(checkout, 'node_modules');
    const flags = [
      '--noEmit',
      '--module',
      'node20',
      '--lib',
      'es2023',
      '--types',
      'node',
      '--typeRoots',
      `${tools}/@types`,
    ];
    expect(quietly(app.folder, 'node', `${tools}/typescript/bin/tsc`, ...flags, 'main.ts')).toBe('');
  },
);

test('it installs beside old compilers, raises none, and says so when a sheet needs a later one', async ({
  folder,
  page,
}) => {
  const app = createApp(folder, HOSTS.turbopack);
  const old = { less: '2.7.3', sass: '1.65.1', stylus: '0.52.4' };
  // npm saves each as a range, which would let it raise Sass.
  npmInstall(app, ...Object.entries({ ...dependencies, ...old }).map((entry) => entry.join('@')));
  npmInstall(app, tarball);
  expect(installedIn(app).filter(([name]) => HEAVY.includes(name))).toEqual(Object.entries(old));
  expect(compileEachLanguage(app).split('\n')).toEqual([
    expect.stringContaining('a.less: this needs Less 3.12 or later, and 2.7 was found.'),
    expect.stringContaining('a.scss: this needs Sass 1.75 or later, and 1.65 was found.'),
    expect.stringContaining('a.styl: this needs Stylus 0.54.5 or later, and 0.52.4 was found.'),
    '',
  ]);

  // The host's own Sass builds as it did, until an option needs the preset to compile.
  app.write({
    ...filesIn(README),
    'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
    'a.less': null,
    'a.styl': null,
    'app/card.module.less': null,
    'app/a.module.scss': '.a { order: 1 + 1 }',
    'app/page.jsx': "import s from './a.module.scss'; export default () => <p id='p' className={s.a} />;",
  });
  try {
    await page.goto(await app.start('production'));
    await expectPage(page, { p: 2 });
  } finally {
    await app.stop();
  }
  app.write({ 'scoped-styles.config.json': '{ "shortNames": true }' });
  await expect(app.build()).rejects.toThrow('this needs Sass 1.75 or later, and 1.65 was found.');
});

test('a git install by npm fetches only what the build needs', ({ folder }) => {
  const app = createApp(folder);
  const cache = ['--cache', path.join(folder, 'cache')];
  npmInstall(app, ...cache, `git+file://${copyCheckout(folder)}`);
  const fetched = quietly(app.folder, 'npm', 'cache', 'ls', ...cache).match(
    /(?<=\/)[^/]+(?=\/-\/.*\.tgz$)/gm,
  );
  expect(fetched).toEqual(expect.arrayContaining(['typescript', 'css-loader']));
  expect(fetched.filter((name) => [...HEAVY, 'jest', 'eslint', 'antd'].includes(name))).toEqual([]);
  expect(fetched.length).toBeLessThan(120);
  expect(compileEachLanguage(app)).toBe(ALL_MISSING);
});

test('a git install by pnpm works once it is allowed as the manual says', ({ folder }) => {
  const clone = copyCheckout(folder);
  const url = `git+file://${clone}#${quietly(clone, 'git', 'rev-parse', 'HEAD').trim()}`;
  const allowed = filesIn(path.join(checkout, 'docs/install.md'))['pnpm-workspace.yaml'];
  const app = createApp(folder).write({ 'pnpm-workspace.yaml': allowed.replace(/git\+[^'\s]+/, url) });
  quietly(app.folder, 'pnpm', 'add', url);
  expect(compileEachLanguage(app)).toBe(ALL_MISSING);
});

for (const [manager, add, withoutDev] of [
  ['npm', 'install', ['ci', '--omit=dev']],
  ['pnpm', 'add', ['install', '--prod', '--frozen-lockfile']],
]) {
  test(`the README's install works with ${manager}, and serves without development dependencies`, async ({
    folder,
    page,
  }) => {
    const app = createApp(folder, HOSTS.turbopack).write({
      ...filesIn(README),
      'next.config.mjs': null,
      'package.json': JSON.stringify({ private: true, dependencies }),
      'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
    });
    const steps = snippetsOf(README)
      .join('')
      .match(/(?<=^npm install )[^#\n]+/gm);
    for (const step of steps) {
      const words = step.trim().split(' ');
      quietly(app.folder, manager, add, ...words.map((word) => (word.endsWith('.tgz') ? tarball : word)));
    }
    quietly(
      app.folder,
      manager,
      'exec',
      ...(manager === 'npm' ? ['--'] : []),
      'scoped-styles',
      'init',
      '--force',
    );
    await app.build();
    app.write({ node_modules: null });
    quietly(app.folder, manager, ...withoutDev);
    // npm keeps it, as an optional peer.
    app.write({ 'node_modules/less': null });
    try {
      await page.goto(await app.serve());
      await expect(page.locator('h1')).toHaveCSS('color', 'rgb(0, 102, 103)');
    } finally {
      await app.stop();
    }
  });
}

test('a pnpm monorepo with a linked UI package builds through a symlink, on both bundlers', async ({
  folder,
  page,
  pageErrors,
}) => {
  const repo = new App({}, 'repo', path.join(folder, 'repo')).write({
    'pnpm-workspace.yaml': 'packages: [web, ui]',
    'ui/package.json': JSON.stringify({
      name: 'ui',
      main: 'index.jsx',
      dependencies: { react: dependencies.react },
    }),
    'ui/index.jsx':
      "import './ui.module.less'; import './last.module.styl'; import s from './plain.css'; export default () => <p id='ui' className={`box last ${s.more}`} />;",
    'ui/ui.module.less': '.box { order: @n }',
    'ui/plain.css': '.more { z-index: 3 }',
    'ui/last.module.styl': '.last\n  top $n * 2px',
    'web/package.json': JSON.stringify({
      name: 'web',
      dependencies: {
        ...dependencies,
        less: '4',
        stylus: '0.64',
        ui: 'workspace:*',
        'scoped-style-presets': `file:${tarball}`,
      },
    }),
    'web/next.config.js':
      "module.exports = require('scoped-style-presets/next').withScopedStyles({ transpilePackages: ['ui'] }, { tokens: { n: 2 }, names: '[local]_[hash:4]' });",
    'web/app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
    'web/app/page.jsx': "export { default } from 'ui';",
  });
  quietly(repo.folder, 'pnpm', 'install', '--no-frozen-lockfile', '--ignore-scripts');
  fs.symlinkSync(repo.folder, path.join(folder, 'link'));
  for (const name of ['turbopack', 'next-webpack']) {
    const app = new App(HOSTS[name], name, path.join(folder, 'link/web'));
    try {
      await page.goto(await app.start('production'));
      await expectPage(page, { ui: { order: '2', 'z-index': '3', top: '4px' } });
      expect(pageErrors).toEqual([]);
      await page.goto('about:blank');
    } finally {
      await app.stop();
    }
  }
});

test("under Yarn Plug'n'Play, webpack builds and Jest runs", async ({ folder, page }) => {
  const tools = new App({}, 'tools', path.join(folder, 'tools'));
  npmInstall(tools, '@yarnpkg/cli-dist@4');
  const app = createApp(folder, { output: 'dist' }).write({
    'yarn.lock': '',
    'a.less': '.a { order: 1 }',
    'a.js': "import s from './a.less'; document.getElementById('p').className = s.a;",
    'a.test.js': "test('names', () => expect(require('./a.less').a).toMatch(/^a_a_/));",
    'dist/index.html': '<p id="p"></p><script src="main.js"></script>',
    'jest.config.js': "module.exports = require('scoped-style-presets/jest').withScopedStyles();",
    'webpack.config.js':
      "module.exports = require('scoped-style-presets/webpack').withScopedStyles({ mode: 'production', entry: './a.js' });",
  });
  const registry = quietly(folder, 'npm', 'config', 'get', 'registry').trim().replace(/\/$/, '');
  const env = {
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
    YARN_GLOBAL_FOLDER: path.join(folder, 'yarn'),
    YARN_ENABLE_TELEMETRY: '0',
  };
  const yarn = '../tools/node_modules/@yarnpkg/cli-dist/bin/yarn.js';
  const packages = [
    `scoped-style-presets@file:${tarball}`,
    'jest@30',
    'less@4',
    'webpack@5',
    'webpack-cli@6',
  ];
  for (const args of [['add', ...packages], ['jest'], ['webpack']])
    expect(await app.run([yarn, ...args], env)).toMatchObject({ status: 0 });
  await page.goto(await app.serve());
  await expectPage(page, { p: 1 });
  await app.stop();
});

test('next-rspack builds the sheets of server and client components, and stops where it would lose one', async ({
  folder,
  page,
}) => {
  const view =
    "import s from './a.less'; import './g.styl'; export default () => <p id='p' className={s.a} />;";
  const app = createApp(folder, HOSTS.turbopack).write({
    'next.config.js':
      "module.exports = require('next-rspack')(require('scoped-style-presets/next').withScopedStyles());",
    'scoped-styles.config.js': 'module.exports = { tokens: { n: Number(process.env.N ?? 1) } };',
    'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
    'app/page.jsx': view,
    'app/a.less': '.a { order: @n }',
    'app/g.styl': '#p\n  z-index 3',
  });
  npmInstall(
    app,
    tarball,
    'next@16.3.4',
    'next-rspack@16.3.4',
    'react@19',
    'react-dom@19',
    'less@4',
    'stylus@0.64',
  );
  for (const N of ['1', '2']) {
    app.write({ 'app/page.jsx': N === '1' ? view : `'use client'; ${view}` });
    await app.build({ N });
    // next-rspack refuses to load for `next start` without this.
    await page.goto(await app.serve({ NEXT_RSPACK: 'true' }));
    await expectPage(page, { p: { order: N, 'z-index': '3' } });
    await app.stop();
  }
  app.write({
    'node_modules/kit/package.json': '{ "name": "kit", "main": "kit.less" }',
    'node_modules/kit/kit.less': '#p { top: 0 }',
    'app/page.jsx': `import 'kit'; ${view}`,
  });
  await expect(app.build()).rejects.toThrow('kit/kit.less: next-rspack would drop the CSS');
});
