// The option `layers`. In each pair of rules, the one that must lose is the more specific, so only a layer can make it lose.
import { image, view } from './parity/features.mjs';
import { expect, expectPage, open, QUICK, settle, test } from './support/fixtures.mjs';
import { FRAMEWORKS, HOSTS, PAGES_ONLY } from './support/hosts.mjs';

const config = (options) => ({ 'scoped-styles.config.json': JSON.stringify(options) });
const LAYERS = { vendor: 'node_modules/kit', spare: [], ui: 'src/ui/**', screens: 'src/screens' };
const LANGUAGES = ['css', 'scss', 'less', 'styl'];

const each = (make) => LANGUAGES.map(make).join('\n');
const filesOf = (make) => Object.assign({}, ...LANGUAGES.map(make));

/** Two lazy chunks, in the order that the address asks for. */
const LAZY = `'use client';
import { useEffect, useState } from 'react';
const loaders = { ui: () => import('./ui/Lazy'), screens: () => import('./screens/Lazy') };
export default function Lazy() {
  const [parts, setParts] = useState([]);
  useEffect(() => {
    (async () => {
      const loaded = [];
      for (const name of location.search.slice(1).split('-')) loaded.push(await loaders[name]());
      setParts(loaded);
    })();
  }, []);
  return parts.map(({ default: Part }, index) => <Part key={index} />);
}`;

const APP = {
  pages: null,
  ...config({ layers: LAYERS }),
  'src/Lazy.jsx': LAZY,
  'src/ui/Lazy.jsx': view("import './lazy.css';", '<p id="lazy" className="lazy" />'),
  'src/ui/lazy.css': '#lazy { order: 9; top: 1px }',
  'src/screens/Lazy.jsx': view("import './lazy.css';", ''),
  'src/screens/lazy.css': '.lazy { order: 1 }',

  // The strongest layer comes first on the page.
  'src/screens/first.css': `${each((end) => `.global-${end}, .module-${end} { order: 2 }`)} .over { order: 9 }`,
  ...filesOf((end) => ({
    [`src/ui/global.${end}`]: `#global-${end} { order: 9; top: 1px; }`,
    [`src/ui/a.module.${end}`]: `.a.a { order: 9; top: 1px; }`,
  })),
  'src/ui/bound.less': '@size: 1px; .a.a { order: 9; top: @size } :export { size: @size }',

  'node_modules/kit/package.json':
    '{ "name": "kit", "exports": { ".": "./index.js", "./styles": "./exported.css", "./*": "./*" } }',
  'node_modules/kit/index.js': "import './own.css'; import './own.less'; export const kit = 'kit';",
  ...Object.fromEntries(
    ['own.css', 'own.less', 'exported.css', 'imported.css'].map((name) => [
      `node_modules/kit/${name}`,
      `#kit-${name.replace('.', '-')} { order: 9; top: 1px }`,
    ]),
  ),
  'src/ui/kit.css': '.kit { order: 3 }',
  'src/plain.css': "@import 'kit/imported.css'; .plain { order: 4 }",

  'src/ui/imports.css': `@charset "utf-8"; @layer low, high; @import '../parts/high.css' layer(high); @import '../parts/low.css' layer(low);
    @import '../parts/part.css'; @import '../screens/taken.css'; @import '../parts/print.css' print;
    @layer own { #nested { order: 9; top: 1px } } .nested { order: 5 }
    @keyframes slide { from, to { left: 2px } } .nested { animation: slide 9999s paused }`,
  'src/parts/high.css': '.ordered { order: 6 }',
  'src/parts/low.css': '#ordered { order: 9; top: 1px }',
  'src/parts/part.css': "@import './deep.css'; #part { order: 9; top: 1px; background: url(./i.svg) }",
  'src/parts/deep.css': '#part { order: 8; left: 1px }',
  'src/parts/print.css': '#part { top: 9px }',
  'src/parts/i.svg': image(3),
  'src/screens/taken.css': '#taken { order: 9; top: 1px }',

  'src/ui/base.module.css': '.base { top: 1px } p.base { order: 9 }',
  'src/free.module.css': '.free { z-index: 7 }',
  'src/screens/composer.module.css': `.a { composes: base from '../ui/base.module.css'; composes: free from '../free.module.css'; order: 7 } p.a { z-index: 9 }`,

  'src/App.jsx': view(
    `import './plain.css'; import './screens/first.css'; import composer from './screens/composer.module.css';
    ${each((end) => `import './ui/global.${end}'; import ${end} from './ui/a.module.${end}';`)}
    import bound from './ui/bound.less'; import './ui/kit.css'; import './ui/imports.css';
    import { kit } from 'kit'; import 'kit/styles'; import Lazy from './Lazy';`,
    `${each((end) => `<p id="global-${end}" className="global-${end}" /><p id="module-${end}" className={${end}.a + ' module-${end}'} />`)}
    <p id="bound" className={bound.a + ' module-css'}>{bound.size}</p>
    {['own-css', 'own-less', 'exported-css', 'imported-css'].map((name) => <p key={name} id={'kit-' + name} className={kit} />)}
    <p id="plain" className="plain over" /><p id="nested" className="nested" /><p id="ordered" className="ordered" />
    <p id="part" className="global-css" /><p id="taken" className="global-css" /><p id="composer" className={composer.a} /><Lazy />`,
  ),
};

