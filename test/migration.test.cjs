// Does what each row of docs/migration.md says. A row without a test here fails.
const fs = require('node:fs');
const path = require('node:path');
const { compileSource, compileSync, transformScript } = require('..');
const { CLI, createLinkedProject, runNode } = require('./node.cjs');
const { createProject, squeeze } = require('./project.cjs');
const { runScript } = require('./render.cjs');
const { snippetsOf } = require('./snippets.cjs');

const names = 'x-[local]';
const A = '.a { top: 0 }';

/** Compiles the first file. */
const sheet = (files, options) =>
  compileSync(Object.keys(files)[0], { root: createProject(files), names, ...options });
const hasCss = (files, options, text) => () => expect(squeeze(sheet(files, options).css)).toContain(text);
const hasExports = (css, options, exports) => () =>
  expect(sheet({ 'a.css': css }, options).exports).toEqual(exports);
const givesRed = (files, options) => hasCss(files, options, 'color: red');

/** The props of the element that a script exports, after the preset has rewritten it. */
function element(source, files, options) {
  const root = createProject({ 'a.jsx': source, ...files });
  const { code } = transformScript(source, 'a.jsx', { root, names, ...options });
  const requests = Array.from(code.matchAll(/["'](\.\/[^"']+)["']/g), ([, request]) => request);
  const exportsOf = (request) => compileSync(request.split('?')[0], { root, names, ...options }).exports;
  return runScript(code, Object.fromEntries(requests.map((request) => [request, exportsOf(request)])))
    .default;
}

function output(files, args, packages) {
  const root = createLinkedProject(files, packages);
  const { stdout, stderr } = runNode(root, args);
  return stdout + stderr;
}

const registered = (options, files, code) =>
  output(files, [
    '-e',
    `require('scoped-style-presets/register').register({ names: '${names}', ...${options} }); ${code}`,
  ]);

const checks = (files, message) => () => expect(output(files, [CLI, 'check'])).toMatch(message);
const STYLE_NAME = { classNames: { prop: 'styleName', bound: true }, modules: { auto: /\.(css|less)$/ } };
const USES_C = { 'a.less': '.a { color: @c }', 'v.less': '@c: red;' };
const appending = (css) => ({ postcssPlugin: 'append', Once: (root) => void root.append(css) });

