import fc from 'fast-check';
import { parse } from 'postcss';
import { compileSource, compileSync } from '../..';
import { createProject, SEEDED, squeeze } from '../../../test/project.cjs';

const cssOf = (files, options) =>
  squeeze(
    compileSync(Object.keys(files)[0], {
      root: createProject(files),
      modules: { mode: 'global' },
      warnings: { tokens: false },
      ...options,
    }).css,
  );

test.each([
  [['r*.scss', '!rx.scss']],
  [['!./rx.scss', 'r*.scss']],
  [[{ patterns: 'r*.scss' }, '!**/*x.scss']],
  [{ patterns: ['r*.scss', '!rx.scss'] }],
])('%j leaves a resource out', (resources) => {
  const files = { 'a.scss': 'a { top: $n }', 'ra.scss': '$n: 1;', 'rx.scss': '$n: 2;' };
  expect(cssOf(files, { resources })).toBe('a { top: 1; }');
});

test("an injector's `this` has the sheet's path, and takes dependencies", () => {
  const root = createProject({ 'a.less': ':export { n: @n }', 'r.less': '', 'n.txt': '' });
  function injector(source) {
    this.addDependency(`${this.rootContext}/n.txt`);
    return `@n: ${this.resourcePath.split('.').at(-1)};${source}`;
  }
  const { exports, dependencies } = compileSync('a.less', {
    root,
    resources: { patterns: 'r.less', injector },
  });
  expect([exports.n, dependencies.some((file) => file.endsWith('n.txt'))]).toEqual(['less', true]);
});

describe('Sass resources', () => {
  const resources = 'r.scss';
  const r = '$c: 1; @mixin m { top: $c; }';

  test.each([
    ['uses the resource by name', { 'a.scss': "@use 'r'; a { top: r.$c }" }],
    ['uses it with a star', { 'a.scss': "@use 'r' as *; a { @include m }" }],
    ['has a default of its own', { 'a.scss': '$c: 2 !default; a { top: $c }' }],
    [
      'uses a module that has a default',
      { 'a.scss': "@use 'p'; a { top: p.$c }", '_p.scss': '$c: 2 !default;' },
    ],
    [
      'uses a module that declares the same name',
      { 'a.scss': "@use 'p'; a { top: $c * p.$c - 1 }", '_p.scss': '$c: 2;' },
    ],
    [
      'takes the same names from another star',
      { 'a.scss': "@use 'p' as *; a { top: $c - 1 }", '_p.scss': '$c: 2; @mixin m {}' },
    ],
    [
      'configures a module',
      { 'a.scss': "@use 'p' with ($c: 2); a { top: p.$c - 1 }", '_p.scss': '$c: 5 !default;' },
    ],
    [
      'uses a package, whose default gives way',
      {
        'a.scss': "@use 'kit';",
        'node_modules/kit/_index.scss': '$c: 2 !default; @mixin m {} a { top: $c }',
      },
    ],
    [
      'uses an indented package',
      { 'a.scss': "@use 'kit';", 'node_modules/kit/_index.sass': '$c: 2 !default\na\n  top: $c' },
    ],
    [
      'uses a package that keeps its own',
      { 'a.scss': "@use 'kit';", 'node_modules/kit/_index.scss': '$c: 2; a { top: $c - 1 }' },
    ],
  ])('reach a sheet that %s', (_title, files) => {
    expect(cssOf({ ...files, 'r.scss': r }, { resources })).toBe('a { top: 1; }');
  });

  test('may forward modules, which get the tokens', () => {
    const files = {
      'a.scss': 'a { top: $c }',
      'r.scss': "@forward 'inner';",
      '_inner.scss': '$c: $gap * 2;',
    };
    expect(cssOf(files, { resources, tokens: { gap: '2px' } })).toBe('a { top: 4px; }');
  });

  test('with resolveUrl off, import from the folder of the sheet, which may start with @use', () => {
    const files = {
      'src/a.scss': "@use 'sass:math'; a { top: math.abs($c) }",
      'src/_c.scss': '$c: 1;',
      'r.scss': "@import 'c';",
    };
    expect(cssOf(files, { resources: { patterns: resources, resolveUrl: false } })).toBe('a { top: 1; }');
  });

  test('can be modules themselves', () => {
    const root = createProject({ 'b.scss': '$d: $c + 1; :export { d: $d }', 'a.scss': '$c: 1;' });
    expect(compileSync('b.scss', { root, resources: '*.scss' }).exports).toEqual({ d: '2' });
  });
});

