// Component libraries: those that are built with the preset, and those that ship as source.
import fs from 'node:fs';
import path from 'node:path';
import { copySample } from '../scripts/lib/package.mjs';
import { view } from './parity/features.mjs';
import { expect, expectPage, open, QUICK, test } from './support/fixtures.mjs';
import { quietly } from './support/folders.mjs';
import { HOSTS, LIBRARY_HOSTS, WITHOUT_PRESET } from './support/hosts.mjs';

const CLI = 'scoped-style-presets/dist/cli/index.js';
const config = (options) => ({ 'scoped-styles.config.json': JSON.stringify(options) });

/** Installs what `npm pack` makes of a library. */
function installPacked(library, app, name) {
  const tarball = quietly(library.folder, 'npm', 'pack', '--silent').trim();
  const folder = app.at(`node_modules/${name}`);
  fs.mkdirSync(folder, { recursive: true });
  quietly(folder, 'tar', '-xzf', library.at(tarball), '--strip-components=1');
}

const vite = (output) => ({
  'vite.config.mjs': `import { scopedStyles } from 'scoped-style-presets/vite';
    export default { plugins: [scopedStyles()], build: { lib: { entry: 'src/index.js', formats: ['es'] },
      rolldownOptions: { external: (id) => !/^[./]/.test(id) || id.includes('node_modules/'), output: { entryFileNames: '[name].js', ${output} } } } };`,
});
const rslib = (bundle, plugins = '', output = '') => ({
  'rslib.config.mjs': `import { pluginReact } from '@rsbuild/plugin-react'; import { pluginLess } from '@rsbuild/plugin-less';
    import { pluginScopedStyles } from 'scoped-style-presets/rsbuild';
    export default { lib: [{ format: 'esm', bundle: ${bundle} }], output: { target: 'web', ${output} }, plugins: [pluginReact(), pluginScopedStyles(), ${plugins}] };`,
});
const tsdown = (unbundle) => ({
  'tsdown.config.mjs': `import { scopedStyles } from 'scoped-style-presets/vite';
    export default { entry: 'src/index.js', platform: 'browser', dts: false, unbundle: ${unbundle}, css: { inject: ${unbundle} }, plugins: [scopedStyles()] };`,
});

/** `importsCss` is set where the built scripts load their own CSS. */
const BUILDS = [
  { host: 'vite', title: 'a bundle', files: vite('') },
  { host: 'vite', title: 'a file for each module', files: vite('preserveModules: true') },
  { host: 'rslib', title: 'a bundle', files: rslib(true) },
  { host: 'rslib', title: 'a file for each module', files: rslib(false), importsCss: true },
  {
    host: 'rslib',
    title: 'a file for each module, with its own Less and named exports',
    files: rslib(
      false,
      'pluginLess()',
      "cssModules: { namedExport: true, exportLocalsConvention: 'camelCaseOnly' }",
    ),
    importsCss: true,
  },
  { host: 'tsdown', title: 'a bundle', files: tsdown(false) },
  { host: 'tsdown', title: 'a file for each module', files: tsdown(true), importsCss: true },
];

const library = (name, order) => ({
  'package.json': JSON.stringify({
    name,
    version: '1.0.0',
    type: 'module',
    main: 'dist/index.js',
    files: ['dist'],
    sideEffects: ['**/*.css', '**/*.less'],
    // Bundlers keep the imports of what is listed here.
    dependencies: { 'scoped-style-presets': '*' },
    peerDependencies: { react: '*' },
  }),
  'src/index.js': "export { Button } from './parts/Button.jsx'; export { Label } from './Label.jsx';",
  'src/parts/Button.jsx': `import { scoped } from 'scoped-style-presets/runtime'; import '../button.module.less';
    export const Button = ({ id, size }) => <p id={id} className={\`button button-\${size} size\`}><b id={id + '-icon'} className={scoped({ icon: size })} /></p>;`,
  'src/button.module.less': `.button { order: ${order}; &-large { top: 1px } } .icon { left: 2px } :export { size: 3 }`,
  'src/Label.jsx': `import './label.module.less'; export const Label = ({ id }) => <p id={id} className="my-label" />;`,
  'src/label.module.less': `.my-label { order: ${order + 1} }`,
});

const filesIn = (app) =>
  fs.readdirSync(app.at('dist'), { recursive: true }).map((file) => file.replaceAll(path.sep, '/'));

