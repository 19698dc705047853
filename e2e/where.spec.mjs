// The same project, started from another folder or in another way.
import fs from 'node:fs';
import path from 'node:path';
import { checkout } from '../scripts/lib/run.mjs';
import { expect, expectPage, open, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';
import { installFolder } from './support/installs.mjs';

const APP = {
  'scoped-styles.config.js': "module.exports = { names: 'own-[local]', tokens: { n: 2 }, scope: true };",
  'src/a.module.less': '.a { order: 1 }',
  'src/b.scss': '.b { order: $n }',
  'src/App.jsx': `import './a.module.less'; import './b.scss'; import c from './c.module.css';
    export default () => <><p id="a" className="a" /><p id="b" className={['b'][0]} /><p id="c" className={c.c} /></>;`,
  'src/c.module.css': '.c { order: 3 }',
};
const EXPECTED = { a: { order: '1', class: 'own-a' }, b: { order: '2', class: /^src-\w+-b$/ }, c: 3 };
const NEXT = ['turbopack', 'next-webpack'];

const settings = (app) =>
  `{ outputFileTracingRoot: ${JSON.stringify(path.dirname(app.modules))}, experimental: { cpus: 1 } }`;
const IMPORT = "import { withScopedStyles } from 'scoped-style-presets/next';";

/** A host whose commands run in the folder above the app, and name the app. */
function fromAbove(app) {
  const { host } = app;
  const name = path.basename(app.folder);
  app.cwd = path.dirname(app.folder);
  app.host = {
    ...host,
    dev: (port) => [...host.dev(port), name],
    build: [...host.build, name],
    start: (port) => [...host.start(port), name],
  };
  return app;
}

const CONFIGS = {
  'a function': (app) => ({
    'next.config.mjs': `${IMPORT} export default withScopedStyles(async () => (${settings(app)}));`,
  }),
  'one from a shared package': (app) => ({
    'next.config.mjs': "export { default } from './shared/next.config.mjs';",
    'shared/next.config.mjs': `${IMPORT} export default withScopedStyles(${settings(app)});`,
  }),
};

for (const name of NEXT) {
  for (const [title, config] of Object.entries(CONFIGS)) {
    test(`${name}: from another folder, with ${title} as the config`, async ({ createApp, page }) => {
      const app = createApp(HOSTS[name]).withCase();
      fromAbove(app.write({ ...APP, ...config(app), pages: null }));
      for (const mode of ['dev', 'production']) {
        await open(page, await app.start(mode));
        await expectPage(page, EXPECTED, mode);
        await page.goto('about:blank');
        await app.stop();
      }
    });
  }

  test(`${name}: sheets follow typescript.tsconfigPath, and Sass gets the bare host's data`, async ({
    createApp,
    page,
  }) => {
    const paths = (look) => `{ "compilerOptions": { "paths": { "@look/*": ["${look}/*"] } } }`;
    const data = "sassOptions: { prependData: '$data: 1;', additionalData: '$data: 2;' }";
    const app = createApp(HOSTS[name])
      .withCase()
      .write({
        pages: null,
        'jsconfig.json': null,
        'tsconfig.json': paths('./src/one'),
        'config/other.json': paths('../src/two'),
        'config/empty.ts': '',
        'next.config.mjs': [
          'experimental:',
          `typescript: { tsconfigPath: 'config/other.json', ignoreBuildErrors: true }, ${data}, experimental:`,
        ],
        ...Object.fromEntries(
          ['one', 'two'].flatMap((look, index) => [
            [`src/${look}/a.less`, `@look: ${index + 1};`],
            [`src/${look}/a.js`, `export default '${look}';`],
          ]),
        ),
        'src/a.less': "@import '@look/a.less'; #a { order: @look }",
        'src/bare.module.scss': '.bare { order: $data }',
        'src/own.scss': '.own { order: $data }',
        'src/App.jsx': `import look from '@look/a.js'; import './a.less'; import bare from './bare.module.scss'; import own from './own.scss';
        export default () => <><p id="a">{look}</p><p id="bare" className={bare.bare} /><p id="own" className={own.own} /></>;`,
      });
    await open(page, await app.start('production'));
    await expectPage(page, { a: { order: '2', text: 'two' }, bare: 1, own: 1 });
  });
}

test('turbopack: a folder that cannot be found stops the build, and `root` mends it', async ({
  createApp,
  page,
}) => {
  const app = createApp(HOSTS.turbopack).withCase();
  // Next looks for its config in the folders above too.
  const config = (options) => `${IMPORT} export default withScopedStyles(${settings(app)}, ${options});`;
  app.write({ ...APP, pages: null, 'next.config.mjs': config('{}') });
  fs.mkdirSync(app.at('web'));
  for (const name of ['app', 'src', 'scoped-styles.config.js'])
    fs.renameSync(app.at(name), app.at(`web/${name}`));
  app.host = { ...app.host, dev: (port) => [...HOSTS.turbopack.dev(port), 'web'] };
  await app.dev();
  await expect
    .poll(() => app.log)
    .toContain(`the host runs in ${app.at('web')}. Give that folder as the option "root"`);
  await app.stop();
  app.write({ 'next.config.mjs': config(JSON.stringify({ root: app.at('web') })) });
  await open(page, await app.dev());
  await expectPage(page, EXPECTED);
});

test('next-webpack: a custom server starts with a function among the inline options', async ({
  createApp,
  page,
}) => {
  const app = createApp({ ...HOSTS['next-webpack'], start: () => ['./server.cjs'] }).withCase();
  app.write({
    ...APP,
    'next.config.mjs': `${IMPORT} export default withScopedStyles(${settings(app)}, { names: ({ local }) => 'own-' + local });`,
    'server.cjs': `const app = require('next')({ dev: false });
      app.prepare().then(() => require('http').createServer(app.getRequestHandler()).listen(process.env.PORT, '127.0.0.1'));`,
  });
  await open(page, await app.start('production'));
  await expectPage(page, EXPECTED);
});

test('turbopack: the package may be linked from outside its root', async ({
  createApp,
  page,
  pageErrors,
}) => {
  const app = createApp(HOSTS.turbopack).withCase().write(APP);
  const outside = installFolder('webpack');
  app.write({
    'next.config.mjs': [
      'cpus: 1',
      `cpus: 1, turbopackAdditionalRoots: { linked: { path: ${JSON.stringify(outside)} } }`,
    ],
  });
  fs.mkdirSync(app.at('node_modules'));
  fs.symlinkSync(
    path.join(outside, 'node_modules/scoped-style-presets'),
    app.at('node_modules/scoped-style-presets'),
  );
  for (const mode of ['production', 'dev']) {
    const url = await app.start(mode);
    for (const route of app.host.routes) {
      await open(page, url + route);
      await expectPage(page, EXPECTED, `${mode} ${route}`);
    }
    await page.goto('about:blank');
    await app.stop();
  }
  expect(pageErrors).toEqual([]);
});

for (const rule of [
  "'*.jsx': { loaders: [loader] }",
  "'App.jsx': { loaders: [loader], as: '*.js' }",
  "'*': { condition: { path: /src.App\\.jsx$/ }, loaders: [loader] }",
]) {
  test(`turbopack: class strings map before a loader compiles JSX, by ${rule}`, async ({
    createApp,
    page,
  }) => {
    const app = createApp(HOSTS.turbopack)
      .withCase()
      .write(APP)
      .write({
        'scoped-styles.config.js': ['scope: true', 'scope: true, classNames: { bound: true }'],
        'jsx-loader.cjs': `const ts = require(${JSON.stringify(path.join(checkout, 'node_modules/typescript'))});
        module.exports = (source) => ts.transpileModule(source, { fileName: 'a.jsx', compilerOptions: { jsx: 'react-jsx', module: 'esnext', target: 'esnext' } }).outputText;`,
        'next.config.mjs': [
          'experimental:',
          `turbopack: { rules: { ${rule.replace('loader]', "path.resolve('jsx-loader.cjs')]")} } }, experimental:`,
        ],
        pages: null,
      });
    await open(page, await app.start('production'));
    await expectPage(page, EXPECTED);
  });
}

test("turbopack: a sheet in next/fonts is the user's, next/font's CSS is not, and SWC decides what a script may be", async ({
  createApp,
  page,
}) => {
  const app = createApp(HOSTS.turbopack)
    .withCase()
    .write({
      pages: null,
      'scoped-styles.config.json':
        '{ "replace": [{ "search": "1000", "replace": "2" }, { "search": "swap", "replace": "block" }] }',
      'next.config.mjs': ['experimental:', 'typescript: { ignoreBuildErrors: true }, experimental:'],
      'src/next/fonts.css': '#a { order: 1000 }',
      'src/b.module.css': '.b { order: 3 }',
      'src/B.tsx':
        "import './b.module.css'; function f(a?: string, b: number) { return b; } export default () => <p id='b' className='b'>{f('', 4)}</p>;",
      'src/App.jsx': `import localFont from 'next/font/local'; import './next/fonts.css'; import B from './B';
      const face = localFont({ src: './face.woff2' }); export default () => <><p id="a" className={face.className} /><B /></>;`,
    });
  fs.copyFileSync(
    path.join(app.modules, 'next/dist/next-devtools/server/font/geist-latin.woff2'),
    app.at('src/face.woff2'),
  );
  await open(page, await app.start('production'));
  await expectPage(page, { a: { order: '2', 'font-family': /^face/ }, b: { order: '3', text: '4' } });
  expect(app.built('.css').join()).toContain('font-display:swap');
});

test('webpack: thread-loader may be in the script rule and in a style rule', async ({ createApp, page }) => {
  const app = createApp(HOSTS.webpack)
    .withCase()
    .write(APP)
    .write({
      'webpack.config.js': `module.exports = require('scoped-style-presets/webpack').withScopedStyles((env, argv) => {
      const config = require('./base.config')(env, argv);
      const [{ loader, options, ...rule }] = config.module.rules;
      const css = [require('mini-css-extract-plugin').loader, 'css-loader', 'thread-loader', 'less-loader'];
      config.module.rules = [{ ...rule, use: ['thread-loader', { loader, options }] }, { test: /\\.less$/, use: css }];
      return config;
    }, { names: ({ local }) => 'own-' + local });`,
    });
  await open(page, await app.start('production'));
  await expectPage(page, EXPECTED);
  app.write({
    'src/b.scss': '.b { order: $n } .late { z-index: 5 }',
    'src/App.jsx': ["['b']", "['b late']"],
  });
  await app.build();
  await open(page, await app.write({ 'src/b.scss': '.b { order: $n }' }).start('production'));
  await expectPage(page, { b: { class: /^src-\w+-b late$/ } });
});
