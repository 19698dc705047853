// Each old config is moved, and the new files are run. The browser tests hold the same options to the old tools' pages.
import fs from 'node:fs';
import path from 'node:path';
import { compileSync } from '../..';
import { initIn, manifestFor } from '../../../test/init.cjs';

const nextWith = (tool, text, files, packages = []) =>
  initIn({ 'package.json': manifestFor('next', [tool, ...packages]), 'next.config.js': text, ...files });
const cracoWith = (tool, options, files, head = '') =>
  initIn({
    'package.json': manifestFor('cra', [tool]),
    'craco.config.js': `${head}module.exports = { plugins: [{ plugin: require('${tool}'), options: ${options} }] };`,
    ...files,
  });
const webpackWith = (tool, text, files, packages = {}) =>
  initIn({
    'package.json': manifestFor('webpack', { [tool]: '*', ...packages }),
    'webpack.config.js': text,
    ...files,
  });

function expectMoved(app, tool, options) {
  expect(app.steps).toBe('');
  expect(app.packages).not.toHaveProperty([tool]);
  expect(app.load()).toEqual(options);
}

function expectKept(app, tool, config, ...reasons) {
  for (const reason of reasons) expect(app.steps).toMatch(reason);
  expect(app.packages).toHaveProperty([tool]);
  expect([app.read(config), app.read('scoped-styles.config.js')]).toEqual([
    expect.stringContaining(tool.replace('babel-plugin-', '')),
    null,
  ]);
}

