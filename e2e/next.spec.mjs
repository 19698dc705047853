// What only Next has: other plugins, the user's own settings, and Turbopack's limits.
import shortNames from './cases/short-names/case.mjs';
import { expect, expectPage, open, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';

const config = (wrapped) => `
  import path from 'node:path';
  import createMdx from '@next/mdx';
  import { withScopedStyles } from 'scoped-style-presets/next';
  const loader = path.resolve('text-loader.cjs');
  const withMdx = createMdx();
  const base = {
    pageExtensions: ['jsx', 'mdx'],
    sassOptions: { additionalData: '$added: 3;' },
    turbopack: { rules: { '*.txt': { loaders: [loader], as: '*.js' }, '*': { condition: { path: /\\.note$/ }, loaders: [loader], as: '*.js' } } },
    webpack: (config) => (config.module.rules.push({ test: /\\.(txt|note)$/, loader }), config),
  };
  export default ${wrapped};`;

const FILES = {
  'postcss.config.js': "module.exports = { plugins: { '@tailwindcss/postcss': {} } };",
  'text-loader.cjs': "module.exports = (text) => 'export default ' + JSON.stringify(text);",
  'mdx-components.jsx': 'export const useMDXComponents = () => ({});',
  'src/a.txt': 'a',
  'src/b.note': 'b',
  'src/Doc.mdx': '<p id="mdx">text</p>',
  'src/tailwind.css': "@import 'tailwindcss' source('.');",
  'src/a.module.less': "@reference './tailwind.css';\n.less { @apply order-1; }",
  'src/b.module.css': "@reference './tailwind.css';\n:export { x: y }\n.css { @apply order-2; }",
  'src/c.module.scss': '.host { order: $added; }',
  'src/d.scss': '.own { order: $added + 1; }',
  'src/App.jsx': `
    import './tailwind.css'; import './a.module.less'; import './b.module.css'; import './c.module.scss';
    import d from './d.scss'; import a from './a.txt'; import b from './b.note'; import Doc from './Doc.mdx';
    export default () => <><p id="less" className="less md:flex">{a + b}</p><p id="css" className="css" /><p id="host" className="host" /><p id="own" className={d.own} /><Doc /></>;`,
};

for (const name of ['turbopack', 'next-webpack']) {
  for (const wrapped of ['withScopedStyles(async () => withMdx(base))', 'withMdx(withScopedStyles(base))']) {
    test(`${name}: ${wrapped} keeps MDX, Tailwind and the user's settings`, async ({
      createApp,
      page,
      pageErrors,
    }) => {
      const app = createApp(HOSTS[name])
        .withCase()
        .write({ ...FILES, 'next.config.mjs': config(wrapped), pages: null });
      await open(page, await app.start('production'));
      await expectPage(page, {
        less: { order: '1', display: 'flex', text: 'ab' },
        css: 2,
        host: 3,
        own: 4,
        mdx: { text: 'text' },
      });
      expect(pageErrors).toEqual([]);
    });
  }
}

const TWO_MODULES = {
  pages: null,
  'src/a.module.less': '.a { order: 1; }',
  'src/b.css': '.b { order: 2; }',
  'src/App.jsx': `import './a.module.less'; import b from './b.css';
    export default () => <><p id="a" className="a" /><p id="b" className={b.b} /></>;`,
};

test("turbopack: it runs before an app's own Babel config", async ({ createApp, page }) => {
  const app = createApp(HOSTS.turbopack)
    .withCase()
    .write({ ...TWO_MODULES, '.babelrc': '{ "presets": ["next/babel"] }' });
  await open(page, await app.start('production'));
  await expectPage(page, { a: 1, b: 2 });
});

test('next-webpack: Lightning CSS builds modules, and refuses `names`', async ({ createApp, page }) => {
  const app = createApp(HOSTS['next-webpack'])
    .withCase()
    .write({ ...TWO_MODULES, 'next.config.mjs': ['cpus: 1', 'cpus: 1, useLightningcss: true'] });
  await open(page, await app.start('production'));
  await expectPage(page, { a: 1, b: 2 });
  app.write({ 'scoped-styles.config.json': '{ "names": "[local]_[hash:5]" }' });
  await expect(app.build()).rejects.toThrow('the option "names" needs css-loader');
});

test('turbopack: mistakes fail the build, each with its own message', async ({ createApp }) => {
  const secret = Buffer.from('src/secret.css').toString('base64url');
  const app = createApp(HOSTS.turbopack)
    .withCase()
    .write({
      'src/a.less': '\n.a { top: @gone }',
      'src/b.css': '.b {\n  &-c { top: 0 }\n}',
      'src/secret.css': '.secret { top: @ }',
      'src/labels.js': "import './a.css:x';\nimport './b.css:x';",
      'src/App.jsx': `import './a.less'; import b from './b.css'; import './labels';
      import '../../../node_modules/scoped-style-presets/static/virtual.mjs?scoped-names=module,${secret},0';
      export default () => <p className={b.b} />;`,
    });
  const { status, output } = await app.run(app.host.build);
  expect(status).toBe(1);
  for (const message of [
    'src/a.less:2:11: variable @gone is undefined',
    'src/b.css:2:3: in plain CSS',
    'src/labels.js:2:8: the label "x" is already taken',
    "is for the preset's own use",
  ]) {
    expect(output).toContain(message);
  }
});

test("turbopack: a module's error is headed by the sheet, and traced to its importers alone", async ({
  createApp,
}) => {
  const app = createApp(HOSTS.turbopack)
    .withCase()
    .write({
      pages: null,
      'scoped-styles.config.json': '{ "names": "[local]_[hash:5]" }',
      'src/a.module.less': '.a { top: 0',
      'src/b.module.scss': '.b { top: $gone }',
      'src/c.module.css': '.c { top: 0 }',
      'src/Other.jsx': "import c from './c.module.css'; export default () => <p className={c.c} />;",
      'src/App.jsx': `import { a } from './a.module.less'; import './b.module.scss'; import Other from './Other';
        export default () => <p className={a}><Other /></p>;`,
    });
  const { status, output } = await app.run(app.host.build);
  expect(status).toBe(1);
  const headings = output.match(/^\.\/\S+$/gm).map((line) => line.split('/').at(-1));
  expect([...new Set(headings)].sort()).toEqual(['a.module.less', 'b.module.scss']);
  expect(output).toContain('src/b.module.scss:1:11: Undefined variable');
  expect(output).not.toContain('Other.jsx');
});

test('turbopack: with `names`, each sheet compiles once', async ({ createApp }) => {
  const sheets = ['a.module.less', 'b.module.scss', 'c.module.css'];
  const script = `${sheets.map((sheet) => `import './${sheet}';`).join('')} export default () => <p className="x" />;`;
  const app = createApp(HOSTS.turbopack)
    .withCase()
    .write({
      ...Object.fromEntries(sheets.map((sheet) => [`src/${sheet}`, '.x { top: 0 }'])),
      'scoped-styles.config.json': '{ "names": "[local]_[hash:5]" }',
      'src/Client.jsx': `'use client'; ${script}`,
      'src/App.jsx': `import Client from './Client'; ${script.replace('<p className="x" />', '<Client className="x" />')}`,
    });
  const output = await app.build({ DEBUG: 'scoped-styles:compile' });
  expect(output.match(/(?<=scoped-styles:compile src\/)\S+/g).sort()).toEqual(sheets);
});

for (const [host, setting] of [
  ['turbopack', 'parallelServerBuildTraces'],
  ['next-webpack', 'parallelServerCompiles'],
]) {
  test(`${host}: ${setting} keeps its build workers, which agree on names`, async ({
    createApp,
    page,
    pageErrors,
  }) => {
    const app = createApp(HOSTS[host])
      .withCase('short-names')
      .write({ 'next.config.mjs': ['cpus: 1', `cpus: 1, ${setting}: true`] });
    await open(page, await app.start('production'));
    await expectPage(page, shortNames.expected);
    expect(app.log).not.toContain('[scoped-styles]');
    expect(pageErrors).toEqual([]);
  });
}
