// `/webpack` on Rspack, and what is special to Rsbuild.
import languages from './cases/languages/case.mjs';
import { expect, expectPage, open, QUICK, test } from './support/fixtures.mjs';
import { HOSTS, WITHOUT_PRESET } from './support/hosts.mjs';

const RSPACK = { ...HOSTS.rsbuild, build: ['@rspack/cli/bin/rspack.js', 'build'] };

const configWith = ({ rule = '', plugin = '' }) => ({
  'rspack.config.mjs': `import { rspack } from '@rspack/core';
    import { withScopedStyles } from 'scoped-style-presets/webpack';
    const jsc = { parser: { syntax: 'ecmascript', jsx: true }, transform: { react: { runtime: 'automatic' } } };
    export default withScopedStyles({
      resolve: { extensions: ['.jsx', '...'] },
      module: { rules: [{ test: /\\.jsx?$/, exclude: /node_modules/, loader: 'builtin:swc-loader', options: { jsc } }, ${rule}] },
      plugins: [new rspack.HtmlRspackPlugin(), ${plugin}],
    });`,
});

const plugin = 'new rspack.CssExtractRspackPlugin()';
const SET_UPS = {
  'no rule': {},
  'its extract plugin and no rule': { plugin },
  'its extract plugin in a rule': {
    plugin,
    rule: "{ test: /\\.css$/, use: [rspack.CssExtractRspackPlugin.loader, { loader: 'css-loader', options: { modules: { auto: true, localIdentName: '[local]_[hash:5]' } } }] }",
  },
};

for (const [title, setUp] of Object.entries(SET_UPS)) {
  test(`rspack: builds the languages case with ${title}`, async ({ createApp, page, pageErrors }) => {
    const app = createApp(RSPACK)
      .withCase('languages')
      .write({ ...languages.files, ...configWith(setUp) });
    await open(page, await app.start('production'));
    await expectPage(page, languages.expected);
    expect(app.built('.css').length > 0).toBe('plugin' in setUp);
    expect(pageErrors).toEqual([]);
  });
}

test("rspack: a config for Node with no rule gives a module's names", async ({ createApp }) => {
  const app = createApp(RSPACK).write({
    'rspack.config.js':
      "module.exports = require('scoped-style-presets/webpack').withScopedStyles({ target: 'node' });",
    'src/a.less': ".a { composes: b from './b.module.css' }",
    'src/b.module.css': '.b { top: 0 }',
    'src/index.js': "import a from './a.less'; console.log(a.a);",
  });
  await app.build();
  expect((await app.run(['./dist/main.js'])).output).toMatch(/^a_a_\w{6} b-module_b_\w{6}\n$/);
});

test('rspack: stops at its native CSS, and names the way out', async ({ createApp }) => {
  const app = createApp(RSPACK)
    .withCase()
    .write(configWith({ rule: "{ test: /\\.css$/, type: 'css/auto' }" }));
  await expect(app.build()).rejects.toThrow(/the type "css\/auto".* Remove the rules of that type/);
});

const withConfig = (text) => ({ 'rsbuild.config.mjs': ['export default {', `export default { ${text},`] });

test('rsbuild: its Less plugin, aliases, names and queries stay as they are without the preset', async ({
  createApp,
  page,
}) => {
  const app = createApp(HOSTS.rsbuild)
    .withCase()
    .write(withConfig("resolve: { alias: { look: './src/look' } }"))
    .write({
      'src/look/v.less': '@top: 2px;',
      'src/a.module.less': "@import 'look/v.less'; .a-b { order: @n; top: @top }",
      'src/b.less': '.b { order: (@n + 1) }',
      'src/App.jsx': `import a from './a.module.less'; import inline from './b.less?inline';
        import raw from './b.less?raw'; import url from './b.less?url';
        export default () => <p id="p" className={a.aB}>{[inline, raw, url].join('|')}</p>;`,
      'rsbuild.config.mjs': [
        'pluginSass()',
        "(await import('@rsbuild/plugin-less')).pluginLess({ lessLoaderOptions: { additionalData: '@n: 1;' } })",
      ],
    });
  const read = async () => {
    await open(page, await app.start('production'));
    await expectPage(page, { p: { order: '1', top: '2px', text: /^\.b\{order:2\}\|.*@n.*\|.*\.css$/ } });
    return page.locator('#p').evaluate((element) => element.outerHTML);
  };
  const withPreset = await read();
  app.write({ 'scoped-styles.config.json': '{ "tokens": { "unused": 1 } }' });
  expect(await read()).toBe(withPreset);
  app.write({ 'scoped-styles.config.json': '{ "names": "[local]_x" }' });
  expect(await read()).toContain('class="a-b_x"');
  app.write(WITHOUT_PRESET.rsbuild);
  expect(await read()).toBe(withPreset);
});