test.each([
  ['scss', '$c: 1;'],
  ['less', '@c: 1;'],
  ['styl', '$c = 1'],
])('a rule in a .%s resource gets one warning, and is not doubled', (extension, variable) => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const files = { [`a.${extension}`]: "@import 'r';", [`r.${extension}`]: `${variable}\n.u { top: 0; }` };
  const results = [1, 2].map(() => cssOf(files, { resources: `r.${extension}` }));
  const { calls } = warn.mock;
  warn.mockRestore();
  expect(results).toEqual(['.u { top: 0; }', '.u { top: 0; }']);
  expect(calls).toEqual([
    [expect.stringContaining(`r.${extension}: this resource holds a rule, which is copied into every`)],
  ]);
});

test('an injector gets resources whose paths hold in the sheet, and globOptions apply', () => {
  const files = {
    'src/a.less': 'a { top: @c; .m(); }',
    'r/r.less': "@import './c'; .m() { background: url(i.svg) }",
    'r/c.less': '@c: 1;',
    'r/i.svg': '',
  };
  const injector = (source, resources) => source + resources.map(({ content }) => content).join('');
  const resources = { patterns: 'r/*.less', injector, globOptions: { ignore: '**/c.less' } };
  expect(cssOf(files, { resources })).toBe('a { top: 1; background: url("../r/i.svg"); }');
  expect(() => cssOf(files, { resources: { ...resources, resolveUrl: false } })).toThrow('cannot find "./c"');
});

test("a CSS resource comes after the sheet's imports", () => {
  const files = {
    'a.css': '@charset "utf-8";\n@import url(https://example.com/a.css);\na { top: gap }',
    'r.css': '@value gap: 1px;',
  };
  expect(cssOf(files, { resources: 'r.css' })).toBe(
    '@charset "utf-8"; @import url(https://example.com/a.css); a { top: 1px }',
  );
});

test.each([
  ['less', '@c: 2; a { top: @c }'],
  ['styl', '$c = 2\na\n  top $c'],
])("a token wins over a .%s package's value, and loses to the project's", (extension, text) => {
  expect(
    cssOf(
      { [`a.${extension}`]: "@import 'kit/k';", [`node_modules/kit/k.${extension}`]: text },
      { tokens: { c: 1 } },
    ),
  ).toBe('a { top: 1; }');
  expect(cssOf({ [`a.${extension}`]: text }, { tokens: { c: 1 } })).toBe('a { top: 2; }');
});

describe.each([
  ['scss', 'a { b: $t; }'],
  ['less', 'a { b: @t; }'],
  ['styl', 'a\n  b $t'],
])('a token in .%s', (extension, sheet) => {
  const root = createProject();
  const valuesOf = async (t) => {
    const { css } = await compileSource(sheet, `a.${extension}`, {
      root,
      tokens: { t },
      modules: { mode: 'icss' },
    });
    const { nodes } = parse(css.replace(/^@charset.*/, ''));
    return nodes.flatMap((rule) => rule.nodes.map(({ value }) => value));
  };

  test.each([
    ['12px/1.5 "A B", serif'],
    ['calc(100% - 4px)'],
    ['var(--a, 1px)'],
    ['0 -1px 2px rgb(0 0 0 / 50%)'],
    ['url("data:image/png;base64,AA==")'],
    ['black and white'],
    ['-4px'],
  ])('keeps the value %s', async (value) => {
    expect(await valuesOf(value)).toEqual([value]);
  });

  test('is one value whatever its text', async () => {
    const piece = fc.constantFrom(
      ...'a 1 ; { } ( ) " \' \\ / * // /* #{ @{ ${ ` $t @t ! : , url( < % + - . [ ] #'.split(' '),
      ' ',
      '\n',
    );
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 6 }), async (pieces) => {
        expect(await valuesOf(pieces.join(''))).toHaveLength(1);
      }),
      SEEDED,
    );
  });
});

test.each([
  [{ resources: 'styles/*.scss' }, {}, 'the resource pattern "styles/*.scss" matches no sheet'],
  [{ tokens: './t.js' }, {}, 'the option "tokens" names ./t.js, which does not exist'],
  [{ tokens: './t.js' }, { 't.js': "\nthrow new Error('boom');" }, 't.js:2: this file failed to load: boom'],
  [
    { tokens: './t.js' },
    { 't.js': 'exports.a = {}; exports.a.b = exports.a;' },
    't.js: the token "a.b" holds itself',
  ],
  [{ tokens: { 'a-b': 1, a: { b: 2 } } }, {}, 'two tokens give the variable "a-b"'],
  [
    {},
    { 'a.scss': "\nrequire('./t.json').gone;", 't.json': '{}' },
    "a.scss:2:1: require('./t.json').gone is not an object",
  ],
])('%j gives a clear error', (options, files, message) => {
  expect(() => cssOf({ 'a.scss': 'a { top: 0 }', ...files }, options)).toThrow(message);
});
