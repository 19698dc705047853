import fs from 'node:fs';
import path from 'node:path';
import { createLinkedProject, runNode } from '../../test/node.cjs';

const FILES = {
  'src/index.js':
    "import a from './a.less'; import b from './b.css'; import c from './c.module.css'; import './g.scss'; console.log(JSON.stringify([a.x, b.x, c.x]));",
  'src/a.less': '.x { order: (1 + 0) }',
  'src/b.css': '.x { order: 2; background: url(gone.png) }',
  'src/c.module.css': '.x { order: 3 }',
  'src/g.scss': '.g { order: 2 + 2 }',
};

/** `config` is code. It builds for Node, so that the result can be run. */
function build(config, files = {}, loaders = ['css-loader', 'sass-loader']) {
  const packages = ['webpack', 'webpack-chain', 'mini-css-extract-plugin', ...loaders];
  const root = createLinkedProject({ ...FILES, 'src/b.css': '.x { order: 2 }', ...files }, packages);
  const code = `
    const { withScopedStyles } = require('scoped-style-presets/webpack');
    const { applyScopedStyles } = require('scoped-style-presets/chain');
    const Chain = require('webpack-chain');
    const Extract = require('mini-css-extract-plugin');
    const css = { loader: 'css-loader', options: { modules: { auto: true, namedExport: false, localIdentName: 'host-[local]' } } };
    const base = (...rules) => ({ mode: 'none', target: 'node', plugins: [new Extract()], module: { rules } });
    require('webpack')(${config}, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'));
      require('./dist/main.js');
    });`;
  const { status, stdout, stderr } = runNode(root, ['-e', code]);
  if (status !== 0) throw new Error(stderr);
  const built = fs.readFileSync(path.join(root, 'dist/main.css'), 'utf8');
  const script = fs.readFileSync(path.join(root, 'dist/main.js'), 'utf8');
  return { script, names: JSON.parse(stdout), orders: built.match(/(?<=order: )\d/g).join(''), css: built };
}

test('a class may be named `__proto__`', () => {
  const files = {
    'src/index.js': "import a from './a.less'; console.log(JSON.stringify([a.__proto__, a.b]));",
    'src/a.less': '.__proto__ { order: 1 } .b { composes: __proto__ }',
  };
  const config =
    "withScopedStyles(base({ test: /\\.css$/, use: [Extract.loader, css] }), { names: 'n[local]' })";
  expect(build(config, files).names).toEqual(['n__proto__', 'nb n__proto__']);
});

const PRESET_NAMES = [expect.stringMatching(/^a_x_/), expect.stringMatching(/^b_x_/)];

test.each([
  ['a list', '{ test: /\\.css$/, use: [Extract.loader, css] }'],
  ['a function', '{ test: /\\.css$/, use: () => [Extract.loader, css] }'],
  ['a function in a list', '{ test: /\\.css$/, use: [Extract.loader, () => css] }'],
  [
    'nested oneOf and rules',
    '{ oneOf: [false, { test: /\\.png$/ }, { rules: [{ oneOf: [{ test: /\\.css$/, include: path.resolve("src"), use: [Extract.loader, css] }] }] }] }',
  ],
  [
    'one rule with a compiler in another',
    '{ test: /\\.s?css$/, use: [Extract.loader, css] }, { test: /\\.scss$/, loader: "sass-loader" }',
  ],
  [
    'a string and an object in two rules',
    '{ test: /\\.css$/, use: Extract.loader }, { test: /\\.css$/, use: css }',
  ],
  [
    'rules told apart by name',
    '{ test: /\\.css$/, exclude: /module/, use: [Extract.loader, "css-loader?importLoaders=1"] }, { test: /\\.module\\.css$/, use: [Extract.loader, css] }',
  ],
])("extends %s, and keeps the host's names", (_title, rules) => {
  expect(build(`withScopedStyles(base(${rules}))`)).toMatchObject({
    names: [...PRESET_NAMES, 'host-x'],
    orders: '1234',
  });
});

test('creates rules where there are none', () => {
  expect(build('withScopedStyles(base())')).toMatchObject({
    names: [...PRESET_NAMES, expect.stringMatching(/^c-module_x_/)],
    orders: '1234',
  });
});