describe('next-with-less', () => {
  const TOOL = 'next-with-less';
  const HEAD = `const withLess = require('${TOOL}');\nconst withPlugins = require('next-compose-plugins');\n`;
  const OPTIONS = "lessLoaderOptions: { lessOptions: { math: 'always' } }";

  test.each([
    ['module.exports = withLess({ a: 1, O });', { a: 1 }],
    ['const config = {\n  O,\n  a: 1,\n};\nmodule.exports = withLess(config);', { a: 1 }],
    ['const base = { O };\nmodule.exports = withLess({ ...base, a: 1 });', { a: 1 }],
    ["module.exports = withLess(require('host').withOther({ O, a: 1 }));", { a: 1 }],
    [`module.exports = require('${TOOL}')({ O, a: 1 });`, { a: 1 }],
    ['module.exports = (() => withLess({ O, a: 1 }))();', { a: 1 }],
    ['module.exports = withLess(\n  // Ours.\n  { O, a: 1 },\n);', { a: 1 }],
    [
      'const all = [withLess];\nmodule.exports = all.reduce((config, wrap) => wrap(config), { O, a: 1 });',
      { a: 1 },
    ],
    ['module.exports = withPlugins([[withLess, { O }], 2], { a: 1 });', { plugins: [2], config: { a: 1 } }],
    [
      'module.exports = withPlugins([[withLess, { O, b: 2 }]], { a: 1 });',
      { plugins: [[{ b: 2 }]], config: { a: 1 } },
    ],
    [
      'const plugins = [[withLess]];\nmodule.exports = withPlugins(plugins, { O });',
      { plugins: [], config: {} },
    ],
  ])('%j', (form, config) => {
    const app = nextWith(TOOL, HEAD + form.replace(/\bO\b(?!u)/, OPTIONS), {}, ['less-loader']);
    expectMoved(app, TOOL, { less: { javascriptEnabled: true, math: 'always' } });
    expect(app.load('next.config.js')).toEqual({ wrapped: config });
    expect(Object.keys(app.packages)).toEqual(['next', 'scoped-style-presets', 'less']);
  });

  test('code moves with its comments and what it needs, and loses its types', () => {
    const app = initIn({
      'package.json': manifestFor('next', [TOOL]),
      'brand.json': '{ "color": "red" }',
      'next.config.ts': `// The header.
import withLess from '${TOOL}';
import brand from './brand.json';

const size = 2;
// In pixels.
function px(value?: number): string {
  return \`\${value}px\`;
}

export default withLess({
  env: { size },
  lessLoaderOptions: {
    // The theme.
    lessOptions: {
      javascriptEnabled: false,
      modifyVars: { color: brand.color!, gap: px(size) } as const, // From design.
    },
    additionalData(content: string) {
      return \`@a: 1;
      \${content}\`;
    },
  },
});
`,
    });
    const { additionalData, ...less } = app.load().less;
    expect([less, additionalData('b')]).toEqual([
      { javascriptEnabled: false, modifyVars: { color: 'red', gap: '2px' } },
      '@a: 1;\n      b',
    ]);
    expect(app.read('scoped-styles.config.js')).toMatch(
      /In pixels\.\nfunction px\(value\) [^]*The theme[^]*From design\.\n +modifyVars/,
    );
    expect(app.read('next.config.ts')).toBe(`// The header.
import { withScopedStyles } from 'scoped-style-presets/next';

const size = 2;

export default withScopedStyles({
  env: { size },
});
`);
  });

  test.each([
    [
      'module.exports = (phase) => withLess({ lessLoaderOptions: { additionalData: phase } });',
      /:4:\d+: "phase" has a value only here/,
    ],
    [
      'const vars = {};\nvars.a = 1;\nmodule.exports = withLess({ lessLoaderOptions: { lessOptions: { modifyVars: vars } } });',
      /:5:1: "vars" is changed/,
    ],
    [
      'const config = {};\nconfig.lessLoaderOptions = {};\nmodule.exports = withLess(config);',
      /may be an option of the tool/,
    ],
    [
      "module.exports = withLess({ lessLoaderOptions: require('./less') });",
      /"lessLoaderOptions" is not written out/,
    ],
    ["module.exports = withLess(require('./base'));", /base\.js:1:20: this may be an option of the tool/],
    ["module.exports = withLess({ ...require('@acme/next') });", /"@acme\/next" may set options/],
    ['module.exports = withLess({ lessLoaderOptions: { lessOptions: () => ({}) } });', /is a function/],
    ["module.exports = withPlugins([[withLess, {}, ['build']]]);", /only in some phases/],
    ['module.exports = apply(withLess);', /cannot tell how this applies/],
  ])('stays whole for %j', (form, reason) => {
    const files = { 'less.js': '', 'base.js': 'module.exports = { lessLoaderOptions: {} };' };
    expectKept(nextWith(TOOL, HEAD + form, files), TOOL, 'next.config.js', reason);
  });

  test('stays while the host lacks the preset, or the compiler is too old', () => {
    expectKept(
      nextWith(TOOL, `${HEAD}exports.a = withLess({});`),
      TOOL,
      'next.config.js',
      /does not have the preset yet/,
    );
    const files = { 'package.json': manifestFor('next', { [TOOL]: '3', less: '2.7.3' }) };
    expectKept(
      nextWith(TOOL, `${HEAD}module.exports = withLess({});`, files),
      TOOL,
      'next.config.js',
      /Less 3\.12/,
    );
  });

  test('a declaration stays if the rest of the config depends on it', () => {
    const head = `${HEAD}const { data, ...rest } = { data: '@a: 1;', a: 1 };\n`;
    const app = nextWith(
      TOOL,
      `${head}module.exports = withLess({ env: rest, lessLoaderOptions: { additionalData: data } });`,
    );
    expectMoved(app, TOOL, { less: { javascriptEnabled: true, additionalData: '@a: 1;' } });
    expect(app.load('next.config.js')).toEqual({ wrapped: { env: { a: 1 } } });
  });

  test('its package stays where something else uses it', () => {
    const app = nextWith(TOOL, `${HEAD}module.exports = withLess();`, {
      '.storybook/main.js': `require('${TOOL}');`,
    });
    expect([app.load('next.config.js'), app.packages[TOOL]]).toEqual([{ wrapped: {} }, '*']);
    expect(app.steps).toContain(`.storybook/main.js still uses ${TOOL}`);
  });
});

