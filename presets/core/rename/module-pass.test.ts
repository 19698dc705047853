// The oracle is the four plugins that css-loader runs. modern-css.test.ts has the CSS that they would damage.
import fc from 'fast-check';
import { extractICSS, replaceSymbols, replaceValueSymbols } from 'icss-utils';
import postcss from 'postcss';
import extractImports from 'postcss-modules-extract-imports';
import localByDefault from 'postcss-modules-local-by-default';
import scope from 'postcss-modules-scope';
import values from 'postcss-modules-values';
import { compileSync } from '../..';
import { createProject, SEEDED, squeeze, write } from '../../../test/project.cjs';
import { unescapeName } from '../syntax/selectors';

const OTHERS = ['p', 'q', 'r'];
const root = createProject(
  Object.fromEntries(
    OTHERS.map((name) => [`${name}.css`, `:export { a: ${name}A; b: ${name}B } /*${name}*/`]),
  ),
);
const nameOf = (local) => `N__${local.replace(/[^\w\xa1-\uffff-]/g, '-')}`;
let count = 0;

function byPlugins(css, { mode, exportGlobals }) {
  const met = new Set();
  const generateScopedName = (text) => (met.add(unescapeName(text)), nameOf(unescapeName(text)));
  const plugins = [
    values(),
    localByDefault({ mode }),
    extractImports(),
    scope({ generateScopedName, exportGlobals }),
  ];
  const { root: tree } = postcss(plugins).process(css, { from: 'a.css' }).sync();
  const { icssImports, icssExports } = extractICSS(tree);
  const symbols = Object.fromEntries(
    Object.entries(icssImports).flatMap(([request, names]) =>
      Object.entries(names).map(([key, name]) => [key, request[2] + name.toUpperCase()]),
    ),
  );
  replaceSymbols(tree, symbols);
  const exports = entriesOf(icssExports).map(([key, value]) => [key, replaceValueSymbols(value, symbols)]);
  const imported = Object.keys(icssImports).map((request) => `/*${request[2]}*/`);
  return { css: tidy(imported.join('') + tree), exports, met: [...met] };
}

function byPreset(css, modules) {
  const file = `s${count++}.css`;
  write(root, { [file]: css });
  const met = new Set();
  // A name may recur between the sheets of this test.
  const names = ({ local }) => (met.add(local), `${nameOf(local)}__${count}__`);
  const result = compileSync(file, { root, modules, names });
  const plain = (text) => text.replaceAll(`__${count}__`, '');
  const exports = entriesOf(result.exports).map(([key, value]) => [key, plain(value)]);
  return { css: tidy(plain(result.css)), exports, met: [...met] };
}

/** The plugins may also export their own stand-in for an imported class. */
const entriesOf = (exports) => Object.entries(exports).filter(([key]) => !key.startsWith('i__const_'));
const tidy = (css) =>
  squeeze(css)
    .replace(/ ?(\*\/|[,{};]) ?/g, '$1')
    .replace(/;(?=\})/g, '');

const one = (...items) => fc.constantFrom(...items);
const joined = (item, separator, maxLength, minLength = 1) =>
  fc.array(item, { minLength, maxLength }).map((items) => items.join(separator));
const text = (strings, ...parts) => fc.tuple(...parts).map((made) => String.raw({ raw: strings }, ...made));