describe('in production', () => {
  const files = { 'src/package.json': '{ "sideEffects": ["index.js", "g.scss"] }' };
  const config = (rest) =>
    `withScopedStyles({ ...base(), mode: 'production', optimization: { minimize: false }, ${rest} }, { names: '[local]-[name]' })`;

  test('scripts hold the names, and sheets without side effects keep their CSS', () => {
    const { names, orders, script } = build(config(''), files);
    expect([names, orders]).toEqual([['x-a', 'x-b', 'x-c-module'], '1234']);
    expect(script).toContain('["x-a", "x-b", "x-c-module"]');
  });

  test('a plugin that replaces a request still does', () => {
    const plugins = `plugins: [new Extract(), new (require('webpack').NormalModuleReplacementPlugin)(/^\\.\\/c\\./, './d.module.css')]`;
    expect(build(config(plugins), { ...files, 'src/d.module.css': '.x { order: 5 }' })).toMatchObject({
      names: ['x-a', 'x-b', 'x-d-module'],
      orders: '1254',
    });
  });

  test('a broken sheet gives as many errors as in development', () => {
    const errorsWith = (rest) => {
      try {
        build(config(rest), { 'src/c.module.css': '.x { composes: gone }' });
      } catch (error) {
        expect(error.message).toContain('"gone"');
        return error.message.split('ERROR in').length;
      }
    };
    expect(errorsWith('')).toBe(errorsWith("mode: 'development'") ?? 'a failure');
  });
});

test('a rule may name a bundled loader that is not installed', () => {
  const rule = (extension, loader) => `{ test: /\\.${extension}$/, use: [Extract.loader, css, ${loader}] }`;
  const rules = [
    rule('css', ''),
    rule('less', '"less-loader"'),
    rule('scss', '"sass-loader"'),
    rule('styl', '"stylus-loader"'),
  ];
  const files = {
    'src/index.js': `${FILES['src/index.js']} import './h.styl';`,
    'src/h.styl': "@import 'i'",
    'src/i.styl': '.i\n  order 2 + 3',
  };
  expect(build(`withScopedStyles(base(${rules}))`, files, [])).toMatchObject({
    names: [...PRESET_NAMES, 'host-x'],
    orders: '12345',
  });
});