describe('next-plugin-antd-less', () => {
  const TOOL = 'next-plugin-antd-less';
  const withOptions = (options, variables = '', packages = []) =>
    nextWith(
      TOOL,
      `module.exports = require('${TOOL}')({ ${options} });`,
      { 'src/v.less': variables },
      packages,
    );
  const less = { javascriptEnabled: true };
  const FILE = "lessVarsFilePath: './src/v.less'";

  test.each([
    [
      `${FILE}, modifyVars: { a: 1 }`,
      { less: { ...less, modifyVars: { a: 1 } }, resources: ['./src/v.less'] },
    ],
    [
      `${FILE}, lessVarsFilePathAppendToEndOfContent: true`,
      { less, resources: [{ patterns: './src/v.less', injector: 'append' }] },
    ],
    ["lessVarsFilePath: './gone.less', modifyVars: undefined", { less }],
    ['lessLoaderOptions: { lessOptions: { math: 0 } }', { less: { math: 0 } }],
    [
      "cssLoaderOptions: { mode: 'global', modules: { exportLocalsConvention: 'camelCase' } }",
      { less, modules: { exportLocalsConvention: 'camelCase' } },
    ],
  ])('%s', (options, moved) => expectMoved(withOptions(options), TOOL, moved));

  test('a file that only the options read may have the same keys', () => {
    const text = `const theme = require('./theme');\nmodule.exports = require('${TOOL}')({ modifyVars: theme.modifyVars });`;
    const app = nextWith(TOOL, text, { 'theme.js': 'module.exports = { modifyVars: { a: 1 } };' });
    expectMoved(app, TOOL, { less: { ...less, modifyVars: { a: 1 } } });
  });

  test("variables that lost to antd's defaults still lose", () => {
    expectMoved(withOptions(FILE, '@primary-color: red;', ['antd']), TOOL, {
      less: { ...less, additionalData: '@import "/src/v.less";' },
    });
  });

  test('antd is compiled where its scripts import Less', () => {
    const app = withOptions('', '', ['antd', 'babel-plugin-import']);
    expect(app.load('next.config.js')).toEqual({ wrapped: { transpilePackages: ['antd'] } });
    expect(app.hints).toContain('babel-plugin-import must go');
  });

  test('a function that names classes', () => {
    const namer = (body) =>
      `cssLoaderOptions: { modules: { getLocalIdent: (context, _, name, options) => ${body} } }`;
    const app = withOptions(namer('context.resourcePath + name'));
    expect(app.load().names({ file: 'src/a.less', local: '-b' })).toBe(path.join(app.root, 'src/a.less-b'));
    expectKept(
      withOptions(namer('options.context + name')),
      TOOL,
      'next.config.js',
      /getLocalIdent" may read/,
    );
  });
});

