// What a Turbopack build does before its workers start, and what it leaves to them.
import { expect, expectPage, open, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';

/** Logs each parser that a loader's worker loads. */
const SPY = `const Module = require('node:module');
const load = Module._load;
let isWorker = false;
Module._load = function (request) {
  isWorker ||= /turbopack.loaders.run-loader|^\\.\\/run-loader$/.test(request);
  if (isWorker && /^(oxc-parser|postcss|less)$/.test(request)) require('node:fs').appendFileSync(__dirname + '/loaded.log', request + '\\n');
  return load.apply(this, arguments);
};`;

const APP = {
  'package.json': '{ "name": "app", "private": true, "sideEffects": false }',
  'scoped-styles.config.json': '{ "names": "[local]_[filehash:6]" }',
  'src/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'src/_part.less': '@n: 1;',
  'src/a.module.less':
    "@import './_part'; .a { composes: base from './base.module.css'; order: @n; background: url(./dot.svg) }",
  'src/base.module.css': '.base { order: 9; z-index: 2 }',
  'src/Client.jsx':
    "'use client'; import './a.module.less'; export default () => <p id='client' className='a' />;",
  'src/App.jsx':
    "import s from './a.module.less'; import Client from './Client'; export default () => <><p id='server' className={s.a} /><Client /></>;",
};

async function visit(app, page, expected) {
  const url = await app.serve();
  for (const route of app.host.routes) {
    await open(page, url + route);
    await expectPage(page, expected, route);
  }
  await page.goto('about:blank');
  await app.stop();
}

test('turbopack: workers load no parser, and a warm build follows each edit', async ({
  createApp,
  page,
  pageErrors,
}) => {
  const app = createApp(HOSTS.turbopack)
    .withCase()
    .write({ ...APP, 'spy.cjs': SPY, 'loaded.log': '' });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(app.at('spy.cjs'))}` };
  const first = { order: '1', 'z-index': '2' };
  await app.build(env);
  await visit(app, page, { server: first, client: first });

  await app
    .write({ 'src/_part.less': '@n: 3;', 'src/Client.jsx': ["className='a'", "className='b'"] })
    .build(env);
  await visit(app, page, { server: 3, client: { order: '0', class: 'b' } });

  // As where CI restores Next's cache beside a fresh install.
  await app.write({ node_modules: null, 'src/base.module.css': ['z-index: 2', 'z-index: 4'] }).build(env);
  await visit(app, page, { server: { order: '3', 'z-index': '4' } });
  expect(app.read('loaded.log')).toBe('');
  expect(pageErrors).toEqual([]);

  // A script that no import's text leads to is left to a worker, which the spy does see.
  await app
    .write({
      'src/lazy/One.jsx': "import '../a.module.less'; export default () => <p className='a' />;",
      'src/App.jsx': [
        'export default',
        'globalThis.load = (name) => import(`./lazy/${name}.jsx`); export default',
      ],
    })
    .build(env);
  expect(app.read('loaded.log')).toContain('oxc-parser');
});

test('turbopack: no sheet is compiled unless a route leads to it', async ({ createApp }) => {
  const app = createApp(HOSTS.turbopack)
    .withCase()
    .write({
      ...APP,
      'src/alone.module.less': '.a { top: 0 }',
      'src/story.module.less': '.a { top: 0 }',
      'src/Client.stories.jsx': "import './story.module.less'; export default () => <p className='a' />;",
    });
  const output = await app.build({ DEBUG: 'scoped-styles:compile' });
  expect(output.match(/(?<=scoped-styles:compile src\/)\S+/g).sort()).toEqual([
    'a.module.less',
    'base.module.css',
  ]);
});

for (const options of [{ names: '[local]_[filehash:6]' }, { shortNames: true }]) {
  test(`turbopack: with ${Object.keys(options)}, files that appear or change after the config has loaded are right`, async ({
    createApp,
    page,
    pageErrors,
  }) => {
    const late = {
      'src/Late.jsx':
        "import './base.module.css'; import './_late.module.css'; export default () => <p id='late' className='base late' />;",
      'src/_late.module.css': '.first { top: 0 } .late { order: 5 }',
      'src/_part.less': '@n: 6;',
    };
    const generate = `generateBuildId() {
      for (const [file, text] of Object.entries(${JSON.stringify(late)})) process.getBuiltinModule('fs').writeFileSync(file, text);
      return null;
    },`;
    const app = createApp(HOSTS.turbopack)
      .withCase()
      .write({ ...APP, pages: null, 'scoped-styles.config.json': JSON.stringify(options) })
      .write({ 'src/App.jsx': ['<Client />', '<Client /><Late />'] })
      .write({ 'src/App.jsx': ['export default', "import Late from './Late'; export default"] })
      .write({ 'next.config.mjs': ['experimental:', `${generate} experimental:`] });
    await open(page, await app.start('production'));
    const changed = { order: '6', 'z-index': '2' };
    await expectPage(page, { server: changed, client: changed, late: { order: '5', 'z-index': '2' } });
    // A second copy could come after the rules that are meant to override it.
    expect(
      app
        .built('.css')
        .join()
        .match(/order:9/g),
    ).toHaveLength(1);
    expect(pageErrors).toEqual([]);
  });
}
