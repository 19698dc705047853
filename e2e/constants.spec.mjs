// What a production build leaves out: tables of names, the runtime, and loaders with nothing to do.
import { expect, expectPage, open, settle, test } from './support/fixtures.mjs';
import { HOSTS, WITHOUT_PRESET } from './support/hosts.mjs';
import { expectSameLook } from './support/verify.mjs';

const NAMES = { 'scoped-styles.config.json': '{ "names": "n-[local]-[hash:4]" }' };

/** Each sheet has a class that no script reads. Its name stays in the scripts only where a table does. */
const STATIC_APP = {
  ...NAMES,
  'src/kit/package.json': '{ "sideEffects": false }',
  'src/kit/pure.module.css': '.a { order: 12 } .unreadPure { top: 0 }',
  'src/kit/Pure.jsx':
    "import s from './pure.module.css'; export default () => <p id='pure' className={s.a} />;",
  'src/strings.module.less': '.a { order: 1 } .b { z-index: 2 } .unreadString { top: 0 }',
  'src/lookups.module.css':
    ".a { composes: base from './base.module.css'; order: 3 } .unreadLookup { top: 0 } :export { count: 4 }",
  'src/base.module.css': '.base { order: 9; z-index: 5 }',
  'src/bound.css': '.a { order: 6 } .unreadBound { top: 0 }',
  'src/keyed.module.scss': '.k1 { order: 7 } .unreadKeyed { top: 0 }',
  'src/Server.jsx':
    "import './strings.module.less'; export default ({ on }) => <p id='strings' className={on ? 'a b' : 'b'} />;",
  'src/Client.jsx': `'use client';
import './strings.module.less';
import lookups from './lookups.module.css';
import bound from './bound.css';
import Pure from './kit/Pure';
import keyed from './keyed.module.scss';
export default ({ n }) => <>
  <p id="client" className={\`a \${n > 1 ? 'b' : ''}\`} />
  <p id="lookups" className={lookups.a}>{lookups.count}</p>
  <Pure />
  <p id="bound" className={bound.a} />
  <p id="keyed" className={keyed['k' + n]} />
</>;`,
  'src/App.jsx':
    "import Server from './Server'; import Client from './Client'; export default () => <><Server on /><Client n={Math.sign(Date.now())} /></>;",
};
const STATIC_PAGE = {
  strings: { order: '1', 'z-index': '2' },
  client: { order: '1', 'z-index': 'auto' },
  lookups: { order: '3', 'z-index': '5', text: '4' },
  pure: 12,
  bound: 6,
  keyed: 7,
};

const SIZES = [1, 2, 3];
/** Each component of one folder builds a word as it runs, and so needs the folder's table. */
const SCOPED_APP = {
  'scoped-styles.config.json': '{ "scope": { "globals": [] } }',
  ...Object.fromEntries(
    SIZES.flatMap((n) => [
      [`src/ui/c${n}.css`, `.size-${n} { order: ${n} } .unread${n} { top: 0 }`],
      [
        `src/ui/C${n}.jsx`,
        `import './c${n}.css'; export default ({ n }) => <p id="c${n}" className={\`size-\${n + ${n - 1}}\`} />;`,
      ],
    ]),
  ),
  'src/Client.jsx': `'use client'; ${SIZES.map((n) => `import C${n} from './ui/C${n}';`).join('')}
    export default ({ n }) => <>${SIZES.map((n) => `<C${n} n={n} />`).join('')}</>;`,
  'src/App.jsx': "import Client from './Client'; export default () => <Client n={Math.sign(Date.now())} />;",
};

for (const name of Object.keys(HOSTS)) {
  test(`${name}: a scope's table ships once, and follows an edit in dev`, async ({ createApp, page }) => {
    const app = createApp(HOSTS[name])
      .withCase()
      .write({ ...SCOPED_APP, pages: null });
    await open(page, await app.start('production'));
    await expectPage(page, { c1: 1, c2: 2, c3: 3 });
    const copies = app.built('.js').map((text) => text.match(/-unread2\b/g)?.length ?? 0);
    expect(Math.max(...copies)).toBe(1);
    await page.goto('about:blank');
    await app.stop();

    await open(page, await app.start('dev'));
    await expectPage(page, { c1: 1, c2: 2, c3: 3 });
    await settle(page, app);
    app.write({ 'src/ui/c3.css': ['size-3', 'size-4'] });
    await expectPage(page, { c3: { order: '0', class: 'size-3' } });
    await settle(page, app);
    app.write({ 'src/ui/c1.css': ['.unread1 { top: 0', '.size-3 { order: 5'] });
    await expectPage(page, { c3: 5 });
  });
}

/** With no options, the host names these sheets. */
const HOST_NAMED_APP = {
  'src/a.module.css': '.a { order: 1 } .my-b { z-index: 2 } .empty {} @keyframes spin { to { top: 0 } }',
  'src/b.module.scss': '.a { order: 3; &-c { top: 4px } }',
  'src/globals.module.css': '.unread :global(.g), :global(.g):not(.unread) { order: 5 }',
  'src/Sass.jsx': "import './b.module.scss'; export default () => <p id='sass' className='a a-c' />;",
  'src/Globals.jsx': "import './globals.module.css'; export default () => <p id='globals' className='g' />;",
  'src/App.jsx': `'use client';
import './a.module.css';
import Globals from './Globals';
import Sass from './Sass';
export default ({ off }) => <>
  <p id="css" className={off ? '' : 'a my-b empty'} />
  <p id="words" className={\`spin later constructor \${off ? 'a' : 'other'}\`} />
  <Sass /><Globals />
</>;`,
};
const LIGHTNING_CSS = { 'vite.config.mjs': ['plugins:', "css: { transformer: 'lightningcss' }, plugins:"] };