/** Both sheets apply, and the one with this `order` wins. */
const won = (order, more) => ({ order: String(order), top: '1px', ...more });

const EXPECTED = {
  ...filesOf((end) => ({ [`global-${end}`]: won(2), [`module-${end}`]: won(2) })),
  ...Object.fromEntries(
    ['own-css', 'own-less', 'exported-css', 'imported-css'].map((name) => [`kit-${name}`, won(3)]),
  ),
  lazy: won(1),
  bound: won(2, { text: '1px' }),
  plain: 4,
  nested: won(5, { left: '2px' }),
  ordered: won(6),
  part: won(2, { left: '1px', image: 3 }),
  taken: won(2),
  composer: won(7, { 'z-index': '7' }),
};

const ANTD = {
  pages: null,
  ...config({
    layers: { vendor: 'node_modules/antd/**' },
    less: { javascriptEnabled: true, math: 'always' },
  }),
  'src/overrides.less': '.mine { background-color: rgb(1, 2, 3) }',
  'src/App.jsx': view(
    "import './overrides.less'; import 'antd/lib/button/style/index.less';",
    '<button id="button" className="ant-btn ant-btn-primary ant-btn-lg mine" />',
  ),
};

const TAILWIND = {
  pages: null,
  ...config({
    layers: { theme: [], base: [], components: '**/*.module.*', utilities: [], vendor: 'node_modules/kit' },
  }),
  'src/tailwind.css': "@import 'tailwindcss' source('.'); @import 'kit/kit.css'; .plain { order: 5 }",
  'node_modules/kit/package.json': '{ "name": "kit" }',
  'node_modules/kit/kit.css': '#kit { order: 9; top: 1px }',
  'src/a.module.css': "@reference './tailwind.css'; .a.a { order: 9; margin-top: 3px; @apply z-2; }",
  'src/b.module.less': '.b.b { order: 9; margin-top: 3px }',
  'src/App.jsx': view(
    "import a from './a.module.css'; import b from './b.module.less'; import './tailwind.css';",
    '<p id="a" className={a.a + " order-1"} /><p id="b" className={b.b + " order-1"} /><p id="kit" className="plain" />',
  ),
};

const BY_POSTCSS = { 'postcss.config.mjs': "export default { plugins: { '@tailwindcss/postcss': {} } };" };
const TAILWIND_SET_UPS = [
  ['turbopack', 'PostCSS', BY_POSTCSS],
  [
    'turbopack',
    'its loader',
    {
      'next.config.mjs': [
        'experimental:',
        "turbopack: { rules: { '*.css': { loaders: ['@tailwindcss/turbopack'], as: '*.css' } } }, experimental:",
      ],
    },
  ],
  ['next-webpack', 'PostCSS', BY_POSTCSS],
  [
    'vite',
    'its plugin',
    {
      'vite.config.mjs': [
        'scopedStyles()]',
        "scopedStyles(), (await import('@tailwindcss/vite')).default()]",
      ],
    },
  ],
];

async function expectLayers(page, app, mode) {
  const url = await app.start(mode);
  for (const order of ['ui-screens', 'screens-ui']) {
    await open(page, `${url}/?${order}`);
    await expectPage(page, EXPECTED, order);
  }
  expect(app.log).not.toContain('[scoped-styles]');
}

