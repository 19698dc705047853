// Naming changes the names of classes, ids and keyframes, and nothing else.
import fc from 'fast-check';
import { compileSync } from '../..';
import { createProject, SEEDED, squeeze, write } from '../../../test/project.cjs';

const root = createProject();
let count = 0;

function named(css, options = {}, others = {}) {
  const file = `s${count++}.css`;
  write(root, { [file]: css, ...others });
  return compileSync(file, { root, names: 'N__[local]', ...options });
}

/** `%` is a name that must be renamed, and `?` one that must not. */
const FORMS = [
  '@scope (.%) { p { top: 0 } }',
  '@scope (.%) to (.% > p, #%) { :scope > .% { top: 0 } }',
  '@scope ([data-to=") to ("] .%) TO (:is(.%)) { animation: % 1s; }',
  '.% { @scope (& > .%) { top: 0 } @scope { top: 0 } }',
  '@layer ?, ?.?; @layer ?.? { .% { top: 0 } }',
  '@container ? (width > 1px) and style(--?: ?) { .% { container: ? / size } }',
  '@property --? { syntax: "<custom-ident>"; inherits: false; initial-value: ? }',
  '@starting-style { .% { top: 0 } } .% { @starting-style { animation-name: % } }',
  '.% { & > .%:has(+ .%) { top: 0 } .% & { top: 0 } @media print { animation: % 1s } }',
  '.%:nth-child(2n + 1 of .%)::part(?), :host(.%) ::slotted(.%) { top: 0 }',
  '.% { view-transition-name: ?; view-transition-class: ? } ::view-transition-group(.?), .%::view-transition-old(*.?.?) { animation: % 1s }',
  '@view-transition { navigation: auto; types: ? } :active-view-transition-type(?) .% { top: 0 }',
  '@font-palette-values --? { font-family: ?; base-palette: 1 }',
  '@font-feature-values ? { @styleset { ?: 1 } }',
  '@counter-style ? { system: cyclic; symbols: "?" } .% { list-style: ?; counter-reset: ? }',
  '@position-try --? { top: anchor(--? top) } .% { grid-area: ?; grid-template-columns: [?] 1fr }',
  '@keyframes % { from { top: 0 } 50.5% { top: 1px } entry 10% { top: 2px } }',
  '@keyframes "%" { to { top: 0 } } .% { animation: "%" 1s, 2s ease \'%\' }',
  '.% { animation: auto linear %; animation-timeline: --?; animation-range: entry }',
  '.% { animation: 1s steps(2, jump-end) infinite alternate both paused %, % 2s --? }',
  '.% { -webkit-animation: % 1s !important; animation-name: none, %; --my-animation: ?x }',
  '@supports selector(.?) { .% { content: ".? :local(?)" } }',
];

test('on generated modern CSS, the names are those expected, and undoing them gives the input back', () => {
  const name = fc.constantFrom('a', 'button', 'photo', 'to', 'value', 'scope', 'x-y', '按钮');
  const rule = fc
    .tuple(fc.constantFrom(...FORMS), fc.infiniteStream(name))
    .map(([form, names]) =>
      form.replace(/(?<!\d)%|\?/g, (sign) => (sign === '%' ? 'N__' : '') + names.next().value),
    );
  const isKept = (rules) => {
    const right = rules.join('\n');
    expect(named(right.replaceAll('N__', '')).css).toBe(right);
  };
  fc.assert(fc.property(fc.array(rule, { minLength: 1, maxLength: 5 }), isKept), SEEDED);
});

test.each([
  [
    '@keyframes ease {} .a { animation: 1s linear ease; animation-name: ease }',
    '@keyframes N__ease {} .N__a { animation: 1s linear N__ease; animation-name: N__ease }',
  ],
  ['@keyframes ease {} .a { animation: 1s ease }', '@keyframes N__ease {} .N__a { animation: 1s ease }'],
  [
    '@keyframes k {} .a { animation: var(--x, k) 1s, var(--y, other); --a-animation: k }',
    '@keyframes N__k {} .N__a { animation: var(--x, N__k) 1s, var(--y, other); --a-animation: N__k }',
  ],
  [
    '@keyframes :global(g) {} .a { animation: global(g) 1s, global(h) 1s }',
    '@keyframes g {} .N__a { animation: g 1s, h 1s }',
  ],
  [':global .a { animation: k 1s, local(l) 1s }', '.a { animation: k 1s, N__l 1s }'],
  [':global(.a, .b) .c {}', ':is(.a, .b) .N__c {}'],
  ['.a { :global { .b, .c {} } }', '.N__a { & { .b, .c {} } }'],
  ['@value wide: .b; @scope (wide) to (:global(.c)) {}', '@scope (.N__b) to (.c) {}'],
])('%s', (css, right) => {
  expect(named(css).css).toBe(right);
});

test('keyframes in a string are exported by their name, and view-transition classes are not', () => {
  expect(named('@keyframes "a b" {} ::view-transition-new(.card) {}').exports).toEqual({ 'a b': 'N__a-b' });
});

describe('imports', () => {
  const bundled = (css, others) => squeeze(named(css, {}, others).css);

  test('a @layer statement stays before the imports that it orders, and only then', () => {
    const others = { 'x.css': 'p { top: 1px }', 'y.css': 'p { top: 2px }' };
    expect(
      bundled('@layer x, y; @import "y.css" layer(y); @import "x.css" layer(x); @layer z;', others),
    ).toMatch(/^@layer x, y; @layer y ?\{.*@layer x ?\{.*\} @layer z;$/);
    expect(bundled('@layer x, y; @import "/far.css" layer(y); @import "x.css" layer(x);', others)).toMatch(
      /^@layer x, y; @import "\/far\.css" layer\(y\);/,
    );
  });

  test.each([
    ['print', '', 'print'],
    [
      'layer(a) supports(top: 0)',
      'layer(b) supports(left: 0) print',
      'layer(a.b) supports((top: 0) and (left: 0)) print',
    ],
    ['print, (width > 1px)', 'only screen and (color)', 'screen and (width > 1px) and (color)'],
    ['print', 'screen', 'not all'],
  ])('one that stays for the browser keeps the conditions "%s" and "%s"', (outer, inner, right) => {
    const part = `part${count}.css`;
    expect(
      bundled(`@import "${part}" ${outer};`, { [part]: `@import url(/f.css)${inner && ` ${inner}`};` }),
    ).toContain(`@import url(/f.css) ${right};`);
  });

  test('conditions that CSS cannot join are an error', () => {
    expect(() => bundled('@import "not.css" not print;', { 'not.css': '@import "/f.css" (color);' })).toThrow(
      /"\/f\.css" in not\.css .* outermost sheet/,
    );
  });

  test('@namespace comes before all rules', () => {
    expect(bundled('@import "n.css"; @namespace s url(urn:s); s|a {}', { 'n.css': 'p {}' })).toBe(
      '@namespace s url(urn:s); p {} s|a {}',
    );
  });
});