for (const [name, host, files] of [
  ...Object.entries(HOSTS),
  ['vite with Lightning CSS', HOSTS.vite, LIGHTNING_CSS],
]) {
  test(`${name}: class strings of a sheet that the host names ship no runtime`, async ({
    createApp,
    page,
    pageErrors,
  }) => {
    const app = createApp(host)
      .withCase()
      .write({ ...HOST_NAMED_APP, ...files });
    await open(page, await app.start('production'));
    await expectPage(page, {
      css: { order: '1', 'z-index': '2' },
      words: { class: 'spin later constructor other' },
      sass: { order: '3', top: '4px' },
      globals: 5,
    });
    expect(await page.getAttribute('#css', 'class')).toMatch(/^\S+ \S+ (?!undefined)\S+$/);
    expect(app.built('.js').join()).not.toMatch(/:g\$/);
    await page.goto('about:blank');
    await app.stop();

    // No script changes, yet one of its words becomes a class.
    app.write({ 'src/a.module.css': ['.empty {}', '.later { order: 6 }'] });
    await open(page, await app.start('production'));
    await expectPage(page, { words: 6 });
    expect(pageErrors).toEqual([]);
  });
}

/** Every sheet sets the same property, and each element has the classes of two of them. */
function orderedApp() {
  const sheets = ['one', 'two', 'three', 'four', 'unused'];
  const part = (name) => `import s from './${name}.module.css'; export const ${name} = () => s.x;`;
  const pairs = [...sheets.slice(0, 4), 'own'].flatMap((a, at, all) =>
    all.slice(at + 1).map((b) => `<p className={${a}() + ' ' + ${b}()} />`),
  );
  return {
    ...Object.fromEntries(
      sheets.flatMap((name, at) => [
        [`src/kit/${name}.module.css`, `.x { order: ${at + 1} } .x.x { z-index: ${at + 1} }`],
        [`src/kit/${name}.js`, part(name)],
      ]),
    ),
    'src/kit/package.json': '{ "sideEffects": ["*.css"] }',
    'src/kit/index.js': ['three', 'unused', 'one', 'four']
      .map((name) => `export * from './${name}';`)
      .join('\n'),
    'src/own.module.css': '.x { order: 9 }',
    'src/App.jsx': `import { two } from './kit/two';
import s from './own.module.css';
import { four, one, three } from './kit';
const own = () => s.x;
export default () => <>${pairs.join('')}</>;`,
  };
}

/** Logs the preset's script loader for Turbopack, and the parser, as a process loads them. */
const SPY = `const Module = require('node:module');
const load = Module._load;
Module._load = function (request) {
  if (/turbopack.loaders.script|oxc-parser/.test(request)) require('node:fs').appendFileSync(__dirname + '/loaded.log', request + '\\n');
  return load.apply(this, arguments);
};`;

for (const [name, host] of Object.entries(HOSTS)) {
  test(`${name}: only a sheet with a dynamic key ships its table`, async ({
    createApp,
    page,
    pageErrors,
  }) => {
    const app = createApp(host).withCase().write(STATIC_APP);
    const visit = async (expected) => {
      const url = await app.start('production');
      for (const route of host.routes ?? ['/']) {
        await open(page, url + route);
        await expectPage(page, expected, route);
      }
      await page.goto('about:blank');
      await app.stop();
    };
    await visit(STATIC_PAGE);
    expect(
      new Set(
        app
          .built('.js')
          .join()
          .match(/unread[A-Z][a-z]+/g),
      ),
    ).toEqual(new Set(['unreadKeyed']));
    expect(app.built('.js').join()).not.toMatch(/:g\$/);

    // No script changes, yet each must get other names.
    app.write({
      'src/strings.module.less': ['.b { z-index: 2 }', '.c { z-index: 8 } .b { composes: c }'],
      'src/lookups.module.css': ['count: 4', 'count: 10'],
      'src/base.module.css': ['.base {', '.more { top: 11px } .base { composes: more;'],
    });
    await visit({ ...STATIC_PAGE, strings: { 'z-index': '8' }, lookups: { top: '11px', text: '10' } });
    expect(pageErrors).toEqual([]);
  });

  test(`${name}: sheets whose names are written into scripts keep the bare host's order`, async ({
    createApp,
  }) => {
    const serveWith = (files) =>
      createApp(host).withCase().write(orderedApp()).write(files).start('production');
    await expectSameLook(await serveWith(NAMES), await serveWith(WITHOUT_PRESET[host.template]));
  });
}

// The plain webpack template has no style rules, so every app on it needs the preset.
for (const [name, host] of Object.entries(HOSTS).filter(([, { template }]) => template !== 'webpack')) {
  test(`${name}: an app that needs no preset loads no parser, until a partial needs it`, async ({
    createApp,
    page,
  }) => {
    const app = createApp(host).withCase().write({
      'spy.cjs': SPY,
      'loaded.log': '',
      'src/g.css': '#p { top: 1px }',
      'src/_part.scss': '$n: 2;',
      'src/a.module.scss': "@use 'part'; .a { order: part.$n }",
      'src/App.jsx':
        "import './g.css'; import s from './a.module.scss'; export default () => <p id='p' className={s.a}>{s.n}</p>;",
    });
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(app.at('spy.cjs'))}` };
    await app.build(env);
    expect(app.read('loaded.log')).toBe('');
    await app.write({ 'src/_part.scss': '$n: 3; :export { n: $n }' }).build(env);
    if (name.startsWith('turbopack')) expect(app.read('loaded.log')).toMatch(/oxc-parser[^]*loaders.script/);
    await open(page, await app.serve());
    await expectPage(page, { p: { top: '1px', order: '3', text: '3' } });
  });
}
