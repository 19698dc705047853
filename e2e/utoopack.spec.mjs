// What is special to umi on utoopack.
import fs from 'node:fs';
import os from 'node:os';
import { tarball } from '../scripts/lib/package.mjs';
import { App } from './support/app.mjs';
import { expect, expectPage, open } from './support/fixtures.mjs';
import { quietly, test } from './support/folders.mjs';
import { HOSTS, WITHOUT_PRESET } from './support/hosts.mjs';

const withConfig = (text) => ({ '.umirc.js': ['utoopack: {}', text] });
const htmlOf = (page) => page.locator('#p').evaluate((element) => element.outerHTML);

test("utoopack: umi's theme, lessLoader, aliases, PostCSS and names stay as they are without the preset", async ({
  createApp,
  page,
}) => {
  const app = createApp(HOSTS.utoopack)
    .withCase()
    .write(
      withConfig(`theme: { n: 1 }, lessLoader: { globalVars: { top: '2px' } }, alias: { look: __dirname + '/src/look' },
        chainWebpack(chain) { chain.resolve.alias.set('chained', __dirname + '/src/look'); },
        utoopack: { styles: { postcss: { plugins: { [require.resolve('./double.js')]: {} } } } }`),
    )
    .write({
      'double.js': `module.exports = Object.assign(() => ({ postcssPlugin: 'double',
        Once: (root) => root.walkDecls('z-index', (decl) => void (decl.value = String(decl.value * 2))) }), { postcss: true });`,
      'src/global.less': '#p { margin-left: @top; margin-right: 1px }',
      'src/overrides.less': '#p { margin-right: 6px }',
      'src/look/a.less': '@left: 3px;',
      'src/look/b.less': '@right: 4px;',
      'src/a.less': "@import '~look/a.less'; .a { order: @n; top: @top; left: @left; z-index: 1 }",
      'src/b.module.less': "@import '~chained/b.less'; .b { right: @right; bottom: ~`2 + 3 + 'px'` }",
      'src/App.jsx': `import a from './a.less'; import b from './b.module.less';
        export default () => <p id="p" className={a.a + ' ' + b.b} />;`,
    });
  const read = async () => {
    await open(page, await app.start('production'));
    await expectPage(page, {
      p: { order: '1', top: '2px', left: '3px', right: '4px', bottom: '5px', 'z-index': '2' },
    });
    await expectPage(page, { p: { 'margin-left': '2px', 'margin-right': '6px' } });
    return htmlOf(page);
  };
  const withPreset = await read();
  app.write({ 'scoped-styles.config.json': '{ "names": "[name]_[local]" }' });
  expect(await read()).toContain('class="a_a b-module_b"');
  app.write(WITHOUT_PRESET.utoopack);
  expect(await read()).toBe(withPreset);
});

const STRINGS = {
  'scoped-styles.config.js':
    "module.exports = { scope: { globals: [] }, tokens: { n: Number(process.env.N) }, alias: { '#parts/*': './src/parts/*' } };",
  'src/a.module.less': '.a { order: @n }',
  'src/b.less': '.b { top: 1px }',
  'src/parts/text.js': "export default 'aliased';",
  'src/App.jsx': `import './a.module.less'; import './b.less'; import text from '#parts/text';
    export default () => <p id="p" className="a b">{text}</p>;`,
};

test("utoopack: class strings are mapped ahead of umi's Babel", async ({ createApp, page }) => {
  const app = createApp(HOSTS.utoopack)
    .withCase()
    .write(withConfig("extraBabelPlugins: [require.resolve('./babel.js')], utoopack: { babelLoader: true }"))
    .write({
      ...STRINGS,
      'babel.js': `module.exports = () => ({ visitor: { StringLiteral({ node }) {
        if (node.value === 'aliased') Object.assign(node, { value: 'through Babel', extra: undefined }); } } });`,
    });
  await open(page, await app.start('production', { N: '1' }));
  await expectPage(page, { p: { order: '1', top: '1px', text: 'through Babel' } });
});

