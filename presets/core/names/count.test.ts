import { compileSync } from '../..';
import { createProject } from '../../../test/project.cjs';

const SHEET = 'src/x.module.css';
const namesOf = (files, shortNames, more) =>
  compileSync(SHEET, {
    root: createProject({ [SHEET]: '.one {} .two {}', ...files }),
    shortNames: { applyInDev: true, ...shortNames },
    ...more,
  }).exports;

const kit = (files, manifest = {}, name = 'kit') => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, ...manifest }),
  ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`node_modules/${name}/${file}`, text])),
});
const TAKEN = '.a { top: 0 }';

test.each(
  Object.entries({
    "CSS's import": { 'g.css': "@import 'kit/a.css';", ...kit({ 'a.css': TAKEN }) },
    'an import in that': {
      'g.css': '@import url(kit/a.css) layer(x);',
      ...kit({ 'a.css': "@import './b.css';", 'b.css': TAKEN }),
    },
    'an import that Less leaves': { 'g.less': "@import (css) '~kit/a.css';", ...kit({ 'a.css': TAKEN }) },
    "a package's style field": { 'g.css': "@import 'kit';", ...kit({ 'a.css': TAKEN }, { style: 'a.css' }) },
    'a sheet that needs the host to compile': {
      'main.js': "import './g.less';",
      'g.less': "@import 'kit/a.less'; p { top: @theme }",
      ...kit({ 'a.less': `${TAKEN} p { top: @theme }` }),
    },
    "a package's script": {
      'main.js': "import 'kit';",
      ...kit({ 'index.js': "export * from './b';", 'b.js': "require('./a.less')", 'a.less': TAKEN }),
    },
    "a dependency's dependency": {
      'main.js': "const kit = import('kit');",
      ...kit({ 'index.js': 'import"inner";' }, { dependencies: { inner: '*' } }),
      ...kit({ 'index.js': "import './a.css';", 'a.css': TAKEN }, {}, 'inner'),
    },
    'an export with no extension': {
      'main.js': "import 'kit/styles';",
      ...kit({ 'a.css': TAKEN }, { exports: { './styles': './a.css' } }),
    },
    'an export for styles alone': {
      'main.js': "import 'kit/styles';",
      ...kit({ 'a.css': TAKEN }, { exports: { './styles': { style: './a.css' } } }),
    },
    'an address': { 'main.js': "import url from 'kit/a.css?url';", ...kit({ 'a.css': TAKEN }) },
    'a relative path': { 'src/main.js': "import '../node_modules/kit/a.css';", ...kit({ 'a.css': TAKEN }) },
    'a built folder of the project': { 'src/main.js': "import '../dist/a.css';", 'dist/a.css': TAKEN },
    'a link in a page': { 'index.html': '<link href="/node_modules/kit/a.css">', ...kit({ 'a.css': TAKEN }) },
    'an import in a component': { 'A.astro': "---\nimport 'kit/a.css';\n---", ...kit({ 'a.css': TAKEN }) },
    "a package's component": {
      'main.js': "import A from 'kit/A.svelte';",
      ...kit({ 'A.svelte': '<style>:global(.a) { top: 0 }</style>' }),
    },
    'a block in Vue': { 'A.vue': '<style lang="stylus">\n.a\n  top 0\n</style>' },
    'an import in such a block': {
      'A.vue': "<style>@import 'kit/a.css';</style>",
      ...kit({ 'a.css': TAKEN }),
    },
    'a block in Astro': { 'A.astro': `<style is:global>${TAKEN}</style>` },
    'a block in a page': { 'public/index.html': '<STYLE>@keyframes a {}</STYLE>' },
    'a block in JSX': { 'A.jsx': `export default () => <style>{'${TAKEN}'}</style>;` },
  }),
)('the count avoids a name that comes by %s', (_way, files) => {
  expect(namesOf(files)).toEqual({ one: 'b', two: 'c' });
});

test.each(
  Object.entries({
    'a package that nothing imports': kit({ 'a.css': TAKEN }),
    "a package's other sheets": { 'main.js': "import 'kit';", ...kit({ 'index.js': '', 'a.css': TAKEN }) },
    'a marked build': {
      'public/app/.scoped-styles-output': '',
      'public/app/main.css': TAKEN,
      'public/app/a.html': `<style>${TAKEN}</style>`,
    },
    'a build with hashed names': {
      'public/app/index-Bq3x_9aK.css': '.a{top:0}',
      'site/main.3f2a9c1b.css': '.b{top:0}\n',
    },
  }),
)('the count does not depend on %s', (_what, files) => {
  expect(namesOf(files)).toEqual({ one: 'a', two: 'b' });
});

test('a source with a name like that of a build still counts', () => {
  expect(
    namesOf({
      'theme-Autumn24.css': TAKEN,
      'v-12345678.css': '.b{top:0}',
      'a.js': "import './v-12345678.css';",
    }).one,
  ).toBe('c');
});

test('a prefix goes before each name, and reserved names are skipped', () => {
  expect(namesOf({}, { prefix: 'shop-' })).toEqual({ one: 'shop-a', two: 'shop-b' });
  expect(namesOf({}, { reserved: ['a', 'c'] })).toEqual({ one: 'b', two: 'd' });
  expect(namesOf({ 'g.css': '.a, .s-b {}' }, { prefix: 's-', reserved: ['s-c'] })).toEqual({
    one: 's-a',
    two: 's-d',
  });
  expect(namesOf({}, { prefix: 'ad-' }).one).toBe('ad-a');
  for (const prefix of ['1', 'a b', '.a'])
    expect(() => namesOf({}, { prefix })).toThrow('"shortNames.prefix" must be');
});

test('the modules of "packages" are counted, and those of other dependencies are not', () => {
  const root = createProject({
    'main.js': "import 'kit';",
    ...kit({ 'index.js': "import './a.module.css';", 'a.module.css': '.x {}' }),
  });
  const nameWith = (packages) =>
    compileSync('node_modules/kit/a.module.css', {
      root,
      packages,
      shortNames: { applyInDev: true, prefix: 'p' },
    }).exports.x;
  expect(nameWith(['kit'])).toBe('pa');
  expect(nameWith([])).toMatch(/^p_[\da-f]{8}$/);
});

describe('a class that PostCSS adds to a module', () => {
  const adding = (css) => ({
    'postcss.config.js': `module.exports = { plugins: [(root) => void root.append(${JSON.stringify(css)})] };`,
  });
  const postcss = { config: true };

  test.each(['.b { top: 0 }', '@media print { p:not(.b) { top: 0 } }', '@keyframes b {}'])(
    'is a clash in %s',
    (css) => {
      expect(() => namesOf(adding(css), {}, { postcss })).toThrow(
        /"b", which is also the short name of "two" in src\/x\.module\.css/,
      );
    },
  );

  test('is none where it only looks like one, or no page can have that name', () => {
    const css = '@layer x.a { [href$=".b"], .b\\:a, .c { content: ".a {"; background: url(i.a) } }';
    expect(namesOf({ ...adding(css), 'src/y.css': '.global {}' }, {}, { postcss })).toEqual({
      one: 'a',
      two: 'b',
    });
  });
});

test('a name in the config that only looks like an import is no mistake', () => {
  const redirects = [{ from: 'market.scss', to: 'market-jp.scss' }];
  expect(namesOf({ 'config.js': "const from = 'market.scss';" }, {}, { redirects }).one).toBe('a');
});