test("rsbuild: a server's build has the browser's names, and maps classes alone", async ({
  createApp,
  page,
}) => {
  const app = createApp(HOSTS.rsbuild)
    .withCase()
    .write(
      withConfig(
        "environments: { web: {}, node: { source: { entry: { index: './src/server.jsx' } }, output: { target: 'node', distPath: 'server', filename: { js: 'index.mjs' } } } }",
      ),
    )
    .write({
      'scoped-styles.config.json': '{ "scope": { "globals": [] } }',
      'src/a.module.less': '.a { order: 1 } :export { tone: red }',
      'src/b.module.css': '.b { top: 1px } :export { size: 1px }',
      'src/c.styl': '.c\n  left 1px',
      'src/d.less': '.d { right: 1px }',
      'src/App.jsx': `import './a.module.less'; import './b.module.css'; import c from './c.styl'; import './d.less';
        export default () => <p id="p" className={'a b d tone size ' + c.c} />;`,
      'src/server.jsx':
        "import { renderToString } from 'react-dom/server'; import App from './App'; console.log(renderToString(<App />));",
    });
  await open(page, await app.start('production'));
  await expectPage(page, { p: { order: '1', top: '1px', left: '1px', right: '1px', class: / tone size / } });
  const html = await page.locator('#p').evaluate((element) => element.outerHTML);
  expect(await app.run(['./server/index.mjs'])).toEqual({ status: 0, output: `${html}\n` });
});

test('rsbuild: with its build cache on, each rebuild has the change', async ({ createApp, page }) => {
  const app = createApp(HOSTS.rsbuild)
    .withCase()
    .write(withConfig('performance: { buildCache: true }'))
    .write({
      'scoped-styles.config.js':
        "module.exports = { resources: '**/*.vars.less', tokens: { n: Number(process.env.N) } };",
      'src/a.vars.less': '@top: 1px;',
      'src/a.module.less': '.a { order: @n; top: @top }',
      'src/App.jsx': "import './a.module.less'; export default () => <p id='p' className='a' />;",
    });
  for (const [N, top, files] of [
    ['1', '1px', {}],
    ['1', '2px', { 'src/a.vars.less': '@top: 2px;' }],
    ['1', '3px', { 'z.vars.less': '@top: 3px;' }],
    ['2', '3px', {}],
  ]) {
    await open(page, await app.write(files).start('production', { N }));
    await expectPage(page, { p: { order: N, top } });
  }
});

test(
  'rsbuild: its settings hold for a language that it has no plugin for, and `auto: false` makes no module',
  QUICK,
  async ({ createApp, page }) => {
    const app = createApp(HOSTS.rsbuild)
      .withCase()
      .write({
        'src/a.module.less': '.my-a { order: 1 }',
        'src/b.module.css': '.b { top: 1px }',
        'src/App.jsx': `import a from './a.module.less'; import './b.module.css';
        export default () => <p id="p" className={'b ' + a.myA} />;`,
      });
    await open(page, await app.start('production'));
    await expectPage(page, { p: { order: '1', top: '1px', class: /^b-\S+ a-module_my-a_/ } });
    await open(
      page,
      await app.write(withConfig('output: { cssModules: { auto: false } }')).start('production'),
    );
    await expectPage(page, { p: { order: '1', top: '1px', class: /^b a-module_my-a_/ } });
  },
);

test("rsbuild: the preset's compilers follow its tsconfig", async ({ createApp, page }) => {
  const app = createApp(HOSTS.rsbuild)
    .withCase()
    .write(
      withConfig(
        "source: { tsconfigPath: './config/ts.json' }, resolve: { aliasStrategy: 'prefer-alias', alias: { both: './src/aliased' } }",
      ),
    )
    .write({
      'config/ts.json':
        '{ "compilerOptions": { "paths": { "only/*": ["../src/typed/*"], "both/*": ["../src/typed/*"] } } }',
      'src/typed/a.styl': '$a = 1',
      'src/typed/b.styl': '$b = 9px',
      'src/aliased/b.styl': '$b = 2px',
      'src/c.styl': "@import 'only/a'\n@import 'both/b'\n#p\n  order $a\n  top $b",
      'src/App.jsx': "import './c.styl'; export default () => <p id='p' />;",
    });
  await open(page, await app.start('production'));
  await expectPage(page, { p: { order: '1', top: '2px' } });
});

test('rsbuild: stops at its built-in CSS, and names the option', async ({ createApp }) => {
  const app = createApp(HOSTS.rsbuild).withCase().write(withConfig('css: true'));
  await expect(app.build()).rejects.toThrow(/option "css".* "output.cssModules"/);
});

for (const options of [{}, { names: '[local]_[filehash:6]' }]) {
  test(`rsbuild: with ${JSON.stringify(options)}, class strings find what a loader adds to one sheet`, async ({
    createApp,
    page,
  }) => {
    const rule = "{ test: /special\\.module\\.css$/, enforce: 'pre', loader: './add.cjs' }";
    const app = createApp(HOSTS.rsbuild)
      .withCase()
      .write({
        'scoped-styles.config.json': JSON.stringify(options),
        'rsbuild.config.mjs': ['plugins:', `tools: { rspack: { module: { rules: [${rule}] } } }, plugins:`],
        'add.cjs': "module.exports = (css) => css + '.added { z-index: 2 }';",
        'src/special.module.css': '.a { order: 1 }',
        'src/plain.module.css': '.b { top: 3px }',
        'src/App.jsx':
          "import './special.module.css'; import './plain.module.css'; export default () => <p id='p' className='a b added' />;",
      });
    await open(page, await app.start('production'));
    await expectPage(page, { p: { order: '1', 'z-index': '2', top: '3px' } });
  });
}