/** By each row's second cell. */
const ROWS = {
  '`lessLoaderOptions.lessOptions`': givesRed(USES_C, { less: { modifyVars: { c: 'red' } } }),
  '`lessLoaderOptions.additionalData`'() {
    givesRed(USES_C, { resources: 'v.less' })();
    givesRed(USES_C, { less: { additionalData: '@c: red;' } })();
  },
  '`modifyVars`': givesRed(
    { 'a.less': '@c: blue; .a { color: @c; top: `1` }' },
    { less: { javascriptEnabled: true, modifyVars: { '@c': 'red' } } },
  ),
  '`lessVarsFilePath`': givesRed(
    { ...USES_C, 'a.less': '@import "kit/k";', 'node_modules/kit/k.less': '@c: blue; .a { color: @c }' },
    { resources: './v.less' },
  ),
  '`lessVarsFilePathAppendToEndOfContent`': givesRed(
    { ...USES_C, 'a.less': '@c: blue; .a { color: @c }' },
    { resources: { patterns: 'v.less', injector: 'append' } },
  ),
  "`@import '/src/a.less'`": givesRed({
    'src/deep/b.less': "@import '/src/a.less';",
    'src/a.less': '.a { color: red }',
  }),
  '`cssLoaderOptions.modules.getLocalIdent`': hasExports(
    A,
    { names: ({ local }) => `own-${local}` },
    { a: 'own-a' },
  ),
  'bound imports are modules'() {
    const rewrite = (options) =>
      transformScript("import s from './a.less';", 'a.js', { root: createProject(), ...options });
    expect([rewrite().code, rewrite({ autoModules: false })]).toEqual([
      'import s from "./a.less?modules";',
      null,
    ]);
  },
  '`styleName`'() {
    for (const statement of ["import './a.css';", "import s from './a.css';"])
      expect(element(`${statement} export default <p styleName="a" />;`, { 'a.css': A }, STYLE_NAME)).toEqual(
        { className: 'x-a' },
      );
  },
  '`attributeNames`'() {
    const source = `import './a.module.css'; export default <a activeStyleName="a" />;`;
    const classNames = { prop: { activeStyleName: 'activeClassName' } };
    expect(element(source, { 'a.module.css': A }, { classNames })).toEqual({ activeClassName: 'x-a' });
  },
  '`generateScopedName`': hasExports(
    A,
    { names: '[name]__[local]___[hash:base64:5]' },
    { a: expect.stringMatching(/^a__a___\w{5}$/) },
  ),
  '`context`'() {
    const root = path.join(createProject({ 'src/ui/a.css': A }), 'src');
    expect(compileSync('ui/a.css', { root, names: '[path][local]' }).exports).toEqual({ a: 'ui-a' });
  },
  '`filetypes`'() {
    const source = `import './a.less'; export default <p styleName="a-b" />;`;
    expect(element(source, { 'a.less': '.a { &-b { top: 0 } }' }, STYLE_NAME)).toEqual({
      className: 'x-a-b',
    });
  },
  '`styleName="grid.row"`'() {
    const source = `import './grid.css:grid'; export default <p styleName="row:grid" />;`;
    expect(element(source, { 'grid.css': '.row { top: 0 }' }, STYLE_NAME)).toEqual({ className: 'x-row' });
  },
  '`handleMissingStyleName`': checks(
    {
      'scoped-styles.config.json': '{ "classNames": { "prop": "styleName" } }',
      'a.jsx': `import './a.module.css'; export default <p styleName="titel" />;`,
      'a.module.css': '.title { top: 0 }',
    },
    /error: no sheet here defines "titel"/,
  ),
  'include and exclude lists, a global prefix'() {
    const classOf = (scope) =>
      element(
        `import './a.css'; export default <p className="a my-b" />;`,
        { 'a.css': `${A} .my-b { top: 0 }` },
        { scope },
      ).className;
    expect(classOf({ include: '*.css', exclude: 'b.css', globalsPrefix: 'my' })).toMatch(/^root-\w+-a my-b$/);
  },
  '`modules.localIdentName`, `getLocalIdent`'() {
    hasExports(A, { names: '[name]-[local]' }, { a: 'a-a' })();
    hasExports(A, { names: ({ file, local }) => file + local }, { a: 'a-cssa' })();
  },
  '`modules.localIdentHashSalt`'() {
    const name = (hashSalt) => sheet({ 'a.css': A }, { names: '[hash]', modules: { hashSalt } }).exports.a;
    expect(name('one')).not.toBe(name('two'));
  },
  '`modules.auto`, `mode`, `exportLocalsConvention`, `namedExport`, `exportGlobals`'() {
    const modules = {
      auto: /\.css$/,
      mode: 'global',
      exportLocalsConvention: 'camel-case-only',
      namedExport: false,
      exportGlobals: true,
    };
    hasExports('.g {} :local(.a-b) {}', { modules }, { g: 'g', aB: 'x-a-b' })();
    expect(
      element(
        `import './a.css'; export default <p className="a" />;`,
        { 'a.css': ':local(.a) {}' },
        { modules: { auto: modules.auto } },
      ),
    ).toEqual({ className: 'x-a' });
  },
  '`url`, `import`, `sourceMap`'() {
    const build = `const options = { cssLoader: { url: false, import: false, sourceMap: true } };
      require('webpack')(require('scoped-style-presets/webpack').withScopedStyles({ mode: 'none', entry: './a.css' }, options), (error, stats) =>
        console.log(error ?? stats.hasErrors(), fs.readFileSync('dist/main.js', 'utf8')));`;
    const built = output(
      { 'a.css': '@import "gone.css"; .a { top: url(gone.png) }' },
      ['-e', build],
      ['webpack'],
    );
    expect(built).toMatch(/^false [^]*@import "gone\.css"; \.a \{ top: url\(gone\.png\) \}.*"mappings"/);
  },
  'the alphabet': hasExports(
    '.a {} .b {}',
    { shortNames: { characters: ['p', 'q'], applyInDev: true } },
    { a: 'p', b: 'q' },
  ),
  '`patterns`, `injector`, `globOptions`, `resolveUrl`': hasCss(
    { 'a.less': '.a { top: @u }', 'r/v.less': '@u: url(i.png);', 'r/no.less': '@u: 0;' },
    {
      resources: {
        patterns: ['r/*.less'],
        injector: 'append',
        globOptions: { ignore: '**/no.less' },
        resolveUrl: false,
      },
    },
    'top: url(i.png)',
  ),
  '`resources`': givesRed({ 'a.scss': '.a { color: $c }', 'v.scss': '$c: red;' }, { resources: ['v.scss'] }),
  '`hoistUseStatements`': hasCss(
    { 'a.scss': '@use "sass:math"; .a { top: math.div($n, 2) }', 'v.scss': '$n: 4px;' },
    { resources: 'v.scss' },
    'top: 2px',
  ),
  "`require('./theme.js').dark;`"() {
    givesRed({
      'a.less': "require('./theme.js').dark;\n.a { color: @c }",
      'theme.js': "exports.dark = { c: 'red' };",
    })();
    givesRed(USES_C, { tokens: { c: 'red' } })();
  },
  'a pattern and a new resource': givesRed(
    { 'a.less': '@import "old"; .a { color: @c }', 'v.less': '@c: red;' },
    { redirects: [{ from: /old/, to: './v.less' }] },
  ),
  '`test`, `issuer`'() {
    const files = { 'a.less': '@import "b";', 'b.less': A };
    const cssFor = (issuer) => sheet(files, { redirects: [{ from: /b\.less$/, to: false, issuer }] }).css;
    expect([cssFor('a.less'), cssFor('other.less')]).toEqual(['', expect.stringContaining('.x-a')]);
  },
  '`search`, `replace`, `flags`': hasCss(
    { 'a.css': '.a { color: OLD; fill: old }' },
    { replace: [{ search: /old/gi, replace: 'red' }] },
    'color: red; fill: red',
  ),
  'a `moduleNameMapper` entry'() {
    const files = {
      'package.json': '{}',
      'jest.config.js': `module.exports = require('scoped-style-presets/jest').withScopedStyles({ transform: {}, moduleNameMapper: { '\\\\.css$': 'identity-obj-proxy' } });`,
      'a.css': A,
      'a.test.js': "test('a', () => expect(require('./a.css').a).toMatch(/^a_a_/));",
    };
    expect(output(files, [require.resolve('jest/bin/jest')])).toContain('1 passed');
  },
  '`extensions`, `ignore`, `devMode`, `processCss`'() {
    const options =
      "{ extensions: ['.css'], ignore: 'b.css', devMode: true, processCss: (css) => console.log(css) }";
    const code =
      "require('./a.css'); fs.writeFileSync('a.css', '.c {}'); console.log(require('./a.css').c, require('./b.css').a, '.less' in require.extensions)";
    expect(registered(options, { 'a.css': A, 'b.css': A }, code)).toBe(
      '.x-a { top: 0 }\n.x-c {}\nx-c undefined false\n',
    );
  },
  '`preprocessCss`': givesRed(
    { 'a.css': '.a { color: OLD }' },
    { preprocess: (text) => text.replace('OLD', 'red') },
  ),
  '`prepend`, `append`, `use`, `processorOpts.parser`'() {
    const parser = (text, options) => require('postcss').parse(text.replace('OLD', 'red'), options);
    const postcss = { prepend: [appending('.b {}')], append: [appending('.c {}')], parser };
    expect(squeeze(sheet({ 'a.css': '.a { color: OLD }' }, { postcss }).css)).toMatch(
      /^\.x-a \{ color: red \} ?\.x-b \{\} ?\.c \{\}$/,
    );
    hasExports(A, { postcss: { use: [appending(':export { k: v }')] } }, { k: 'v' })();
  },
  '`generateScopedName`, `hashPrefix`, `rootDir`'() {
    const name = (salt) =>
      registered(
        `{ names: '[path][local]-[hash:4]', modules: { hashSalt: '${salt}' }, root: 'src' }`,
        { 'src/ui/a.css': A },
        "console.log(require('./src/ui/a.css').a)",
      );
    const [one, two] = [name('one'), name('two')];
    expect(one).toMatch(/^ui-a-\w{4}\n$/);
    expect(one).not.toBe(two);
  },
  '`camelCase`, `mode`': hasExports(
    '.g {} :local(.a-b) {}',
    { modules: { exportLocalsConvention: 'camelCase', mode: 'global' } },
    { 'a-b': 'x-a-b', aB: 'x-a-b' },
  ),
  '`extractCss`, `keepImport`'() {
    const code = `const plugins = [['scoped-style-presets/babel', { names: '${names}', extractCss: 'out.css', keepImport: true }]];
      console.log(require('@babel/core').transformFileSync('a.js', { plugins }).code);
      process.on('exit', () => console.log(fs.readFileSync('out.css', 'utf8')));`;
    expect(output({ 'a.js': "import s from './a.css';", 'a.css': A }, ['-e', code], ['@babel/core'])).toMatch(
      /import "\.\/a\.css\?modules";[^]*"x-a"[^]*\.x-a \{/,
    );
  },
  async '`load` with a `pathFetcher`'() {
    const { exports } = await compileSource('.b { composes: a from "./far.css" }', 'b.css', {
      root: createProject(),
      names,
      fetch: async () => A,
    });
    expect(exports).toEqual({ b: 'x-b x-a' });
  },
  // `--watch` is run in presets/cli/types.test.ts.
  '`--watch`, `--listDifferent`'() {
    const root = createLinkedProject({ 'a.module.scss': A });
    expect(
      [['--check'], [], ['--check']].map((flags) => runNode(root, [CLI, 'types', ...flags]).status),
    ).toEqual([1, 0, 0]);
  },
  '`no-undef-class`, `no-unused-class`': checks(
    { 'a.js': "import s from './a.css'; s.gone;", 'a.css': A },
    /warning: no script uses the class "a"[^]*error: a\.css has no "gone"/,
  ),
};

const page = fs.readFileSync(path.join(__dirname, '../docs/migration.md'), 'utf8');
const rows = page
  .match(/^\|.*/gm)
  .slice(2)
  .map((row) => row.split('|')[2].trim());

test('each row has a test, and each test a row', () => {
  expect(rows.toSorted()).toEqual(Object.keys(ROWS).sort());
});

test.each(rows)('%s', (row) => ROWS[row]());

test.each(["import './a.css';", "import styles from './a.css';"])(
  'the config for styleName scopes `%s`',
  (line) => {
    const config = snippetsOf(path.join(__dirname, '../docs/migration.md')).find((code) =>
      code.includes('styleName'),
    );
    const files = { 'a.css': A, 'scoped-styles.config.js': config };
    expect(element(`${line} export default <p styleName="a" className="a" />;`, files)).toEqual({
      className: 'a x-a',
    });
  },
);

test("`math: 'always'` divides without brackets, as antd 3 expects", () => {
  hasCss({ 'a.less': '@n: 4px; .a { top: @n / 2 }' }, { less: { math: 'always' } }, 'top: 2px')();
});
