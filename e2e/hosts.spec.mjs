// Promises that hold on every host, and what is special to craco, umi and webpack.
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { isGroupAlive } from './support/app.mjs';
import { expect, expectPage, open, test } from './support/fixtures.mjs';
import { HOSTS, WITHOUT_PRESET } from './support/hosts.mjs';

const PLAIN_APP = {
  'src/a.css': "@import './part.css';\n.a { order: 1; user-select: none; background: url(./i.svg) }",
  'src/part.css': '.part { top: 0 }',
  'src/i.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  'src/b.module.scss':
    "@use 'vars';\n.b { order: vars.$n; &:hover { top: 0 } animation: k 1s }\n@keyframes k { to { top: 1px } }",
  'src/_vars.scss': '$n: 2;',
  'src/App.jsx':
    "import './a.css'; import s from './b.module.scss'; export default () => <p id='p' className={s.b} />;",
};

const LESS_APP = {
  'src/a.less': '.a { order: @n; background: url(./i.svg) }',
  'src/i.svg': PLAIN_APP['src/i.svg'],
  'src/b.scss': '.b { z-index: $n }',
  'src/App.jsx':
    "import a from './a.less'; import b from './b.scss'; export default () => <p id='p' className={`${a.a} ${b.b}`} />;",
  'scoped-styles.config.js':
    "module.exports = { tokens: { n: Number(process.env.N ?? 1) }, names: '[local]_[hash:5]' };",
};

for (const [name, host] of Object.entries(HOSTS)) {
  // The plain webpack template has no style rules without the preset. presets/webpack tests configs that do.
  if (name !== 'webpack') {
    test(`${name}: an app that needs no preset builds the same CSS with it`, async ({ createApp }) => {
      const app = createApp(host).withCase().write(PLAIN_APP);
      await app.build();
      const withPreset = app.built('.css');
      await app.write(WITHOUT_PRESET[host.template]).build();
      expect(withPreset.join()).toMatch(/order:2/);
      expect(withPreset).toEqual(app.built('.css'));
    });
  }

  test(`${name}: two checkouts that build at once, one after a killed build, give the same CSS`, async ({
    createApp,
  }) => {
    const apps = ['one', 'other [b] & c'].map((folder) => createApp(host, folder).withCase().write(LESS_APP));
    // The builds pass only if `cssLoader` reaches css-loader, since this image does not exist.
    for (const app of ['turbopack', 'utoopack', 'vite'].includes(name) ? [] : apps) {
      app.write({
        'src/a.less': ['i.svg', 'gone.svg'],
        'scoped-styles.config.js': [
          'names:',
          "cssLoader: { url: { filter: (url) => !url.includes('gone') } }, names:",
        ],
      });
    }
    const killed = apps[0].spawn(host.build, { DEBUG: 'scoped-styles:import' });
    await expect.poll(() => apps[0].log, { intervals: [20] }).toContain('scoped-styles:import');
    process.kill(-killed.pid, 'SIGKILL');

    const builds = apps.map((app) => app.spawn(host.build));
    expect(await Promise.all(builds.map(async (build) => (await once(build, 'exit'))[0]))).toEqual([0, 0]);
    await expect
      .poll(() => builds.some(({ pid }) => isGroupAlive(pid)), { message: 'a process outlived its build' })
      .toBe(false);
    expect(apps[0].built('.css').join()).toMatch(/z-index:\s*1/);
    expect(apps[0].built('.css')).toEqual(apps[1].built('.css'));
  });
}

for (const name of ['cra', 'umi']) {
  test(`${name}: an option from the environment invalidates the dev cache`, async ({ createApp, page }) => {
    const app = createApp(HOSTS[name]).withCase().write(LESS_APP);
    const hasCache = () =>
      fs
        .readdirSync(app.at('node_modules/.cache'), { recursive: true })
        .some((file) => file.endsWith('index.pack'));
    await open(page, await app.dev({ N: '1' }));
    await expectPage(page, { p: 1 });
    await expect.poll(hasCache).toBe(true);
    await app.stop();
    await open(page, await app.dev({ N: '2' }));
    await expectPage(page, { p: { order: '2', 'z-index': '2' } });
  });
}

test('cra: works with Sass 2, Flow and craco-less', async ({ createApp, page }) => {
  const app = createApp(HOSTS.cra)
    .withCase()
    .write({
      'craco.config.js': [
        'plugins: [',
        "plugins: [{ plugin: require('craco-less'), options: { lessLoaderOptions: { lessOptions: { modifyVars: { n: 3 } } } } }, ",
      ],
      'src/a.less': '.a { order: @n }',
      'src/b.module.scss': "@use 'sass:meta'; .b { --legacy: #{meta.function-exists('red')} }",
      'src/App.jsx':
        "// @flow\nimport a from './a.less'; import './b.module.scss';\ntype P = {| n?: ?number |};\nexport default (props: P) => <p id='p' className={`b ${a.a}`} />;",
    });
  fs.mkdirSync(app.at('node_modules'));
  for (const name of ['sass', 'sass-embedded'])
    fs.symlinkSync(path.join(app.modules, 'sass-2'), app.at(`node_modules/${name}`));
  await open(page, await app.start('production'));
  await expectPage(page, { p: { order: '3', '--legacy': 'false' } });
});