test('each bundled loader has its own licence and those of the packages in it', () => {
  const loaders = fs.readdirSync('dist/vendor').filter((name) => name !== 'valibot');
  expect(loaders).toHaveLength(6);
  expect(fs.readFileSync('dist/vendor/valibot/LICENSE', 'utf8')).toContain('MIT');
  for (const loader of loaders) {
    const read = (file) => fs.readFileSync(path.join('dist/vendor', loader, file), 'utf8');
    const bundled = new Set(
      read('dist/index.js').match(/(?<=^\/\/ .*node_modules\/)(?!.*node_modules)(@[^/]+\/)?[^/]+/gm),
    );
    expect(bundled).toContain(loader);
    expect(new Set(read('LICENSE').match(/(?<=^# )\S+(?= \d+\.\d)/gm))).toEqual(bundled);
  }
});

test('changes neither the given config nor, a second time, its own result', () => {
  const config = `(() => {
    const given = base({ test: /\\.css$/, use: [Extract.loader, css] });
    const before = util.inspect(given, { depth: 9 });
    const once = withScopedStyles(given, { names: '[name]-[local]' });
    assert.equal(util.inspect(given, { depth: 9 }), before);
    assert.equal(withScopedStyles(once, { names: '[name]-[local]' }), once);
    assert.throws(() => withScopedStyles(once, { scope: true }), /applied twice, with different options/);
    return once;
  })()`;
  expect(build(config).names).toEqual(['a-x', 'b-x', 'c-module-x']);
});

test('cssLoader options pass through', () => {
  const files = { 'src/b.css': FILES['src/b.css'] };
  expect(() => build('withScopedStyles(base())', files)).toThrow('gone.png');
  expect(
    build(
      "withScopedStyles(base(), { cssLoader: { url: { filter: (url) => !url.includes('gone') } } })",
      files,
    ).css,
  ).toContain('url(gone.png)');
});

test('a cycle of composes is an error', () => {
  const files = {
    'src/b.css': ".x { composes: x from './c.module.css' }",
    'src/c.module.css': ".x { composes: x from './b.css' }",
  };
  expect(() => build('withScopedStyles(base())', files)).toThrow('compose each other in a cycle');
});

test('a redirect that matches nothing gets a warning in production', () => {
  const root = createLinkedProject(
    {
      'src/index.js': "import a from './a.js'; import './c.css'; a();",
      'src/b.js': 'export default console.log',
      'src/c.css': '',
    },
    ['webpack'],
  );
  const redirects = "[{ from: 'a.js', to: 'b.js' }, { from: 'other', to: false }]";
  const { stderr } = runNode(root, [
    '-e',
    `require('webpack')(require('scoped-style-presets/webpack').withScopedStyles({ mode: 'production' }, { redirects: ${redirects} }), () => {})`,
  ]);
  expect(stderr).toBe(
    '[scoped-styles] the redirect from "other" matched no import. Correct it or remove it.\n',
  );
});

describe('webpack-chain 6', () => {
  const chain = "new Chain().mode('none').target('node').plugin('extract').use(Extract).end()";
  const rule =
    "chain.module.rule('css').test(/\\.css$/).use('extract').loader(Extract.loader).end().use('css').loader('css-loader');";

  test('is extended once, with the edits made after the call', () => {
    const later = "chain.module.rule('css').use('css').options(css.options);";
    const config = `((chain) => { ${rule} applyScopedStyles(chain); applyScopedStyles(chain); ${later} return chain.toConfig(); })(${chain})`;
    expect(build(config)).toMatchObject({ names: [...PRESET_NAMES, 'host-x'], orders: '1234' });
  });

  test('without a rule gets an error that says what was looked for', () => {
    expect(() => build(`applyScopedStyles(${chain})`)).toThrow(
      'for one that matches .css files and uses css-loader',
    );
  });
});

test("a config file beside webpack's, but outside its context, gets a warning", () => {
  const config = (options) =>
    `require('scoped-style-presets/webpack').withScopedStyles({ context: __dirname + '/src' }, ${options});`;
  const root = createLinkedProject({
    ...FILES,
    'scoped-styles.config.json': '{}',
    'a.js': config('{}'),
    'b.js': config('{ root: __dirname }'),
  });
  expect(runNode(root, ['a.js']).stderr).toContain(`the config file in ${root} is not read`);
  expect(runNode(root, ['b.js']).stderr).toBe('');
});

test('a Less plugin may wait', () => {
  const options = "{ less: { plugins: [require('less-plugin-glob')] } }";
  const files = { 'src/a.less': '@import "parts/*.less";', 'src/parts/x.less': '.x { order: 1 }' };
  expect(build(`withScopedStyles(base(), ${options})`, files, ['less-plugin-glob']).orders).toBe('1234');
});

test("a scope's sheet goes through the plugins that a function gives postcss-loader, before it is named", () => {
  const postcss =
    "{ loader: 'postcss-loader', options: { postcssOptions: ({ mode }) => ({ plugins: [mode && 'postcss-simple-vars'] }) } }";
  const files = {
    'src/g.css': '$n: wide; .$(n) { order: 4 }',
    'src/index.js': "import './part'; console.log(0);",
    'src/part.js': "import './g.css';",
  };
  const config = `withScopedStyles(base({ test: /\\.css$/, use: [Extract.loader, css, ${postcss}] }), { scope: true })`;
  expect(build(config, files, ['css-loader', 'postcss-loader', 'postcss-simple-vars']).css).toMatch(
    /\.src-\w+-wide \{/,
  );
});

test('a rule with a query of its own keeps its sheets, which get the tokens', () => {
  const files = {
    'src/index.js':
      "import text from './a.less?inline'; import './g.css'; console.log(JSON.stringify([text]));",
    'src/a.less': '.x { top: @n }',
    'src/g.css': '.g { order: 1 }',
  };
  const rules = `{ test: /\\.css$/, use: [Extract.loader, css] },
    { test: /\\.less$/, resourceQuery: /inline/, use: [{ loader: 'css-loader', options: { exportType: 'string' } }, 'less-loader'] }`;
  const { names } = build(`withScopedStyles(base(${rules}), { tokens: { n: 0 } })`, files);
  expect(names).toEqual([expect.stringMatching(/^\.x \{\s+top: 0;/)]);
});
