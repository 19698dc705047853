// Where tokens meet a package's own variables.
import { compileSync } from '../..';
import { createLinkedProject, runNode } from '../../../test/node.cjs';
import { createProject, squeeze } from '../../../test/project.cjs';

function themed(tokens, kit, sheet = '@use "kit";', resource = '') {
  const files = Object.entries(kit).map(([name, text]) => [`node_modules/kit/${name}`, text]);
  const root = createProject({ 'a.scss': sheet, 'r.scss': resource, ...Object.fromEntries(files) });
  return squeeze(
    compileSync('a.scss', {
      root,
      names: '[local]',
      tokens,
      resources: resource ? 'r.scss' : [],
      sass: { silenceDeprecations: ['import'] },
      warnings: { tokens: false },
    }).css,
  );
}

const GROUP = { color: { a: 'red' } };
const SHOW = '.k { v: meta.inspect($color) }';
const withDefault = (value) => ({
  '_index.scss': `@use "sass:meta"; @use "sass:map"; $color: ${value} !default; ${SHOW}`,
});

test.each([
  [GROUP, 'blue', 'blue'],
  [GROUP, 'rgb(0, 0,\n 255), blue', 'rgb(0, 0, 255), blue'],
  [GROUP, '(a: blue)', '("a": red)'],
  [GROUP, 'map.merge((a: blue), ())', '("a": red)'],
  [GROUP, '()', '("a": red)'],
  [{ color: 'red' }, '(a: blue)', '(a: blue)'],
  [{ color: 'red' }, '(1px + 1px)', 'red'],
])('a token replaces only a default of its own shape: %j and %s', (tokens, value, right) => {
  const [kit, css] = [withDefault(value), `.k { v: ${right}; }`];
  expect(themed(tokens, kit)).toBe(css);
  expect(themed(tokens, kit, '@import "kit";')).toBe(css);
  const variables = { '_index.scss': kit['_index.scss'].replace(SHOW, '') };
  expect(themed(tokens, variables, `@use "sass:meta"; ${SHOW}`, '@import "kit";')).toBe(css);
});

test('a token wins over the default of a @forward, and loses to what is configured', () => {
  const kit = (flag) => ({
    '_index.scss': `@forward "j" with (\n  $other: (1, 2) !default,\n  $gap: 2px${flag}\n);`,
    '_j.scss': '$gap: 1px !default; $other: 0 !default; .k { v: $gap $other }',
  });
  expect(themed({ gap: '4px' }, kit(' !default'))).toBe('.k { v: 4px 1, 2; }');
  expect(themed({ gap: '4px' }, kit(''))).toBe('.k { v: 2px 1, 2; }');
  expect(themed({ gap: '4px' }, kit(' !default'), '@use "kit" with ($gap: 5px);')).toBe(
    '.k { v: 5px 1, 2; }',
  );
});

test.each(['[beta', 'beta]', '[a [b]', '] a ['])('the token %s is text', (x) => {
  for (const [name, source] of [
    ['a.scss', '.a { v: $x }'],
    ['a.less', '.a { v: @x }'],
    ['a.styl', '.a\n  v $x'],
  ]) {
    const root = createProject({ [name]: source });
    const value = (token) => /v: (.*);/.exec(compileSync(name, { root, tokens: { x: token } }).css)[1];
    expect(value(x)).toBe(`"${x}"`);
    expect(value('[full-start main] 1fr')).toBe('[full-start main] 1fr');
  }
});

test('each default that a token replaces is warned of once, unless that is turned off', () => {
  const root = createLinkedProject({
    'a.scss': '@use "kit";',
    'b.scss': '@use "kit";',
    'c.less': '@import "kit/v";',
    'd.styl': '@import "kit/v"',
    'own.scss': '$shared: 1;',
    'node_modules/kit/_index.scss':
      '$gap: 1px !default; $shared: 0 !default; $color: red !default; $fixed: 1;',
    'node_modules/kit/v.less': '@gap: 1px;',
    'node_modules/kit/v.styl': '$size ?= 1px',
  });
  const warnings = (more) => {
    const options = { resources: 'own.scss', tokens: { gap: '4px', size: 1, fixed: 2, ...GROUP }, ...more };
    const script = `for (const file of ['a.scss', 'b.scss', 'c.less', 'd.styl']) require('scoped-style-presets').compileSync(file, ${JSON.stringify(options)})`;
    const { status, stderr } = runNode(root, ['-e', script]);
    expect(status).toBe(0);
    return stderr.match(/(?<=a token replaces the default of )\S+ in \w+/g);
  };
  expect(warnings()).toEqual(['$gap in kit', '@gap in kit', '$size in kit']);
  expect(warnings({ warnings: { tokens: false } })).toBeNull();
});
