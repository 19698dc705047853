import path from 'node:path';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { compile, compileSource, compileSync } from '../..';
import { createProject, squeeze, write } from '../../../test/project.cjs';

const names = '[name]_[local]';

test('bundles imports, composes and values across languages, each file once', async () => {
  const root = createProject({
    'src/a.css':
      "@import './base.css'; @import 'kit/kit.css' print; @import url(https://example.com/f.css);\n@value gap from '@/sizes.css'; .a { composes: b from './sub/b.less'; composes: base from './base.css'; margin: gap }",
    'src/base.css': '.base { top: 0 }',
    'src/sizes.css': '@value gap: 4px;',
    'src/sub/b.less': ".b { composes: base from '../base.css'; background: url(b.svg) }",
    'node_modules/kit/kit.css': ':global(.kit) { top: 1px }',
  });
  const options = { root, names, alias: { '@': './src' } };
  const result = compileSync('src/a.css', options);
  expect(result.exports).toEqual({ gap: '4px', a: 'a_a b_b base_base base_base' });
  expect(squeeze(result.css)).toBe(
    '@import url(https://example.com/f.css); .base_base { top: 0 } @media print{.kit { top: 1px } } .b_b { background: url("./sub/b.svg"); } .a_a { margin: 4px }',
  );
  expect(result.dependencies.map((file) => path.basename(file)).sort()).toEqual([
    'a.css',
    'b.less',
    'base.css',
    'kit.css',
    'sizes.css',
  ]);
  expect(result.map.sources).toEqual(['a.css', 'base.css', '../node_modules/kit/kit.css', 'sub/b.less']);
  expect(await compile('src/a.css', options)).toEqual(result);
});

test.each([
  ['as-is', ['main-content_x']],
  ['camelCase', ['main-content_x', 'mainContentX']],
  ['camel-case-only', ['mainContentX']],
  ['dashes', ['main-content_x', 'mainContent_x']],
  ['dashesOnly', ['mainContent_x']],
  [(name) => [name.toUpperCase()], ['MAIN-CONTENT_X']],
])('exportLocalsConvention %s', (exportLocalsConvention, keys) => {
  const root = createProject({ 'a.css': '.main-content_x {}' });
  expect(Object.keys(compileSync('a.css', { root, modules: { exportLocalsConvention } }).exports)).toEqual(
    keys,
  );
});

test('compileSource asks fetch for imported files, at any depth', async () => {
  const files = { './b.less': "@import 'vars'; .b { top: @top }", vars: '@top: 1px;', theme: '$left: 2px;' };
  const fetch = jest.fn(async (request) => files[request]);
  const root = createProject();
  const { css, exports } = await compileSource(
    "@use 'theme'; .a { composes: b from './b.less'; left: theme.$left }",
    'a.scss',
    { root, names, fetch },
  );
  expect([squeeze(css), exports]).toEqual(['.b_b { top: 1px; } .a_a { left: 2px; }', { a: 'a_a b_b' }]);
  expect(fetch).toHaveBeenCalledWith('vars', path.join(root, 'b.less'));
});

test('takes PostCSS plugins, a parser and preprocess', async () => {
  const root = createProject({ 'a.css': '.NAME {}' });
  const rename = (from, to) => ({
    postcssPlugin: to,
    Once: async (tree) => tree.walkRules((rule) => void (rule.selector = rule.selector.replace(from, to))),
  });
  const preprocess = (source) => source.replace('NAME', 'x');
  const parser = jest.fn(require('postcss').parse);
  const result = await compile('a.css', {
    root,
    names,
    preprocess,
    postcss: { prepend: [rename('x', 'y')], append: [rename('a_', 'z_')], parser },
  });
  expect([result.css, result.exports]).toEqual(['.z_y {}', { y: 'a_y' }]);
  expect(parser).toHaveBeenCalledTimes(1);
  expect(compileSync('a.css', { root, postcss: { use: [] } }).css).toBe('.NAME {}');
  expect(() => compileSync('a.css', { root, preprocess: async () => '' })).toThrow(
    '"preprocess" returned a promise',
  );
});

test('an edit to a partial counts at once', () => {
  const root = createProject({ 'a.styl': "@import 'parts/*'", 'parts/b.styl': '.b\n  top 0' });
  expect(compileSync('a.styl', { root, names }).exports).toEqual({ b: 'a_b' });
  write(root, { 'parts/b.styl': '.c\n  top 0', 'parts/d.styl': '.d\n  top 0' });
  expect(compileSync('a.styl', { root, names }).exports).toEqual({ c: 'a_c', d: 'a_d' });
});