const word = one('a', 'b', 'c-d', '_e', '按钮');
const name = fc.oneof(text`.${word}`, text`.${word}`, text`#${word}`, one('.md\\:f', '.\\31 0', '.v', '.w'));
const plainPart = fc.oneof(
  name,
  name,
  one(':hover', '::after', '[href=".a, #b"]', '[class=a]', ':nth-child(2n + 1)'),
);
const compound = text`${one('', '', 'p', '*')}${joined(plainPart, '', 2)}`;
const part = fc.oneof(
  { arbitrary: compound, weight: 4 },
  text`${one('', '.a')}${one(':global', ':local')}(${one('', ' ')}${joined(name, ' ', 2)})`,
  text`${one('', '.b')}${one(':not', ':is', ':has')}(${joined(text`${one('', '', ':global ')}${compound}`, ', ', 2)})`,
);
const tail = joined(text`${one(' ', ' ', ' > ', '+', ' :global ', ' :local ')}${part}`, '', 2, 0);
const selector = text`${one('', '', '', ':global ', ':local ')}${part}${tail}`;
const declaration = fc.oneof(
  one('top: 0', 'color: v', 'margin: w x', 'content: ".a :local"', 'background: url(data:,a.b)'),
  text`animation: ${word} 1s ease${one('', ' infinite', ', 2s global(k)', ', local(k) 2s')}`,
  text`animation-name: ${joined(fc.oneof(word, one('none')), ', ', 2)}`,
  text`grid-area: :local(${word})`,
);
const body = joined(declaration, '; ', 2, 0);
const source = fc.oneof(
  word,
  one('v', 'global(g)', 'g h from global'),
  text`${one('a', 'b', 'a b')} from "./${one(...OTHERS)}.css"`,
);
const rule = fc.oneof(
  { arbitrary: text`${joined(selector, ',\n', 2)} { ${body} }`, weight: 3 },
  text`${selector} { ${declaration}; ${one('&', '& ', '& > ')}${name} { ${body} } @media print { ${body} } }`,
  {
    arbitrary: text`${one('.a', '.b', ':local(.c-d)', '.a, ._e')} { composes: ${joined(source, ', ', 3)}; ${body} }`,
    weight: 2,
  },
  text`@${one('', '-webkit-')}keyframes ${fc.oneof(word, text`:${one('global', 'local')}(${word})`)} { 50.5% { top: 0 } }`,
  one('@value v: red;', '@value w 1px v;', '@value x: .b;', ':export { a: 1; z: v }', '/* .a {} */'),
  text`@value ${one('a as v', 'a as w, b as x', '(b as v)')} from "./${one(...OTHERS)}.css";`,
  text`/* cssmodules-pure-ignore */ ${compound} { top: 0 }`,
);
const sheet = joined(
  fc.oneof({ arbitrary: rule, weight: 5 }, text`@media (w) { ${selector} { ${body} } }`),
  '\n',
  5,
);
const options = fc.record({ mode: one('local', 'local', 'global', 'pure'), exportGlobals: fc.boolean() });

/** They refuse a space beside a mark, and do not count `:local()` as pure, though the meaning is plain. */
const isFussy = (error, css) =>
  /Missing whitespace/.test(error.message) || (/not pure/.test(error.message) && /:local\(|&/.test(css));

test("on generated modules, the CSS, the exports, their order and the errors are those of css-loader's plugins", () => {
  const outcomes = { built: 0, refused: 0 };
  const agrees = (css, modules) => {
    let right;
    try {
      right = byPlugins(css, modules);
    } catch (error) {
      if (isFussy(error, css)) return;
      outcomes.refused++;
      return void expect(() => byPreset(css, modules)).toThrow(/\.css:\d+:\d+: /);
    }
    outcomes.built++;
    expect(byPreset(css, modules)).toEqual(right);
  };
  fc.assert(fc.property(sheet, options, agrees), { ...SEEDED, numRuns: 900 });
  expect(Math.min(outcomes.built / 3, outcomes.refused)).toBeGreaterThan(80);
});

test.each([
  ['.a > :global .b {}', '.N__a > .b{}'],
  ['.a :global > .b {}', '.N__a > .b{}'],
  ['.a:global .b {}', '.N__a .b{}'],
  [':global(.a :local(.b)) {}', '.a .N__b{}'],
])('%s, which they refuse, has a plain meaning', (css, right) => {
  expect(byPreset(css, {}).css).toBe(right);
});

test.each([
  ['\n.w-1/2 {}', /:2:1: .*stray "\/"/],
  ['. a {}', /:1:1: .*stray "\."/],
  [':global .a, .b {}', /:1:1: .*split the rule/],
  ['.a .b {\n  composes: a }', /:2:3: composition is only allowed/],
  ['.a { composes: b } .b {}', /:1:6: .*"b".*Define it above/],
  ['@value ;', /:1:1: this @value is invalid/],
])('%s is an error with its place', (css, message) => {
  expect(() => byPreset(css, {})).toThrow(message);
});