for (const mode of ['production', 'dev']) {
  for (const [name, host] of Object.entries(HOSTS)) {
    const isQuick = mode === 'production' && ['turbopack', 'vite', 'rsbuild'].includes(name);

    test(
      `${name}, ${mode}: layers decide, whichever sheet loads first`,
      isQuick ? QUICK : {},
      async ({ createApp, page, pageErrors }) => {
        const app = createApp(host).withCase().write(APP);
        await expectLayers(page, app, mode);
        expect(pageErrors).toEqual([]);
        if (mode !== 'dev') return;
        await settle(page, app);
        app.write({ 'src/parts/part.css': ['top: 1px', 'top: 2px'] });
        await expectPage(page, { part: won(2, { top: '2px' }) });
      },
    );

    test(`${name}, ${mode}: layers hold under short names and a scope`, async ({ createApp, page }) => {
      const options = {
        layers: LAYERS,
        shortNames: { applyInDev: true },
        scope: { include: 'src/ui/scoped', globals: [] },
      };
      const app = createApp(host)
        .withCase()
        .write({ ...APP, ...config(options) })
        .write({
          'src/ui/scoped/Box.jsx': view(
            "import './box.css';",
            '<p id="scoped" className="box global-css" />',
          ),
          'src/ui/scoped/box.css': '.box.box { order: 9; top: 1px }',
          'src/App.jsx': [
            "import Lazy from './Lazy';",
            "import Lazy from './Lazy'; import Box from './ui/scoped/Box';",
          ],
        })
        .write({ 'src/App.jsx': ['<Lazy />', '<Lazy /><Box />'] });
      await expectLayers(page, app, mode);
      await expectPage(page, { scoped: won(2, { class: /^[a-z]{1,2} global-css$/i }) });
    });

    test(`${name}, ${mode}: an app's plain rule beats antd's Less`, async ({ createApp, page }) => {
      await open(page, await createApp(host).withCase().write(ANTD).start(mode));
      await expectPage(page, { button: { 'background-color': 'rgb(1, 2, 3)', height: '40px' } });
    });

    test(`${name}, ${mode}: an import by an address stays outside the layers, with a warning`, async ({
      createApp,
      page,
    }) => {
      await page.route('https://styles.test/*', (route) =>
        route.fulfill({ contentType: 'text/css', body: '#remote { order: 9; top: 1px }' }),
      );
      const app = createApp(host)
        .withCase()
        .write({
          pages: null,
          ...config({ layers: { low: 'src/low.css', middle: 'src/middle.css', high: 'src/high.css' } }),
          'src/middle.css': "@import url('https://styles.test/a.css'); .own { order: 2 }",
          'src/low.css': '#own { order: 9; top: 1px }',
          'src/high.css': '.remote { order: 1 }',
          'src/App.jsx': view(
            "import './middle.css'; import './low.css'; import './high.css';",
            '<p id="remote" className="remote" /><p id="own" className="own" />',
          ),
        });
      await open(page, await app.start(mode));
      await expectPage(page, { remote: won(9), own: won(2) });
      expect(app.log).toContain('src/middle.css: the browser loads https://styles.test/a.css by itself');
    });
  }

  for (const [name, title, setUp] of TAILWIND_SET_UPS) {
    test(`${name}, ${mode}: Tailwind's utilities, by ${title}, beat modules`, async ({ createApp, page }) => {
      const app = createApp(HOSTS[name])
        .withCase()
        .write({ ...TAILWIND, ...setUp });
      await open(page, await app.start(mode));
      const overBase = { order: '1', 'margin-top': '3px' };
      await expectPage(page, { a: { ...overBase, 'z-index': '2' }, b: overBase, kit: won(5) });
      if (mode !== 'dev') return;
      await settle(page, app);
      app.write({ 'src/App.jsx': ['order-1', 'order-3'] });
      await expectPage(page, { a: 3 });
    });
  }
}

for (const mode of ['production', 'dev']) {
  test(`vite, ${mode}: layers hold with Lightning CSS`, async ({ createApp, page }) => {
    const lightning = { 'vite.config.mjs': ['{ plugins', "{ css: { transformer: 'lightningcss' }, plugins"] };
    await expectLayers(
      page,
      createApp(HOSTS.vite)
        .withCase()
        .write({ ...APP, ...lightning }),
      mode,
    );
  });
}

for (const mode of ['production', 'dev']) {
  for (const [name, host] of Object.entries({ ...PAGES_ONLY, ...FRAMEWORKS })) {
    test(`${name}, ${mode}: layers hold for modules`, async ({ createApp, page }) => {
      const app = createApp(host)
        .withCase()
        .write({
          ...config({ layers: { low: 'src/low.*', high: 'src/high.*' } }),
          'src/high.module.css': '.a { order: 1 }',
          'src/low.module.less': '.a.a { order: 9; top: 1px }',
          'src/low.css': '.a.a { order: 9; left: 1px }',
          'src/App.jsx': view(
            "import high from './high.module.css'; import './low.module.less'; import low from './low.css';",
            '<p id="a" className={`a ${high.a} ${low.a}`} />',
          ),
        });
      await open(page, await app.start(mode));
      await expectPage(page, { a: won(1, { left: '1px' }) });
    });
  }
}
