// Runs the manual's snippets as they are written. The README's first steps need Next, and run with the browser tests.
const fs = require('node:fs');
const path = require('node:path');
const { CLI, createLinkedProject, runNode } = require('./node.cjs');
const { snippetsOf } = require('./snippets.cjs');

const docs = path.resolve(__dirname, '../docs');
const pages = fs.readdirSync(docs, { recursive: true }).filter((file) => file.endsWith('.md'));
const snippet = (page, mark) => snippetsOf(path.join(docs, page)).find((code) => code.includes(mark));

function run(files, args, packages) {
  const { status, stdout, stderr } = runNode(createLinkedProject(files, packages), args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

const evaluate = (code, files, packages) => run(files, ['-e', code], packages);
const cssOf = (sheet, files) =>
  evaluate(`console.log(require('scoped-style-presets').compileSync('${sheet}').css)`, files);

test('each link between pages leads to a file and a heading', () => {
  const slug = (line) =>
    line
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, '')
      .replaceAll(' ', '-');
  const broken = ['../README.md', ...pages].flatMap((page) => {
    const links = fs
      .readFileSync(path.join(docs, page), 'utf8')
      .matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g);
    return [...links].flatMap(([link, file, heading]) => {
      const target = path.join(docs, file ? path.join(path.dirname(page), file) : page);
      const headings = fs.existsSync(target) && (fs.readFileSync(target, 'utf8').match(/^#+ .*/gm) ?? []);
      return headings && (!heading || headings.map(slug).includes(heading)) ? [] : [`${page}: ${link}`];
    });
  });
  expect(broken).toEqual([]);
});

test('the config in TypeScript', () => {
  const files = {
    'scoped-styles.config.ts': snippet('options.md', 'defineConfig'),
    'a.less': '@primary-color: red; .b { color: @primary-color }',
  };
  expect(cssOf('a.less', files)).toMatch(/^\.a_b_\w{6} \{\s+color: #7a1fa2/);
});

test('the config that imports', () => {
  const files = {
    'scoped-styles.config.js': snippet('options.md', 'tokens.json'),
    'tokens.json': '{ "gap": "4px" }',
    'src/b.less': '.b { top: @gap }',
    'a.less': "@import '@/b';",
  };
  expect(cssOf('a.less', files)).toContain('top: 4px');
});

test('the naming function', () => {
  const files = { 'scoped-styles.config.js': snippet('names.md', 'names:'), 'src/ui/a.css': '.b { top: 0 }' };
  expect(cssOf('src/ui/a.css', files)).toContain('.ui-b ');
});

test('theming', () => {
  const css = cssOf('src/a.scss', {
    'scoped-styles.config.js': snippet('theming.md', 'tokens:'),
    'jsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    'src/tokens.js': snippet('theming.md', '// src/tokens.js'),
    'src/theme.js': 'exports.dark = { level: 3 };',
    'src/styles/mixins.less': '',
    'src/styles/sizes.scss': '$wide: 2 * $gap;',
    'src/basic-de.scss': '$font: DIN;',
    'src/a.scss': `@use 'basic';\n${snippet('theming.md', '.dark;')}.a { all: $color-primary $wide basic.$font $level }`,
  });
  expect(css).toContain('all: #f00 8px DIN 3');
});

test('redirects', () => {
  const css = cssOf('a.scss', {
    'scoped-styles.config.js': snippet('theming.md', 'reporter'),
    'basic-de.scss': '.de { top: 0 }',
    'a.scss': "@use 'basic';",
  });
  expect(css).toContain('_de_');
});

test('PostCSS', () => {
  const files = {
    'postcss.config.js': snippet('postcss.md', 'plugins'),
    'a.css': snippet('postcss.md', '@define-mixin'),
  };
  const code = `console.log(Object.keys(require('scoped-style-presets').compileSync('a.css', { postcss: { config: true } }).exports).join())`;
  expect(evaluate(code, files, ['postcss-mixins', 'postcss-nested'])).toBe('tone-hot,card-title\n');
});

test('what naming changes', () => {
  expect(cssOf('a.css', { 'a.css': snippet('classes.md', '@scope') })).toMatch(
    /\(\.a_card_\w+\) to \(\.a_slot_\w+\)[^]*class: text;\s+animation: a_fade_/,
  );
});

test('class strings', () => {
  const files = {
    'scoped-styles.config.json': '{ "names": "x-[local]" }',
    'Card.jsx': snippet('classes.md', 'clsx'),
    'card.module.less': '.card { top: 0 }',
    'grid.module.css': '.row { top: 0 }',
  };
  const code = `console.log(require('@babel/core').transformFileSync('Card.jsx', { plugins: ['scoped-style-presets/babel'], parserOpts: { plugins: ['jsx'] } }).code)`;
  expect(evaluate(code, files, ['@babel/core'])).toContain('"x-card x-row card md:flex"');
});

test.each([
  ['classes.md', 'rootClassName', /"x-panel".*body: "x-text".*activeClassName=\{"x-current"/s],
  ['classes.md', 'classList', /scoped\("x-cell", .*scoped\("x-open"\)/s],
  ['scope.md', 'button.styl', /"button-f4ff7d1dc7-foo"/],
])('%s: the script with %s', (page, mark, expected) => {
  const files = {
    'scoped-styles.config.js': `${snippet('classes.md', '*ClassName')}Object.assign(module.exports, { names: 'x-[local]', scope: true });`,
    'src/button/a.jsx': snippet(page, mark),
    'src/button/panel.module.css': '.panel, .text, .current {}',
    'src/button/table.module.css': '.cell, .open {}',
    'src/button/button.styl': '.foo\n  top 0',
  };
  const code = `console.log(require('@babel/core').transformFileSync('src/button/a.jsx', { plugins: ['scoped-style-presets/babel'], parserOpts: { plugins: ['jsx'] } }).code)`;
  expect(evaluate(code, files, ['@babel/core'])).toMatch(expected);
});

test('adopt prints what the manual shows, and takes its file', () => {
  const files = {
    'src/a/a.css': '.mine {}\n.note {}\n.twin {}\n.w-box {}',
    'src/a/A.jsx': 'import \'./a.css\';\n<p className="mine twin" />',
    'src/b/b.css': '.twin {}',
    'src/b/B.jsx': 'import \'./b.css\';\n<p className="note twin" />',
    'scoped-styles.globals.json': snippet('scope.md', '"version"'),
  };
  expect(run(files, [CLI, 'adopt'])).toContain(snippet('scope.md', 'can be scoped'));
});

test('the runtime helpers give what their comments say', () => {
  const code = snippet('classes.md', 'stylesOf').replace(/^(.+); \/\/ ('.*')$/gm, 'console.log($1 === $2);');
  expect(run({ 'a.mjs': code }, ['a.mjs'])).toBe('true\ntrue\ntrue\n');
});

test('Jest', () => {
  const files = {
    'package.json': '{}',
    'jest.config.js': snippet('tools.md', 'jest.config.js'),
    'a.less': '.b { top: 0 }',
    'a.test.js': "const a = require('./a.less'); test('a', () => expect(a.b).toMatch(/^a_b_/));",
  };
  const root = createLinkedProject(files, ['babel-jest']);
  expect(runNode(root, [require.resolve('jest/bin/jest')]).stderr).toContain('1 passed');
});

test('register', () => {
  const code = `${snippet('tools.md', 'const undo')}require('./a.css'); undo();`;
  expect(evaluate(code, { 'a.css': '.b { top: 0 }' })).toMatch(/a\.css \.a_b_\w{6} /);
});

test('Babel', () => {
  const files = {
    'babel.config.json': snippet('tools.md', 'extractCss'),
    'a.js': "import a from './a.css';",
    'a.css': '.b { top: 0 }',
  };
  const code = `require('@babel/core').transformFileSync('a.js'); process.on('exit', () => console.log(fs.readFileSync('lib/styles.css', 'utf8')))`;
  expect(evaluate(code, files, ['@babel/core'])).toMatch(/\.a_b_\w{6} /);
});

test('the functions', () => {
  const code = `${snippet('tools.md', 'compileSource')}console.log(exports.b, css.includes(exports.b), map.version, dependencies.length)`;
  expect(run({ 'a.mjs': code, 'src/card.less': '.b { top: 0 }' }, ['a.mjs'])).toMatch(
    /^card_b_\w{6} true 3 1\n$/,
  );
});

test('check prints what the manual shows', () => {
  const root = createLinkedProject({
    'src/Card.jsx': `import './card.module.css';
import list from './list.css';
export const Title = () => <h1 id="head" className="titel" />;
const chosen = list.itme;
export const Item = () => <p className={list.item}><b className="title" /></p>;`,
    'src/card.module.css': '.title { top: 0 }',
    'src/list.css': '.item { top: 0 }\n.other { top: 0 }',
  });
  expect(runNode(root, [CLI, 'check']).stdout).toContain(snippet('cli.md', 'error:'));
});

test('webpack and webpack-chain', () => {
  const code = `const config = require('./webpack.config.js');
    const { withScopedStyles } = require('scoped-style-presets/webpack');
    const chain = new (require('webpack-chain'))();
    chain.module.rule('css').test(/\\.css$/).use('css').loader('css-loader');
    ${snippet('hosts/webpack.md', 'applyScopedStyles')}
    const filtered = ((config) => ${snippet('hosts/webpack.md', 'cssLoader').replace(';', '')})({});
    for (const each of [config, chain.toConfig(), filtered]) console.log(require('webpack').validate(each) ?? each.plugins[0].constructor.name);`;
  const files = { 'webpack.config.js': snippet('hosts/webpack.md', 'webpack.config.js') };
  expect(evaluate(code, files, ['webpack', 'webpack-chain'])).toBe('ScopedStylesPlugin\n'.repeat(3));
});

test("another module's class in a selector", () => {
  const files = {
    'toolbar.module.css': snippet('classes.md', '@value button'),
    'button.module.css': '.button { top: 0 }',
  };
  expect(cssOf('toolbar.module.css', files)).toMatch(
    /(\.button-module_button_\w+) \{[^]*\.toolbar-module_toolbar_\w+ \1 \{/,
  );
});

test.each([
  ['vendor', 'src/ui/a.css', /^@layer vendor, ui;\s+@layer ui \{/],
  ['utilities', 'a.module.css', /^@layer theme, base, components, utilities;\s+@layer components \{/],
])('layers: %s', (mark, sheet, wrapped) => {
  expect(
    cssOf(sheet, { 'scoped-styles.config.js': snippet('layers.md', mark), [sheet]: '.a { top: 0 }' }),
  ).toMatch(wrapped);
});