describe('craco-less', () => {
  const TOOL = 'craco-less';

  test.each([
    [
      "{ lessLoaderOptions: { lessOptions: { ...{ math: 0 }, paths: ['src'] }, sourceMap: true } }",
      { less: { math: 0, paths: ['src'] } },
    ],
    [
      "{ cssLoaderOptions: { modules: { localIdentName: '[local]_[hash:base64:5]' } } }",
      { names: '[local]_[hash:base64:5]', modules: { auto: /\.less$/ } },
    ],
    [
      "{ cssLoaderOptions: { modules: { auto: /\\.m\\.less$/, mode: 'global' } } }",
      { modules: { auto: /\.m\.less$/, mode: 'global' } },
    ],
  ])('%s', (options, moved) => expectMoved(cracoWith(TOOL, options), TOOL, moved));

  test('each option that needs no counterpart is listed', () => {
    const app = cracoWith(TOOL, '{\n lessLoaderOptions: { sourceMap: true } }');
    expect(app.dropped).toMatch(/^"lessLoaderOptions.sourceMap" of craco-less, in craco.config.js: /);
    expect([app.steps, app.read('scoped-styles.config.js'), app.packages.less]).toEqual(['', null, '^4.0.0']);
  });

  test('so is each one that cannot be carried over', () => {
    const options =
      "{ modifyLessRule() {}, lessLoaderOptions: { lessOptions: { math: 0 }, odd: 1 }, cssLoaderOptions: { url: false, modules: { mode: 'global' } } }";
    const app = cracoWith(TOOL, options, { 'src/a.module.css': '' });
    expectKept(
      app,
      TOOL,
      'craco.config.js',
      /"modifyLessRule" has no/,
      /"lessLoaderOptions.odd" has no/,
      /"cssLoaderOptions.url" holds/,
      /src\/a.module.css/,
    );
    expect(app.read('craco.config.js')).toContain(
      `${options} }, { plugin: require('scoped-style-presets/craco') }]`,
    );
  });

  test('a value that the preset refuses stops the move', () => {
    const app = cracoWith(TOOL, "{ cssLoaderOptions: { modules: { localIdentName: '[emoji]' } } }");
    expectKept(app, TOOL, 'craco.config.js', /unknown placeholder \[emoji\]/);
  });

  describe('beside a config of the preset', () => {
    const OPTIONS = '{ lessLoaderOptions: { lessOptions: { paths: [path.sep], math: 0 } } }';
    const HEAD = "const path = require('path');\n";
    const beside = (text, name = 'scoped-styles.config.js') =>
      cracoWith(TOOL, OPTIONS, { [name]: text }, HEAD);

    test('the options are added', () => {
      const app = beside(
        'const path = require("node:path");\n// Mine.\nmodule.exports = { scope: true, less: { math: 0 } };',
      );
      expectMoved(app, TOOL, { scope: true, less: { math: 0, paths: [path.sep] } });
    });

    test.each(
      [
        ['module.exports = { less: { math: 1 } };', /"math" .* would get two values: 1 and 0/],
        ["const path = 'mine';\nmodule.exports = {};", /another "path"/],
        ['{}', /only to a script/, 'scoped-styles.config.json'],
      ].map(([text, reason, name = 'scoped-styles.config.js']) => [text, reason, name]),
    )('%j is never overwritten', (text, reason, name) => {
      const app = beside(text, name);
      expect([app.read(name), app.steps, app.packages[TOOL]]).toEqual([
        text,
        expect.stringMatching(reason),
        '*',
      ]);
    });

    test('inline options, which would replace the moved ones, stop the move', () => {
      const plugins = `[{ plugin: require('${TOOL}'), options: ${OPTIONS} }, { plugin: require('scoped-style-presets/craco'), options: { less: {} } }]`;
      const app = cracoWith(TOOL, '', {
        'craco.config.js': `${HEAD}module.exports = { plugins: ${plugins} };`,
      });
      expectKept(app, TOOL, 'craco.config.js', /would replace/);
    });
  });
});