for (const [index, { host, title, files, importsCss }] of BUILDS.entries()) {
  const tag = [1, 3, 5].includes(index) ? QUICK : {};

  test(
    `${host} builds a library as ${title}, which needs nothing of the preset's`,
    tag,
    async ({ createApp, page, pageErrors }) => {
      const app = createApp(HOSTS.vite).withCase().write(WITHOUT_PRESET.vite);
      const imports = [];
      const add = async (id, order, options) => {
        const name = `@acme/${id}`;
        const built = createApp(LIBRARY_HOSTS[host], id).write({
          ...library(name, order),
          ...files,
          ...options,
        });
        const output = await built.build();
        expect(built.built('.js').join('\n')).not.toMatch(
          /(from|import|require)\s*\(?["'][^"']*scoped-style-presets/,
        );
        installPacked(built, app, name);
        const sheets = importsCss ? [] : filesIn(built).filter((file) => file.endsWith('.css'));
        imports.push(
          `import * as ${id} from '${name}';`,
          ...sheets.map((file) => `import '${name}/dist/${file}';`),
        );
        return output.split('\n').filter((line) => line.includes('[scoped-styles]'));
      };
      const named = config({ names: '[package]_[local]' });
      expect(await add('one', 1, named)).toEqual([]);
      expect(await add('two', 3, named)).toEqual([]);
      expect(await add('short', 5, config({ shortNames: { prefix: 's-' } }))).toEqual([]);
      expect(await add('plain', 7)).toEqual([
        expect.stringMatching(/could equal those of another package.*\[package\]/),
      ]);

      const ids = ['one', 'two', 'short', 'plain'];
      const markup = ids.map(
        (id) => `<${id}.Button id="${id}" size="large" /><${id}.Label id="${id}-label" />`,
      );
      await open(
        page,
        await app.write({ 'src/App.jsx': view(imports.join('\n'), markup.join('')) }).start('production'),
      );
      for (const [at, id] of ids.entries()) {
        await expectPage(page, {
          [id]: { order: String(2 * at + 1), top: '1px', class: / size$/ },
          [`${id}-icon`]: { left: '2px' },
          [`${id}-label`]: 2 * at + 2,
        });
      }
      await expectPage(page, { one: { class: 'acme-one_button acme-one_button-large size' } });
      expect(pageErrors).toEqual([]);
    },
  );
}

const FEATURES = {
  ...config({
    scope: { include: 'src/box', globals: [] },
    names: '[package]_[local]',
    tokens: { n: 3 },
    layers: { kit: 'src' },
  }),
  'src/index.js': "import './theme.less'; export { Box } from './box/Box.jsx';",
  'src/theme.less': '#box { z-index: @n; left: 9px }',
  'src/box/Box.jsx': `import './box.css'; import bound from './bound.less';
    export const Box = ({ kind }) => <p id="box" className={\`box-\${kind} \${bound.a} app\`} />;`,
  'src/box/box.css': '.box-wide { order: 1 }',
  'src/box/bound.less': ".a { composes: base from '../base.module.css'; top: unit(@n, px) }",
  'src/base.module.css': '.base { top: 9px; right: 4px }',
};

for (const { host, files } of BUILDS.filter(({ title }) => title === 'a bundle')) {
  test(`${host}: a library has scopes, bound sheets, tokens and layers`, async ({ createApp, page }) => {
    const built = createApp(LIBRARY_HOSTS[host]).write({ ...library('kit', 1), ...files, ...FEATURES });
    await built.build();
    const app = createApp(HOSTS.vite).withCase().write(WITHOUT_PRESET.vite);
    installPacked(built, app, 'kit');
    const sheet = filesIn(built).find((file) => file.endsWith('.css'));
    app.write({
      'src/app.css': '.app { left: 1px }',
      'src/App.jsx': view(
        `import './app.css'; import { Box } from 'kit'; import 'kit/dist/${sheet}';`,
        '<Box kind="wide" />',
      ),
    });
    await open(page, await app.start('production'));
    await expectPage(page, {
      box: { class: /^kit-box-/, order: '1', 'z-index': '3', top: '3px', right: '4px', left: '1px' },
    });
  });
}

test('rslib without a bundle refuses a plain sheet that would be a module', async ({ createApp }) => {
  const built = createApp(LIBRARY_HOSTS.rslib).write({ ...library('kit', 1), ...rslib(false), ...FEATURES });
  await expect(built.build()).rejects.toThrow(
    /Box\.jsx:1:\d+: with "bundle: false".*Rename it to \*\.module\.\*/,
  );
});

test('the library sample is packed, and the Next sample uses it under short names', async ({
  createApp,
  page,
  pageErrors,
}) => {
  const [badges, app] = [createApp(LIBRARY_HOSTS.vite, 'library'), createApp(HOSTS.turbopack, 'next')];
  for (const [name, each] of Object.entries({ library: badges, next: app })) {
    copySample(name, each.folder);
    // It uses the install above it.
    each.write({ 'package-lock.json': null });
  }
  expect(await badges.build()).not.toContain('[scoped-styles]');
  expect(await badges.run(['typescript/bin/tsc'])).toEqual({ status: 0, output: '' });
  expect(await badges.run([CLI, 'check'])).toEqual({ status: 0, output: '0 errors, 0 warnings.\n' });
  installPacked(badges, app, '@sample/badges');

  app.write({
    'app/page.tsx': [
      'import {',
      "import { Badge } from '@sample/badges';\nimport '@sample/badges/styles.css';\nimport {",
    ],
  });
  app.write({
    'app/page.tsx': ['<h1', '<Badge tone="urgent">New</Badge><Badge className={styles.lead}>Ours</Badge><h1'],
  });
  await page.goto(await app.start('production'));
  const [plain, overridden] = await page.locator('main > span').all();
  await expect(plain).toHaveClass(/^sample-badges_badge_\w{4} sample-badges_badge-urgent_\w{4} $/);
  await expect(plain).toHaveCSS('color', 'rgb(180, 55, 47)');
  await expect(overridden).toHaveCSS(
    'color',
    await page.locator('main > p').evaluate((lead) => getComputedStyle(lead).color),
  );
  await expect(page.locator('article').first()).toHaveClass(/^[a-z]$/i);
  await expect(page.locator('article').first()).toHaveCSS('border-radius', '16px');
  expect(pageErrors).toEqual([]);
});

const SOURCE = {
  'node_modules/@acme/source/package.json':
    '{ "name": "@acme/source", "version": "1.0.0", "main": "index.js", "dependencies": { "old-style": "*" } }',
  'node_modules/@acme/source/index.js': "export { Card } from './Card.jsx';",
  'node_modules/@acme/source/Card.jsx': `import size from 'old-style'; import './card.module.css'; import './more.module.less';
    export const Card = () => <p id="card" className={\`card more-\${size}\`} />;`,
  'node_modules/@acme/source/card.module.css': '.card { order: 1 }',
  'node_modules/@acme/source/more.module.less': '.more-large { top: 1px }',
  'node_modules/old-style/package.json': '{ "name": "old-style", "version": "1.0.0" }',
  'node_modules/old-style/index.js': "module.exports = 'large';",
  'src/App.jsx': view("import { Card } from '@acme/source';", '<Card />'),
};

/** What has each host compile a dependency's JSX, where it does not by itself. */
const COMPILING = {
  next: { 'next.config.mjs': ['experimental:', "transpilePackages: ['@acme/source'], experimental:"] },
  webpack: { 'base.config.js': ['exclude: /node_modules/, ', ''] },
  cra: {
    'craco.config.js': [
      'eslint:',
      'webpack: { configure: (config) => (delete config.module.rules.at(-1).oneOf.find(({ include }) => include).include, config) }, eslint:',
    ],
  },
};

for (const [name, host] of Object.entries(HOSTS)) {
  for (const mode of ['production', 'dev']) {
    const tag = mode === 'production' && ['vite', 'rsbuild'].includes(name) ? QUICK : {};

    test(
      `${name}, ${mode}: "packages" styles a library that ships as source`,
      tag,
      async ({ createApp, page, pageErrors }) => {
        const app = createApp(host).withCase().write(SOURCE);
        app
          .write(config({ packages: ['@acme/source'], shortNames: true }))
          .write({
            'node_modules/@acme/source/Card.jsx': [' />', ' data-size={bound.size} />'],
          })
          .write({
            'node_modules/@acme/source/Card.jsx': [
              'import size',
              "import bound from './bound.less'; import size",
            ],
            'node_modules/@acme/source/bound.less': ':export { size: 2 }',
          });
        const url = await app.start(mode);
        for (const route of host.routes ?? ['/']) {
          await open(page, url + route);
          const names = mode === 'dev' ? /^card-module_card_/ : /^a b$/;
          await expectPage(page, {
            card: { order: '1', top: '1px', class: names, 'attribute:data-size': '2' },
          });
        }
        expect(app.log).not.toContain('[scoped-styles]');
        expect(pageErrors).toEqual([]);
      },
    );

    test(
      `${name}, ${mode}: without "packages", such a library gets a warning`,
      tag,
      async ({ createApp, page }) => {
        const app = createApp(host)
          .withCase()
          .write({ ...SOURCE, ...COMPILING[host.template] });
        await open(page, await app.start(mode));
        expect(app.log).toMatch(/"@acme\/source" ships class strings .* packages: \["@acme\/source"\]/);
      },
    );
  }
}
