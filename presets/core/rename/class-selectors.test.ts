import fc from 'fast-check';
import { parse } from 'postcss';
import { SEEDED } from '../../../test/project.cjs';
import { renameClasses } from './class-selectors';

function scope(css) {
  const root = parse(css);
  renameClasses(root, (name) => `S-${name}`);
  return root.toString();
}

test.each([
  ['.a :global(.b > .c) .d {}', '.S-a .b > .c .S-d {}'],
  ['.a :global .b .c, .d {}', '.S-a .b .c, .S-d {}'],
  [':global .a :local(.b) {}', '.a .S-b {}'],
  ['.a { :global { .b {} } }', '.S-a { & { .b {} } }'],
  ['.md\\:flex:not(.b) {}', '.S-md\\:flex:not(.S-b) {}'],
  ['@scope (.a) to (.b) { p {} }', '@scope (.S-a) to (.S-b) { p {} }'],
])('%s', (css, expected) => {
  expect(scope(css)).toBe(expected);
});

test('nothing but class selectors changes', () => {
  const simple = fc.constantFrom(
    '.@a',
    '.@btn-lg',
    '#top',
    '[href$=".pdf"]',
    ':not(.@b)',
    ':nth-child(2n + 1)',
    '[class~="a"]',
    ':is(p, .@按钮)',
  );
  const selector = fc
    .array(fc.tuple(fc.constantFrom('', ' ', ' > ', ',\n', ' /* .c */ '), simple), { maxLength: 4 })
    .map((parts) => `a${parts.flat().join('')}`);
  const body = fc.constantFrom(
    'content: ".foo"',
    'background: url(a.png)',
    'display: flex; margin: .5em',
    'animation: a 1s',
    '',
  );
  const wrapper = fc.constantFrom(
    '%',
    '@media (min-width: 1.5em) { % }',
    '@keyframes a { 50.5% { top: 0 } } %',
    '/* .a {} */ %',
    '@layer a.b { % }',
  );
  const rule = fc
    .tuple(wrapper, selector, body)
    .map(([around, head, inside]) => around.replace(/(?<!5)%/, () => `${head} { ${inside} }`));
  fc.assert(
    fc.property(fc.array(rule), (rules) => {
      const marked = rules.join('\n');
      expect(scope(marked.replaceAll('.@', '.'))).toBe(marked.replaceAll('.@', '.S-'));
    }),
    SEEDED,
  );
});