describe('the resource loaders', () => {
  const TOOL = 'sass-resources-loader';
  const LOADER = `{ loader: '${TOOL}', options: { resources: 'a.scss' } }`;

  test.each([
    ["const rules = [{ use: ['sass', L] }, { use: ['other', L] }];", [{ use: ['sass'] }, { use: ['other'] }]],
    ['const rules = [{ test: 1, use: [L] }, { test: 2, use: L }, 3];', [3]],
    ["const shared = L;\nconst rules = [{ use: ['sass', shared] }];", [{ use: ['sass'] }]],
    ['const rules = [{ use: [] }];\nrules.forEach((rule) => rule.use.push(L));', [{ use: [] }]],
    [
      'const rules = [{ use: [] }];\nfor (const rule of rules) if (rule.use) rule.use.push(1, L);',
      [{ use: [1] }],
    ],
    [
      `const rules = [];\nconst chain = (c) => { c.module.rule('a').use('${TOOL}').loader(require.resolve('${TOOL}')).options({ resources: 'a.scss' }).end(); };`,
      [],
    ],
  ])('%j', (form, rules) => {
    const app = webpackWith(TOOL, `${form.replaceAll(/\bL\b/g, LOADER)}\nmodule.exports = { rules };`);
    expectMoved(app, TOOL, { resources: ['a.scss'] });
    expect(app.load('webpack.config.js')).toEqual({ wrapped: { rules } });
  });

  test.each([
    ['if (process.env.A) rules.push(L);', /only under this condition/],
    ['rules.push(on && L);', /cannot take this out/],
    [`rules.push('${TOOL}?resources=a.scss');`, /in a way that init does not know/],
    [
      `rules.push({ include: 'a', use: [L] }, { include: 'b', use: [${LOADER.replace('a.scss', 'b.scss')}] });`,
      /limits these resources/,
    ],
  ])('stays whole for %j', (form, reason) => {
    const app = webpackWith(
      TOOL,
      `const rules = [];\n${form.replaceAll(/\bL\b/g, LOADER)}\nmodule.exports = { rules };`,
    );
    expectKept(app, TOOL, 'webpack.config.js', reason);
  });

  test("a rule's limit is listed", () => {
    const app = webpackWith(
      TOOL,
      `module.exports = { rules: [{ include: 'src', use: ['a', ${LOADER}] }, { include: 'src', use: ['b', ${LOADER}] }] };`,
    );
    expectMoved(app, TOOL, { resources: ['a.scss'] });
    expect(app.dropped).toMatch(/"include" of .*not only those of this rule/);
  });

  test('stays whole with a Sass that the preset cannot use', () => {
    const app = webpackWith(
      TOOL,
      `module.exports = { rules: [${LOADER}] };`,
      { 'a.scss': '' },
      { 'node-sass': '9' },
    );
    expectKept(app, TOOL, 'webpack.config.js', /Sass 1\.75/);
  });

  test('a sheet keeps the modules that it had from a resource, and a resource those of a sheet', () => {
    const app = webpackWith(
      TOOL,
      `module.exports = { rules: [${LOADER.replace('a.scss', 'shared/[ab].scss')}] };`,
      {
        'shared/a.scss': "@use 'sass:math';\n@use 'sizes' as *;\n@use './tones' as t;\n$a: 1;",
        'shared/b.scss': '@function half($n) { @return math.div(list.nth($n, 1), 2); }',
        'shared/_sizes.scss': '$gap: 8px;',
        'shared/tones/_index.scss': '$red: red;',
        'src/a.scss': '@charset "utf-8";\r\n@use "sass:list";\r\n.a { all: math.abs(-$a) half($gap) t.$red }',
        'src/b.sass': '.b\n  top: math.abs(-1px)\n  background: url(t.png)',
      },
    );
    const cssOf = (sheet) => compileSync(sheet, { root: app.root }).css;
    expect([cssOf('src/a.scss'), cssOf('src/b.sass')]).toEqual([
      expect.stringContaining('all: 1 4px red'),
      expect.stringContaining('top: 1px'),
    ]);
    expect(app.read('src/b.sass')).toMatch(/^@use 'sass:math'\n\.b/);
  });

  test('paths in a config in another folder lead where they did', () => {
    const app = webpackWith('style-resources-loader', "module.exports = require('./config/rules');", {
      'config/rules.js': `const { name } = require('./names');
        module.exports = [{ loader: 'style-resources-loader', options: { patterns: require('path').join(__dirname, name), resolveUrl: false } }];`,
      'config/names.js': "exports.name = 'a.less';",
    });
    expectMoved(app, 'style-resources-loader', {
      resources: [{ patterns: path.join(app.root, 'config/a.less'), resolveUrl: false }],
    });
  });
});

