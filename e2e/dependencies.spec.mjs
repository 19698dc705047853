// Sheets that a dependency's own scripts import.
import { expect, expectPage, open, test } from './support/fixtures.mjs';
import { HOSTS, PAGES_ONLY, TURBOPACK } from './support/hosts.mjs';

const KIT = {
  'node_modules/kit/package.json': '{ "name": "kit" }',
  'node_modules/kit/imported.js': `import './a.less'; import './b.styl'; import m from './m.module.less'; export const name = m.m;`,
  'node_modules/kit/required.js': "require('./c.less'); require('./d.styl');",
  'node_modules/kit/a.less': '#a { order: 1; z-index: 1 }',
  'node_modules/kit/b.styl': '#b\n  order 1\n  z-index 1',
  'node_modules/kit/c.less': '#c { order: 1; z-index: 1 }',
  'node_modules/kit/d.styl': '#d\n  order 1\n  z-index 1',
  'node_modules/kit/m.module.less': '.m { order: 3 }',
  'next.config.mjs': ['outputFileTracingRoot', "transpilePackages: ['kit', 'antd'], outputFileTracingRoot"],
};

const BOTH = "import { name } from 'kit/imported'; import 'kit/required';";

test('turbopack: they apply, and come once for a server and a client component', async ({
  createApp,
  page,
  pageErrors,
}) => {
  const app = createApp(TURBOPACK)
    .withCase()
    .write({
      ...KIT,
      pages: null,
      'src/over.css': '#a, #b, #c, #d { order: 2 }',
      'src/Client.jsx': `'use client'; ${BOTH} export default () => <p id="m" className={name} />;`,
      'src/App.jsx': `${BOTH} import './over.css'; import Client from './Client';
        export default () => <><p id="a" /><p id="b" /><p id="c" /><p id="d" /><Client /></>;`,
    });
  const overridden = { order: '2', 'z-index': '1' };
  for (const mode of ['production', 'dev']) {
    await page.goto('about:blank');
    await app.stop();
    await open(page, await app.start(mode));
    await expectPage(page, { a: overridden, b: overridden, c: overridden, d: overridden, m: 3 }, mode);
  }
  expect(app.built('.css').join().match(/#a\{/g)).toHaveLength(1);
  expect(pageErrors).toEqual([]);
});

const ANTD = {
  'scoped-styles.config.json':
    '{ "less": { "javascriptEnabled": true, "modifyVars": { "primary-color": "#010203" } } }',
  'src/App.jsx': `'use client'; import 'antd/lib/button/style'; import 'antd/es/tag/style';
    export default () => <><p id="lib" className="ant-btn ant-btn-primary" /><p id="es" className="ant-tag" /></>;`,
};
const STYLED = { lib: { 'background-color': 'rgb(1, 2, 3)' }, es: { 'font-size': '12px' } };

for (const [name, host] of Object.entries({ ...HOSTS, ...PAGES_ONLY }).filter(([, { routes }]) => routes)) {
  test(`${name}: antd 4 through antd/lib and antd/es`, async ({ createApp, page, pageErrors }) => {
    const app = createApp(host).withCase().write(ANTD);
    if (host.dropsAntdScripts)
      app.write({ 'src/App.jsx': app.read('src/App.jsx').replaceAll("/style'", "/style/index.less'") });
    const url = await app.start('production');
    for (const route of host.routes) {
      await open(page, url + route);
      await expectPage(page, STYLED, route);
    }
    expect(pageErrors).toEqual([]);
  });
}

for (const name of ['vite', 'utoopack', 'rsbuild'].filter((each) => each in HOSTS)) {
  test(`${name}: they apply with the project's options, also under a name without an extension`, async ({
    createApp,
    page,
    pageErrors,
  }) => {
    const { 'next.config.mjs': _next, ...kit } = KIT;
    const app = createApp(HOSTS[name])
      .withCase()
      .write({
        ...kit,
        'node_modules/look/package.json': '{ "name": "look", "exports": { "./style": "./look.scss" } }',
        'node_modules/look/look.scss': '$n: 1 !default; #look { order: $n }',
        'scoped-styles.config.json': `{ "names": "[local]_x", "tokens": { "n": 4, "primary-color": "#010203" },
          "warnings": { "tokens": false }, "less": { "javascriptEnabled": true } }`,
        'src/App.jsx': `${BOTH} import 'look/style'; import 'antd/lib/button/style'; import 'antd/es/tag/style';
          export default () => <><p id="a" /><p id="b" /><p id="c" /><p id="d" /><p id="m" className={name} /><p id="look" />
            <p id="lib" className="ant-btn ant-btn-primary" /><p id="es" className="ant-tag" /></>;`,
      });
    for (const mode of ['production', 'dev']) {
      await open(page, await app.start(mode));
      await expectPage(
        page,
        { a: 1, b: 1, c: 1, d: 1, m: { order: '3', class: 'm_x' }, look: 4, ...STYLED },
        mode,
      );
    }
    expect(pageErrors).toEqual([]);
  });
}

for (const [name, host] of Object.entries(PAGES_ONLY)) {
  for (const mode of ['dev', 'production'])
    test(`${name}: any script may import global Less and Stylus, in ${mode}`, async ({ createApp, page }) => {
      const app = createApp(host).withCase().write({
        'src/a.less': '#a { order: 1 }',
        'src/b.styl': '#a\n  z-index 2',
        'src/App.jsx': `import './a.less'; import './b.styl'; export default () => <p id="a" />;`,
      });
      await open(page, await app.start(mode));
      await expectPage(page, { a: { order: '1', 'z-index': '2' } });
    });

  test(`${name}: a package that Node would load is named, and works once it is transpiled`, async ({
    createApp,
    page,
  }) => {
    const { 'next.config.mjs': transpiled, ...kit } = KIT;
    const app = createApp(host)
      .withCase()
      .write({ ...kit, 'src/App.jsx': `import 'kit/required'; export default () => <p id="c" />;` });
    await expect(app.build()).rejects.toThrow(/"kit" imports Less .* "transpilePackages"/);
    const logged = app.write({ 'next.config.mjs': transpiled }).log.length;
    await open(page, await app.start('production'));
    await expectPage(page, { c: 1 });
    expect(app.log.slice(logged)).not.toContain('[scoped-styles]');
  });
}