describe.each([
  ['scss', '$a: 1;\n$b: 1;\n\n\n$c: 1;', '\n.x { top: %; }', '$c', '$nothing'],
  ['sass', '$a: 1\n$b: 1\n\n\n$c: 1', '.x\n  top: %', '$c', '$nothing'],
  ['less', '@a: 1;\n@b: 1;\n\n\n@c: 1;', '\n.x { top: %; }', '@c', '@nothing'],
  ['styl', '$a = 1\n$b = 1\n\n\n$c = 1', '.x\n  top: %', '$c', "error('no')"],
])('with a five-line resource in .%s', (extension, resource, sheet, good, bad) => {
  const file = `a.${extension}`;
  const run = (value) =>
    compileSync(file, {
      root: createProject({ [`r.${extension}`]: resource, [file]: sheet.replace('%', () => value) }),
      resources: `r.${extension}`,
      tokens: { t: 1, u: 2 },
    });

  test('an error on line 2 says line 2', () => {
    expect(() => run(bad)).toThrow(`[scoped-styles] ${file}:2:`);
  });

  test('the map says line 2', () => {
    const { css, map } = run(good);
    expect(css.split('\n')[1]).toBe('  top: 1;');
    expect(originalPositionFor(new TraceMap(map), { line: 2, column: 2 })).toMatchObject({
      source: file,
      line: 2,
    });
    expect(map.sourcesContent[map.sources.indexOf(file)]).toBe(sheet.replace('%', () => good));
  });
});

test.each([
  [{ 'a.css': '.a {\n  color: red;\n' }, 'a.css:1:1: Unclosed block'],
  [{ 'a.css': "\n.a { composes: b from './b.css' }" }, 'a.css:2:26: cannot find "./b.css"'],
  [
    { 'a.css': ".a { composes: c from './b.css' }", 'b.css': '.b {}' },
    '"./b.css" has no class or value named "c"',
  ],
  [{ 'a.less': "\n@import 'gone';" }, 'a.less:2:1: cannot find "gone"'],
  [{ 'a.scss': "@use 'b';", '_b.scss': '\n\n.b { top: $x }' }, '_b.scss:3:11: Undefined variable.'],
  [{ 'a.scss': "\n@use 'gone';" }, "a.scss:2:1: cannot find 'gone'"],
  [{ 'a.styl': "\n@import 'gone'" }, 'a.styl:2:9: cannot find "gone"'],
  [{ 'a.styl': "@import 'b'", 'b.styl': '.b\n  top: (\n' }, 'b.styl:'],
  [{ 'a.less': '\n.a .b { composes: c; }' }, 'a.less'],
  [{ 'a.css': Buffer.from('/* é */\n.a { content: "é" }', 'latin1') }, 'a.css:2:16: this text is not UTF-8'],
  [{ 'a.css': Buffer.from('.a {}', 'utf16le') }, 'a.css: this is UTF-16 without a byte-order mark'],
])('names the place of a mistake: %j', (files, message) => {
  expect(() => compileSync(Object.keys(files)[0], { root: createProject(files) })).toThrow(message);
});

test('Less keeps a remote sheet for the browser, and loads plugins and data', () => {
  const root = createProject({
    'a.less':
      "@import url('https://example.com/css2?family=A'); @plugin 'two'; .a { top: two(); content: data-uri('a.txt') }",
    'two.js': "functions.add('two', () => 2);",
    'a.txt': 'x',
  });
  expect(squeeze(compileSync('a.less', { root, names }).css)).toBe(
    '@import url("https://example.com/css2?family=A"); .a_a { top: 2; content: url("data:text/plain,x"); }',
  );
});

test('paths may hold any character', () => {
  for (const extension of ['less', 'scss', 'styl']) {
    const folder = 'a #b & c! [d] 按钮 %20';
    const root = createProject({
      [`${folder}/a.${extension}`]: "@import 'p/b';",
      [`${folder}/p/b.${extension}`]: '.b { background: url("i.svg"); }',
      [`${folder}/p/i.svg`]: '',
    });
    expect(compileSync(`${folder}/a.${extension}`, { root, names }).css).toMatch(/url\("(\.\/)?p\/i\.svg"\)/);
  }
});
