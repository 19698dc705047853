import { compileSync } from '../..';
import { createProject, squeeze } from '../../../test/project.cjs';
import { repeatedLayerStatements } from '../syntax/statements';
import fs from 'node:fs';

const names = '[local]';
const cssOf = (files, layers, sheet = Object.keys(files)[0]) =>
  squeeze(compileSync(sheet, { root: createProject(files), names, layers }).css);

test('the first key that picks a sheet counts, and the sheet states the whole order', () => {
  const layers = { theme: [], one: [/\.less$/, 'none'], two: 'src' };
  expect(cssOf({ 'src/a.less': '.a { top: 0 }' }, layers)).toMatch(
    /^@layer theme, one, two; @layer one \{ ?\.a \{ top: 0; \} \}$/,
  );
  expect(cssOf({ 'a.css': '.a { top: 0 }' }, layers)).not.toContain('@layer');
});

test('what a sheet imports goes into its layer, and what it composes from keeps its own', () => {
  const files = {
    'a.css':
      "@import './b.css' layer(x); .a { composes: c from './c.css'; composes: d from './d.css'; top: 0 }",
    'b.css': '.b { top: 0 }',
    'c.css': '.c { top: 0 }',
    'd.css': '.d { top: 0 }',
  };
  const css = cssOf(files, { low: ['b.css', 'c.css'], high: 'a.css' }).replace(
    / ?\{ top: 0;? \} ?| (?=[{}.@])/g,
    '',
  );
  expect(css).toBe('@layer low, high;@layer low{.c}.d@layer low, high;@layer high{@layer x{.b}.a}');
});

test('a sheet with no layer leaves one that it imports in its own', () => {
  const css = cssOf(
    { 'a.css': "@import './b.css' print; .a { top: 0 }", 'b.css': '.b { top: 0 }' },
    { low: 'b.css', high: [] },
  );
  expect(css).toMatch(/^@layer low, high; @layer low ?\{ ?@media print ?\{ ?\.b .*\} \.a /);
});

test('what counts only at the top stays there', () => {
  const files = {
    'a.css': '@charset "utf-8"; @import url(https://fonts.test/a); @namespace s url(b); .a { top: 0 }',
  };
  expect(cssOf(files, { x: 'a.css' })).toMatch(
    /^@charset "utf-8"; @layer x; @import url\S+ @namespace s url\(b\); @layer x \{/,
  );
});

test.each([
  ['npm', 'node_modules/@acme/kit'],
  ['pnpm', 'node_modules/.pnpm/@acme+kit@1/node_modules/@acme/kit'],
  ['an alias', 'node_modules/.pnpm/other@1/node_modules/other'],
  ['a workspace', 'packages/kit'],
])('"node_modules/x" picks that package under %s', (_manager, home) => {
  const root = createProject({
    [`${home}/package.json`]: '{}',
    [`${home}/css/a.css`]: '.a { top: 0 }',
    'node_modules/@acme/.keep': '',
  });
  if (!fs.existsSync(`${root}/node_modules/@acme/kit`))
    fs.symlinkSync(`${root}/${home}`, `${root}/node_modules/@acme/kit`, 'junction');
  const isPicked = (vendor) =>
    compileSync(`${home}/css/a.css`, { root, layers: { vendor } }).css.includes('@layer vendor');
  expect(['node_modules/@acme/kit', './node_modules/@acme/kit/css/*.css'].map(isPicked)).toEqual([
    true,
    true,
  ]);
  expect(['node_modules/@acme/kit/js/**', 'node_modules/@acme/ki'].map(isPicked)).toEqual([false, false]);
});

test.each(['two words', '1st', 'a{}b', 'a,b', 'initial', 'a.revert-layer', 'a.', '', '-'])(
  '"%s" is no name for a layer',
  (key) => {
    expect(() => cssOf({ 'a.css': '' }, { [key]: [] })).toThrow(/"layers\b.*" is no valid name for a layer/);
  },
);

test.each(['ui.forms', '_a-1', '--x', '组件'])('"%s" is one', (key) => {
  expect(cssOf({ 'a.css': '.a {}' }, { [key]: 'a.css' })).toContain(`@layer ${key} {`);
});

test('only a statement that repeats one outside all blocks is spare', () => {
  const css =
    '@media print { @layer a, b; } @layer a, b; .x\\{ { content: "}" } @layer b; @layer a, b; @layer a { @layer b; }';
  expect(repeatedLayerStatements(css)).toEqual([
    [css.lastIndexOf('@layer a, b;'), css.lastIndexOf(' @layer a {')],
  ]);
});
