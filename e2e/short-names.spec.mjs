// A short name never meets a class of the same name on the page.
import fs from 'node:fs';
import { view } from './parity/features.mjs';
import { expect, expectPage, open, QUICK, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';

const config = (shortNames) => ({ 'scoped-styles.config.json': JSON.stringify({ shortNames }) });

const APP = {
  pages: null,
  ...config(true),
  'src/m.module.less': '.one { order: 1 } .two { order: 2 }',
  'src/global.css': '.page { top: 0 }',
  'src/App.jsx': view(
    "import './global.css'; import './m.module.less';",
    '<p id="one" className="one" /><p id="two" className="two" />',
  ),
};

const WITH_PACKAGES = {
  // Lightning CSS refuses a hack in the whole of Tachyons, with or without the preset.
  'src/global.css': "@import 'tachyons/src/_font-weight.css'; @import './more.css';",
  'src/more.css': '.page { top: 0 }',
  'node_modules/kit/package.json':
    '{ "name": "kit", "exports": { ".": "./index.js", "./styles": "./exported.css" } }',
  'node_modules/kit/index.js': "import './own.css'; export default 1;",
  'node_modules/kit/own.css': '.a { top: 9px }',
  'node_modules/kit/exported.css': '.c { top: 9px }',
  'src/App.jsx': ["import './global.css';", "import './global.css'; import 'kit'; import 'kit/styles';"],
};

/** No scan of the sources can know of this class. */
const PLUGIN = `const plugin = () => ({ postcssPlugin: 'more', Once(root) { if (root.toString().includes('.page')) root.append('.b { top: 9px }'); } });
  module.exports = Object.assign(plugin, { postcss: true });`;
const BY_CONFIG = {
  'postcss.config.js':
    "module.exports = { plugins: { [require('node:path').join(process.cwd(), 'plugin.cjs')]: {} } };",
};
const RUNS_PLUGIN = {
  cra: {
    'craco.config.js': [
      'eslint:',
      "style: { postcss: { loaderOptions: (options) => ({ ...options, postcssOptions: { plugins: [require('./plugin.cjs')] } }) } }, eslint:",
    ],
  },
  umi: {
    '.umirc.js': ['scopedStyles: {},', "scopedStyles: {}, extraPostCSSPlugins: [require('./plugin.cjs')],"],
  },
  webpack: {
    ...BY_CONFIG,
    'base.config.js': [
      'rules: [',
      "rules: [{ test: /\\.css$/, use: [MiniCssExtractPlugin.loader, 'css-loader', 'postcss-loader'] }, ",
    ],
  },
};

const UNTOUCHED = { top: 'auto', 'font-weight': '400' };

for (const [name, host] of Object.entries(HOSTS)) {
  const tag = ['vite', 'rsbuild'].includes(name) ? QUICK : {};

  test(`${name}: short names avoid the classes of packages`, tag, async ({ createApp, page }) => {
    await open(page, await createApp(host).withCase().write(APP).write(WITH_PACKAGES).start('production'));
    await expectPage(page, {
      one: { class: 'd', order: '1', ...UNTOUCHED },
      two: { class: 'e', order: '2', ...UNTOUCHED },
    });
  });

  test(
    `${name}: a clash in the built CSS stops the build, until a way out is taken`,
    tag,
    async ({ createApp, page }) => {
      const app = createApp(host)
        .withCase()
        .write({ ...APP, 'plugin.cjs': PLUGIN, ...(RUNS_PLUGIN[name] ?? BY_CONFIG) });
      const CLASH =
        /src\/global\.css: .*"b".* "two" in src\/m\.module\.less.*"shortNames\.prefix".*"b" to "shortNames\.reserved"/;
      await expect(app.build()).rejects.toThrow(CLASH);
      await expect(app.build()).rejects.toThrow(CLASH);
      await open(page, await app.write(config({ reserved: ['b'] })).start('production'));
      await expectPage(page, { two: { class: 'c', order: '2', ...UNTOUCHED } });
    },
  );
}

const EMITTING = {
  vite: {
    'vite.config.mjs': [
      'scopedStyles()',
      "scopedStyles(), { name: 'more', generateBundle() { this.emitFile({ type: 'asset', fileName: 'more.css', source: '.b{top:9px}' }); } }",
    ],
  },
  rsbuild: {
    'rsbuild.config.mjs': [
      'pluginScopedStyles()',
      "pluginScopedStyles(), { name: 'more', setup: (api) => api.processAssets({ stage: 'additional' }, ({ compilation, sources }) => compilation.emitAsset('more.css', new sources.RawSource('.b{top:9px}'))) }",
    ],
  },
};

for (const [name, files] of Object.entries(EMITTING)) {
  test(`${name}: CSS that a plugin emits is checked too, and a prefix avoids it`, async ({
    createApp,
    page,
  }) => {
    const app = createApp(HOSTS[name])
      .withCase()
      .write({ ...APP, ...files });
    await expect(app.build()).rejects.toThrow(/dist\/more\.css: .*"b".* "two" in src\/m\.module\.less/);
    await open(page, await app.write(config({ prefix: 'shop-' })).start('production'));
    await expectPage(page, { two: { class: 'shop-b', order: '2' } });
  });
}

const ENTRY = {
  'src/entry.js': "import s from './m.module.less'; globalThis.names = [s.one, s.two].join(' ');",
};
const namesIn = async (app, file) =>
  (await app.run(['--input-type=module', '-e', `await import('./${file}'); console.log(globalThis.names);`]))
    .output;

test(
  "vite: a server's build gets the names of the client's, wherever that lies",
  QUICK,
  async ({ createApp }) => {
    const app = createApp(HOSTS.vite)
      .withCase()
      .write({
        ...APP,
        ...ENTRY,
        'vite.config.mjs': [
          '{ plugins',
          "{ publicDir: false, build: { cssMinify: false, rolldownOptions: { output: { assetFileNames: '[name][extname]' } } }, plugins",
        ],
      });
    for (const flags of [
      ['--outDir', 'public/build'],
      ['--ssr', 'src/entry.js', '--outDir', 'server'],
    ])
      expect(await app.run([...app.host.build, ...flags])).toMatchObject({ status: 0 });
    expect(app.read('public/build/index.css')).toMatch(/\.a\s*\{\s*order: 1/);
    expect(await namesIn(app, 'server/entry.mjs')).toBe('a b\n');
  },
);

test('rsbuild: two environments get the same names in every build', async ({ createApp }) => {
  const environments = `environments: {
    web: { output: { distPath: 'site', filenameHash: false } },
    node: { source: { entry: { entry: './src/entry.js' } }, output: { target: 'node', distPath: 'server', filename: { js: '[name].mjs' } } } }`;
  const app = createApp(HOSTS.rsbuild)
    .withCase()
    .write({ ...APP, ...ENTRY, 'rsbuild.config.mjs': ['{ plugins', `{ ${environments}, plugins`] });
  for (let build = 0; build < 2; build++) {
    await app.build();
    expect(app.read('site/static/css/index.css')).toContain('.a{order:1}');
    expect(await namesIn(app, 'server/entry.mjs')).toBe('a b\n');
  }
});

for (const name of ['umi', 'utoopack']) {
  test(`${name}: a build into another folder leaves its mark there`, async ({ createApp }) => {
    const app = createApp(HOSTS[name])
      .withCase()
      .write({ ...APP, '.umirc.js': ['scopedStyles: {},', "scopedStyles: {}, outputPath: 'site',"] });
    await app.build();
    expect(fs.readdirSync(app.at('site'))).toContain('.scoped-styles-output');
  });
}

test(
  'vite: a Vue component keeps its own classes, and is told where it relies on the preset',
  QUICK,
  async ({ createApp, page }) => {
    const app = createApp(HOSTS.vite)
      .withCase()
      .write({
        ...APP,
        'vite.config.mjs': ['react()', "(await import('@vitejs/plugin-vue')).default()"],
        'src/index.js':
          "import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount(document.body); document.documentElement.dataset.ready = true;",
        'src/App.vue': `<script setup>\nimport s from './m.module.less';\nimport './bare.module.css';\n</script>
        <template><p id="one" :class="s.one" /><p class="bare" /></template><style>.b { top: 9px }</style>`,
        'src/bare.module.css': '.bare { top: 0 }',
      });
    await open(page, await app.start('production'));
    await expectPage(page, { one: { class: 'c', order: '1', ...UNTOUCHED } });
    expect(app.log).toContain('src/App.vue:3:1: the preset does not rewrite .vue files, so the class "bare"');
  },
);

const LAST_STEPS = {
  'the check': {},
  'a layer': {
    'scoped-styles.config.json': '{ "layers": { "a": "src/global.css" } }',
    'plugin.cjs': PLUGIN,
    ...BY_CONFIG,
  },
};

for (const [title, files] of Object.entries(LAST_STEPS)) {
  test(`turbopack: ${title} leaves alone the CSS that is no style of the page`, async ({
    createApp,
    page,
  }) => {
    const rules = "'*.text.css': { loaders: ['./text.cjs'], as: '*.js' }";
    const app = createApp(HOSTS.turbopack)
      .withCase()
      .write({
        ...APP,
        ...files,
        'next.config.mjs': ['experimental:', `turbopack: { rules: { ${rules} } }, experimental:`],
        'text.cjs': 'module.exports = (css) => `export default ${JSON.stringify(css)};`;',
        'src/a.text.css': '#text { order: 9 }',
        'src/b.css': '#url { order: 9 }',
        'src/text.js': "export { default } from './a.text.css?text';",
        'src/App.jsx': view(
          "import text from './text'; const url = new URL('./b.css', import.meta.url);",
          '<p id="text">{text}</p><p id="url">{url.pathname}</p>',
        ),
      });
    await open(page, await app.start('production'));
    await expectPage(page, {
      text: { order: '0', text: '#text { order: 9 }' },
      url: { order: '0', text: /(media|assets)\/b\..*css$/ },
    });
  });
}

const COPYING = {
  vite: {
    'vite.config.mjs': [
      'scopedStyles()',
      `scopedStyles(), { name: 'copy', enforce: 'post', generateBundle(_options, bundle) {
        const { source } = Object.values(bundle).find(({ fileName }) => fileName.endsWith('.css'));
        this.emitFile({ type: 'asset', fileName: 'copy.css', source: source.replace('order:2', 'order:3') }); } }`,
    ],
  },
  rsbuild: {
    'rsbuild.config.mjs': [
      'pluginScopedStyles()',
      `pluginScopedStyles(), { name: 'copy', setup: (api) => api.processAssets({ stage: 'additional' }, ({ compilation, assets }) =>
        compilation.emitAsset('copy.css', assets[Object.keys(assets).find((name) => name.endsWith('.css'))])) }`,
    ],
  },
};

for (const [name, files] of Object.entries(COPYING)) {
  test(`${name}: a plugin's copy of the built CSS is no clash`, async ({ createApp }) => {
    const app = createApp(HOSTS[name])
      .withCase()
      .write({ ...APP, ...files });
    await app.build();
    expect(app.read('dist/copy.css')).toContain('.a{order:1}');
  });
}
