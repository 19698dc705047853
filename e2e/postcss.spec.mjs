// The app's PostCSS runs once, and before classes are named.
import { expectPage, open, QUICK, settle, test } from './support/fixtures.mjs';
import { HOSTS, PAGES_ONLY } from './support/hosts.mjs';

const NAMES = '"names": "[name]_[local]_[hash:6]"';

/** It waits, adds 1px to a margin on each run, says which file it got, and reports the file that holds a number. */
const PROBE = `
  const fs = require('node:fs');
  const path = require('node:path');
  module.exports = Object.assign(({ step = 1 } = {}) => ({
    postcssPlugin: 'probe',
    async Once(root, { result }) {
      const file = path.join(__dirname, 'number.txt');
      const number = (await fs.promises.readFile(file, 'utf8')).trim();
      root.walkDecls('margin-left', (decl) => void (decl.value = parseInt(decl.value) + step + 'px'));
      root.walkDecls('--from', (decl) => void (decl.value = JSON.stringify(path.basename(result.opts.from))));
      root.walkDecls('--number', (decl) => {
        decl.value = number;
        result.messages.push({ type: 'dependency', file });
      });
    },
  }), { postcss: true });`;

const sheet = (name) => `
  @define-mixin tone $n { .${name}-$(n) { order: 1 } }
  @mixin tone hot;
  .${name} { margin-left: 1px; --from: none; --number: 0; &-b { order: 2 } }`;

const PLUGINS = {
  'probe.cjs': PROBE,
  'number.txt': '7',
  'postcss.config.js': `module.exports = { plugins: {
    'postcss-mixins': {}, 'postcss-simple-vars': {}, 'postcss-nested': {}, [require.resolve('./probe.cjs')]: {},
  } };`,
  'scoped-styles.config.json': `{ ${NAMES}, "scope": { "include": "src/scoped/**" } }`,
  'src/a.module.css': `${sheet('a')} $fx: fade; @keyframes fade { from, to { order: 3 } } .fx { animation: $fx 9999s }`,
  'src/b.css': sheet('b'),
  'src/c.module.less': '.c { margin-left: 1px; --from: none; }',
  'src/e.scss': '.e { margin-left: 1px; --from: none; }',
  'src/f.module.scss': '.f { margin-left: 1px; --from: none; }',
  'src/global.less': '#global { margin-left: 1px }',
  'src/scoped/d.css': sheet('d'),
  'src/scoped/D.jsx': `import './d.css';
    export default () => <><p id="d" className="d" /><p id="d-hot" className="d-hot" /><p id="d-b" className="d-b" /></>;`,
  'src/App.jsx': `import './a.module.css'; import b from './b.css'; import './c.module.less'; import './global.less'; import e from './e.scss'; import './f.module.scss'; import D from './scoped/D';
    export default () => <>
      <p id="a" className="a" /><p id="a-hot" className="a-hot" /><p id="a-b" className="a-b" /><p id="fx" className="fx" />
      <p id="b" className={b.b} /><p id="b-hot" className={b['b-hot']} /><p id="b-b" className={b['b-b']} />
      <p id="c" className="c" /><p id="e" className={e.e} /><p id="f" className="f" /><p id="global" /><D />
    </>;`,
};

const once = (file) => ({ 'margin-left': '2px', '--from': `"${file}"` });
const numbered = (number) => Object.fromEntries(['a', 'b', 'd'].map((id) => [id, { '--number': number }]));
const EXPECTED = {
  a: once('a.module.css'),
  'a-hot': { order: '1', class: /^a-module_a-hot_/ },
  'a-b': 2,
  fx: 3,
  b: once('b.css'),
  'b-hot': 1,
  'b-b': 2,
  c: once('c.module.less'),
  e: once('e.scss'),
  f: once('f.module.scss'),
  global: { 'margin-left': '2px' },
  d: once('d.css'),
  'd-hot': { order: '1', class: /^scoped-\w+-d-hot$/ },
  'd-b': 2,
};

const WITH_LOADER = `const { withScopedStyles } = require('scoped-style-presets/webpack');
  module.exports = (env, argv) => {
    const config = require('./base.config')(env, argv);
    config.module.rules.push({ test: /\\.css$/, use: ['style-loader', { loader: 'css-loader', options: { importLoaders: 1 } }, 'postcss-loader'] });
    return withScopedStyles(config);
  };`;

/** Create React App reads no config file, so there the plugins are in craco's. */
const INLINE = `module.exports = {
  style: { postcss: { loaderOptions: (options) => {
    options.postcssOptions.plugins.unshift(...Object.keys(require('./postcss.config').plugins));
    return options;
  } } },
  plugins: [{ plugin: require('scoped-style-presets/craco') }],
};`;

const SET_UP = { webpack: { 'webpack.config.js': WITH_LOADER }, cra: { 'craco.config.js': INLINE } };

// Without app/, each sheet comes to Turbopack through a link.
const LINKED = Object.entries(PAGES_ONLY).filter(([name]) => name.startsWith('turbopack'));

for (const [name, host] of [...Object.entries(HOSTS), ...LINKED]) {
  const prepare = (createApp) =>
    createApp(host, 'postcss')
      .withCase()
      .write({ ...PLUGINS, ...SET_UP[host.template] });

  test(`${name}: mixins, variables and nesting, in a build and a warm one`, async ({ createApp, page }) => {
    const app = prepare(createApp);
    const url = await app.start('production');
    for (const route of host.routes ?? ['/']) {
      await open(page, url + route);
      await expectPage(page, EXPECTED);
    }
    await app.stop();
    app.write({ 'number.txt': '8' });
    await open(page, await app.start('production'));
    await expectPage(page, numbered('8'));
  });

  const tag = name === 'turbopack' ? QUICK : {};
  test(
    `${name}: mixins, variables and nesting in dev, with what a plugin reports`,
    tag,
    async ({ createApp, page }) => {
      const app = prepare(createApp);
      await open(page, await app.dev());
      await expectPage(page, EXPECTED);
      await settle(page, app);
      app.write({ 'number.txt': '9' });
      await expectPage(page, numbered('9'));
    },
  );
}

const IMPORTING = {
  // Turbopack bundles what a config imports, which leaves it no `__dirname`.
  'probe.cjs': ['path.join(__dirname,', 'path.join(process.cwd(),'],
  'postcss.config.js': null,
  'postcss.config.mjs': `import mixins from 'postcss-mixins'; import nested from 'postcss-nested';
    import vars from 'postcss-simple-vars'; import probe from './probe.cjs';
    export default { plugins: [mixins, vars, nested(), probe] };`,
};

// On these the preset reads the config, for the sheets that it names.
for (const name of ['turbopack', 'utoopack', 'vite'].filter((each) => each in HOSTS)) {
  const tag = name === 'vite' ? QUICK : {};
  test(`${name}: a config may import its plugins`, tag, async ({ createApp, page }) => {
    const app = createApp(HOSTS[name], 'postcss').withCase().write(PLUGINS).write(IMPORTING);
    await open(page, await app.start('production'));
    await expectPage(page, EXPECTED);
  });
}