describe('babel-plugin-react-css-modules', () => {
  const TOOL = 'babel-plugin-react-css-modules';
  const classNames = { prop: 'styleName', bound: true, attributes: [] };
  const withBabel = (files) => webpackWith(TOOL, 'module.exports = {};', files);
  const BARE = { '.babelrc': '{ "plugins": ["react-css-modules", "other"] }' };

  test.each([
    [BARE, '.babelrc', '{ "plugins": ["other"] }'],
    [
      { 'babel.config.js': `module.exports = { plugins: [require('${TOOL}')] };` },
      'babel.config.js',
      'module.exports = { plugins: [] };',
    ],
    [
      {
        '.babelrc':
          '{ env: { a: { plugins: [["react-css-modules"]] }, b: { plugins: [["react-css-modules", { skip: true }]] } } }',
      },
      '.babelrc',
      '{ env: { a: { plugins: [] }, b: { plugins: [] } } }',
    ],
  ])('%j', (files, name, text) => {
    const app = withBabel(files);
    expectMoved(app, TOOL, { classNames });
    expect(app.read(name)).toBe(text);
  });

  test('in package.json', () => {
    const babel = {
      plugins: [['react-css-modules', { attributeNames: { styleName: null, sx: 'className' } }]],
    };
    const app = withBabel({ 'package.json': manifestFor('webpack', [TOOL], { babel }) });
    expectMoved(app, TOOL, { classNames: { ...classNames, prop: { sx: 'className' } } });
    expect(JSON.parse(app.read('package.json')).babel).toEqual({ plugins: [] });
  });

  test('a sheet that no styleName uses stays global', () => {
    const { auto } = withBabel({
      ...BARE,
      'src/App.js': `import './reset.css'; import './app.css'; export default <p styleName="box" />;`,
      'src/reset.css': '.boxes {}',
      'src/app.css': '.box {}',
    }).load().modules;
    const paths = [
      '/a/src/app.css',
      '/a/src/new.css',
      '/a/src/reset.css',
      '/a/node_modules/b.css',
      '/a/src/b.less',
    ];
    expect(paths.filter((file) => auto.test(file))).toEqual(['/a/src/app.css', '/a/src/new.css']);
  });

  test.each(['<p styleName={`grid.size-${n}`} />', "[(name = 'grid.row'), <p styleName={name} />]"])(
    'stays whole for %s',
    (view) => {
      const app = withBabel({ ...BARE, 'a.js': `import grid from './a.css'; export default ${view};` });
      expectKept(app, TOOL, '.babelrc', /a\.js:1:\d+: init cannot respell this class/);
    },
  );
});

describe('the other tools of the manual', () => {
  const page = fs.readFileSync(path.join(__dirname, '../../../docs/migration.md'), 'utf8');
  const names = Array.from(
    page.matchAll(/^\| (\S[^|]*)/gm),
    ([, cell]) => cell.match(/[@\w./]+(-[\w-]+)+|Normal\w+/g) ?? [],
  ).flat();

  test.each(names.filter((name) => !['css-loader', 'counter-based'].includes(name)))(
    '%s is named',
    (name) => {
      const text = `module.exports = { rules: [{ test: /\\.s[ac]ss$/, use: load('${name}') }] };`;
      expect(webpackWith(name, text).steps).toContain(name);
    },
  );

  test('one that works on scripts alone is no step to do', () => {
    const app = webpackWith(
      'null-loader',
      "module.exports = { rules: [{ test: /canvas/, use: 'null-loader' }] };",
    );
    expect([app.steps, app.hints]).toEqual([
      '',
      expect.stringContaining('If null-loader in webpack.config.js reaches a sheet'),
    ]);
  });

  test("css-loader's options stay where they are", () => {
    const app = webpackWith('css-loader', "module.exports = { modules: { localIdentName: '[local]' } };");
    expect([app.steps, app.hints]).toEqual(['', expect.stringMatching(/css-loader.*"names"/)]);
  });
});
