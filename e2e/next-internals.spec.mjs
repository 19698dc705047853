// One test for each thing that the preset needs of Next, and that Next does not document. After an upgrade of Next,
// the one that fails says what has changed.
import { expect, expectPage, open, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';

async function start(createApp, page, host, files) {
  const app = createApp(HOSTS[host])
    .withCase()
    .write({ pages: null, ...files });
  await open(page, await app.start('production'));
  return app;
}

test('Turbopack shares CSS between server and client components by its extension', async ({
  createApp,
  page,
}) => {
  await start(createApp, page, 'turbopack', {
    'src/base.less': '#a { order: 1 }',
    'src/over.css': '#a { order: 2 }',
    'src/Client.jsx': "'use client'; import './base.less'; export default () => <p id='a' />;",
    'src/App.jsx':
      "import './base.less'; import './over.css'; import Client from './Client'; export default () => <Client />;",
  });
  await expectPage(page, { a: 2 });
});

test('Turbopack keeps the query of an @import url()', async ({ createApp, page }) => {
  await start(createApp, page, 'turbopack', {
    'src/a.less': '.a { order: 1 }',
    'src/App.jsx':
      "import s from './a.less'; export default () => <><p id='named' className={s.a} /><p id='global' className='a' /></>;",
  });
  await expectPage(page, { named: { order: '1', class: /^a_a_/ }, global: 0 });
});

test('Turbopack runs no PostCSS on a request whose rule has a type', async ({ createApp, page }) => {
  await start(createApp, page, 'turbopack', {
    'postcss.config.js': "module.exports = { plugins: [require('path').resolve('count.cjs')] };",
    'count.cjs': `module.exports = () => ({ postcssPlugin: 'count', Once(root) {
      root.walkDecls('order', (decl) => void (decl.value = String(Number(decl.value) + 1)));
    } });`,
    'src/a.css': '.a { order: 0 }',
    'src/b.less': '.b { order: 0 }',
    'src/App.jsx':
      "import a from './a.css'; import b from './b.less'; export default () => <><p id='a' className={a.a} /><p id='b' className={b.b} /></>;",
  });
  await expectPage(page, { a: 1, b: 1 });
});

test('Next sets TURBOPACK before it loads the config, and only for Turbopack', async ({ createApp }) => {
  for (const name of ['turbopack', 'next-webpack']) {
    const app = createApp(HOSTS[name]).withCase();
    app.write({
      'next.config.mjs': 'console.log(`TURBOPACK is ${Boolean(process.env.TURBOPACK)}`); process.exit(0);',
    });
    expect(await app.build()).toContain(`TURBOPACK is ${name === 'turbopack'}`);
  }
});

test("Next's webpack loaders have the names that the preset knows, and it collects a request that ends in lang.css", async ({
  createApp,
  page,
}) => {
  await start(createApp, page, 'next-webpack', {
    'scoped-styles.config.json': '{ "tokens": { "n": 1 } }',
    'src/a.module.scss': '.a { order: $n } :export { key: value }',
    'src/b.module.less': '.b { order: 2 }',
    'src/App.jsx':
      "import './a.module.scss'; import './b.module.less'; export default () => <><p id='a' className='a key' /><p id='b' className='b' /></>;",
  });
  await expectPage(page, { a: { order: '1', class: /^\S+ key$/ }, b: 2 });
});