for (const bundler of ['mako', 'vite']) {
  test(`umi: stops under ${bundler}`, async ({ createApp }) => {
    const app = createApp(HOSTS.umi)
      .withCase()
      .write({ '.umirc.js': ['scopedStyles: {}', `scopedStyles: {}, ${bundler}: {}`] });
    expect(await app.run(app.host.build)).toEqual({
      status: 1,
      output: expect.stringContaining(`umi is set to build with ${bundler}, which would ignore the preset`),
    });
  });
}

const withVue = (options) => `const { VueLoaderPlugin } = require('vue-loader');
  module.exports = require('scoped-style-presets/webpack').withScopedStyles((env, argv) => {
    const config = require('./base.config')(env, argv);
    config.module.rules.push({ test: /\\.vue$/, loader: 'vue-loader' });
    config.plugins.push(new VueLoaderPlugin());
    return config;
  }, ${options});`;

test("webpack: resources and tokens reach a Vue component's styles", async ({
  createApp,
  page,
  pageErrors,
}) => {
  const app = createApp(HOSTS.webpack)
    .withCase()
    .write({
      'webpack.config.js': withVue("{ tokens: { n: 2 }, resources: 'src/vars.scss' }"),
      'src/vars.scss': '$double: $n * 2;',
      'src/App.vue':
        '<template><p id="p" class="a" /></template>\n<style lang="scss" scoped>\n.a { order: $n; z-index: $double }\n</style>',
      'src/index.js':
        "import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount(document.body);",
    });
  await page.goto(await app.start('production'));
  await expectPage(page, { p: { order: '2', 'z-index': '4' } });
  expect(pageErrors).toEqual([]);
});

test('webpack: a Vue component reads a module in its template', async ({ createApp, page, pageErrors }) => {
  const component = (script, id) => `${script}\n<template><p id="${id}" :class="s.a" /></template>`;
  const app = createApp(HOSTS.webpack)
    .withCase()
    .write({
      'webpack.config.js': withVue("{ names: 'n-[local]-[hash:4]' }"),
      'src/a.module.css': '.a { order: 1 }',
      'src/Setup.vue': component(
        "<script setup>\nimport s from './a.module.css';\nconst name = s.a;\n</script>",
        'setup',
      ),
      'src/Plain.vue': component(
        "<script>\nimport s from './a.module.css';\nexport default { data: () => ({ s }) };\n</script>",
        'plain',
      ),
      'src/index.js': `import { createApp, h } from 'vue';
        import Setup from './Setup.vue'; import Plain from './Plain.vue';
        createApp(() => [Setup, Plain].map((each) => h(each))).mount(document.body);`,
    });
  for (const mode of ['dev', 'production']) {
    await page.goto(await app.start(mode));
    await expectPage(page, { setup: { order: '1', class: /^n-a-/ }, plain: 1 }, mode);
    await page.goto('about:blank');
    await app.stop();
  }
  expect(pageErrors).toEqual([]);
});

test('webpack: a page rendered through /register hydrates with no mismatch', async ({
  createApp,
  page,
  pageErrors,
}) => {
  const app = createApp(HOSTS.webpack)
    .withCase()
    .write({
      ...LESS_APP,
      'src/view.mjs':
        "import { createElement } from 'react'; import a from './a.less'; import { b } from './b.scss'; export default createElement('p', { id: 'p', className: `${a.a} ${b}` });",
      'src/index.js':
        "import { hydrateRoot } from 'react-dom/client'; import view from './view.mjs'; hydrateRoot(document.querySelector('main'), view);",
      'render.mjs':
        "import { renderToString } from 'react-dom/server'; import view from './src/view.mjs'; console.log(renderToString(view));",
    });
  // Only React's development build reports a mismatch of attributes.
  expect((await app.run(['webpack/bin/webpack.js', '--mode', 'development'])).status).toBe(0);
  const { output } = await app.run(['--import', 'scoped-style-presets/register', 'render.mjs']);
  app.write({ 'dist/index.html': ['<body>', `<body><main>${output.trim()}</main>`] });
  await page.goto(await app.serve());
  await page.waitForFunction(() =>
    Object.keys(document.getElementById('p')).some((key) => key.startsWith('__reactProps')),
  );
  await expectPage(page, { p: { order: '1', 'z-index': '1' } });
  expect(pageErrors).toEqual([]);
});
