const { transformSync } = require('@babel/core');
const { compileSync } = require('../../presets');
const babelPlugin = require('../../presets/node/babel');
const { createLinkedProject, runNode } = require('../node.cjs');
const { createProject } = require('../project.cjs');

const root = createProject({ 'a.css': '.b { top: 0 }', 'r.less': '', 'tokens.json': '{}' });
const FILES = ['src/**', /src/, ['src/**', /src/]];
const each = (key, values) => values.map((value) => ({ [key]: value }));
const plugin = { postcssPlugin: 'nothing', Once() {} };

/** Each option, with a value of each form that it takes. */
const OPTIONS = {
  root: [root],
  autoModules: [true, false, { query: 'm', extensions: ['css', '.scss', 'sass', 'less', 'styl', 'stylus'] }],
  classNames: [
    true,
    false,
    { bound: true, attributes: ['class'], helpers: ['join'], ignoreElements: ['Icon'] },
    { prop: 'cx', autoImport: './[name].module.css' },
  ],
  scope: [
    true,
    false,
    ...each('include', FILES),
    ...each('exclude', FILES),
    ...each('globalsPrefix', ['app', ['app', 'is']]),
  ],
  names: ['[local]_[hash:6]', ({ local }) => `x-${local}`],
  shortNames: [
    true,
    false,
    { separator: '-', applyInDev: true },
    ...each('characters', [['x', 'y'], 'emoji']),
  ],
  modules: [
    ...each('auto', [true, /\.m\./, () => true]),
    ...each('mode', ['local', 'global', 'pure', 'icss', () => 'local']),
    ...each('exportLocalsConvention', [
      ...['as-is', 'camel-case', 'camel-case-only', 'dashes', 'dashes-only'],
      ...['asIs', 'camelCase', 'camelCaseOnly', 'dashesOnly', (name) => name],
    ]),
    { namedExport: false, exportGlobals: true, hashSalt: '' },
  ],
  resources: [
    '*.less',
    ['*.less', { patterns: ['*.less'], resolveUrl: false }],
    { patterns: '*.less', globOptions: { dot: true, ignore: 'x', nocase: true, follow: false, cwd: '.' } },
    ...['prepend', 'append', (source) => source].map((injector) => ({ patterns: '*.less', injector })),
  ],
  tokens: [{ gap: 1 }, 'tokens.json'],
  redirects: [[{ from: 'x', to: 'y' }], FILES.map((issuer) => ({ from: /x/, to: false, issuer }))],
  alias: [{ '@': './src', '#/*': ['./src/*'] }],
  replace: [
    [{ search: 'x', replace: '' }],
    FILES.map((include) => ({ search: /x/g, replace: () => 'y', include })),
  ],
  less: [{ modifyVars: { gap: 1 }, additionalData: '' }],
  sass: [{ loadPaths: ['src'], additionalData: '' }],
  stylus: [{ include: ['src'], additionalData: '' }],
  cssLoader: [{ url: false }],
  postcss: [{ prepend: [plugin], append: [plugin], parser: require('postcss').parse }, { use: [plugin] }],
  preprocess: [(source) => source],
  fetch: [() => undefined],
};

test.each(Object.entries(OPTIONS))('`%s` takes each of its forms', (key, values) => {
  for (const value of values) expect(compileSync('a.css', { root, [key]: value }).css).toContain('top: 0');
});

test.each([
  ['js', 'module.exports = OPTIONS'],
  ['cjs', 'module.exports = OPTIONS'],
  ['mjs', 'export default OPTIONS'],
  ['ts', 'export default OPTIONS as object'],
  ['json', 'OPTIONS'],
])('scoped-styles.config.%s is read', (extension, text) => {
  const files = {
    'a.css': '.b {}',
    [`scoped-styles.config.${extension}`]: text.replace('OPTIONS', '{ "names": "x-[local]" }'),
  };
  expect(compileSync('a.css', { root: createProject(files) }).exports).toEqual({ b: 'x-b' });
});

test('/babel takes its own options', () => {
  const own = each('extractCss', ['out/all.css', { dir: 'out', relativeRoot: '.', filename: '[name].css' }]);
  for (const options of own) {
    const { code } = transformSync("import s from './a.css';", {
      filename: `${root}/a.js`,
      configFile: false,
      plugins: [[babelPlugin, { root, keepImport: true, names: 'x-[local]', ...options }]],
    });
    expect(code).toMatch(/import "\.\/a\.css\?modules";[^]*"x-b"/);
  }
});

test('/register takes its own options', () => {
  const script = `const { register } = require('scoped-style-presets/register');
    for (const ignore of ['x.css', /x\\.css/, () => false]) {
      const undo = register({ names: 'x-[local]', extensions: ['.css'], ignore, devMode: true, processCss() {} });
      console.log(require('./a.css').b);
      undo();
    }`;
  expect(runNode(createLinkedProject({ 'a.css': '.b {}' }), ['-e', script]).stdout).toBe('x-b\n'.repeat(3));
});