test('utoopack: loaders get the environment, and no copy of it stays', async ({ createApp, page }) => {
  const app = createApp(HOSTS.utoopack).withCase().write(STRINGS);
  const TMPDIR = fs.mkdtempSync(`${os.tmpdir()}/environment-`);
  const env = { N: '7', SECRET: 'only-in-memory', TMPDIR };
  // The server is killed.
  await app.dev(env);
  await app.stop();
  await open(page, await app.start('production', env));
  await expectPage(page, { p: { order: '7', text: 'aliased' } });
  const holders = [TMPDIR, app.folder]
    .flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => fs.lstatSync(file).isFile() && fs.readFileSync(file).includes('only-in-memory'));
  fs.rmSync(TMPDIR, { recursive: true });
  expect(holders).toEqual([]);
});

test("utoopack: umi's server has the browser's names", async ({ createApp, page }) => {
  const app = createApp(HOSTS.utoopack)
    .withCase()
    .write(withConfig("utoopack: {}, ssr: { builder: 'utoopack' }, exportStatic: {}"))
    .write(STRINGS);
  await open(page, await app.start('production', { N: '1' }));
  await expectPage(page, { p: { order: '1', top: '1px' } });
  expect(app.read('dist/index.html')).toContain(await htmlOf(page));
});

test('utoopack: a global sheet of each language loads through import()', async ({ createApp, page }) => {
  const extensions = ['css', 'scss', 'less'];
  const app = createApp(HOSTS.utoopack)
    .withCase()
    .write({
      ...Object.fromEntries(extensions.map((end) => [`src/a.${end}`, `#${end} { order: 1 }`])),
      'src/App.jsx': `${extensions.map((end) => `import('./a.${end}');`).join('')}
        export default () => <>${extensions.map((end) => `<p id="${end}" />`).join('')}</>;`,
    });
  await open(page, await app.start('production'));
  await expectPage(page, { css: 1, scss: 1, less: 1 });
});

test('utoopack: stops at options that cannot reach it', async ({ createApp }) => {
  const app = createApp(HOSTS.utoopack).withCase().write(STRINGS);
  app.write({ '.umirc.js': ['scopedStyles: {}', 'scopedStyles: { names: () => "a" }'] });
  await expect(app.build()).rejects.toThrow(
    /"names" is not plain data, so it cannot reach utoopack's loaders/,
  );
  app.write({ '.umirc.js': ['names: () => "a"', 'cssLoader: { url: false }'] });
  await expect(app.build()).rejects.toThrow(/utoopack has no css-loader, so it cannot apply "cssLoader.url"/);
});

test('utoopack: an app fresh from create-umi needs two lines', async ({ folder, page }) => {
  quietly(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--prefix', 'tool', 'create-umi@4.6');
  const app = new App(HOSTS.utoopack, 'app', `${folder}/app`);
  const { BaseGenerator } = await import(`${folder}/tool/node_modules/@umijs/utils/dist/index.js`);
  // The command asks its questions in a terminal, so its template is filled in with the default answers.
  const data = {
    version: '^4.7.32',
    npmClient: 'npm',
    registry: '',
    author: '',
    extraNpmrc: '',
    withHusky: false,
  };
  const path = `${folder}/tool/node_modules/create-umi/templates/app`;
  await new BaseGenerator({ path, target: app.folder, data, slient: true }).run();
  expect(app.read('.umirc.ts')).toContain('utoopack');
  app.write({
    '.npmrc': null,
    '.umirc.ts': ['routes:', "plugins: ['scoped-style-presets/umi'],\n  scopedStyles: {},\n  routes:"],
    'src/pages/index.module.less': '.title { order: 1 }',
  });
  app.write({ 'src/pages/index.tsx': ['import', "import './index.module.less';\nimport"] });
  app.write({ 'src/pages/index.tsx': ['<h2', '<h2 id="title" className="title"'] });
  quietly(app.folder, 'npm', 'install', '--prefer-offline', '--no-audit', tarball);
  try {
    for (const mode of ['production', 'dev']) {
      await page.goto(await app.start(mode));
      await expectPage(page, { title: 1 }, mode);
      // The template's own sheet.
      await expect(page.locator('ul')).toHaveCSS('display', 'flex');
    }
  } finally {
    await app.stop();
  }
});
