import { createLinkedProject, runNode } from '../../../test/node.cjs';

const chain = (extension) =>
  Object.fromEntries(
    Array.from({ length: 150 }, (_item, index) => [
      `${index || 'a'}.${extension}`,
      `@import '${index + 1}.${extension}';`,
    ]),
  );

// Each runs in a process with little memory, which is ended if it hangs.
test.each([
  [
    'a composes cycle',
    { 'a.css': ".a { composes: b from './b.css' }", 'b.css': ".b { composes: a from './a.css' }" },
    /b\.css: .*cycle: a\.css -> b\.css -> a\.css/,
  ],
  [
    'a CSS import cycle',
    { 'a.css': "@import './b.css';", 'b.css': "@import './a.css';" },
    /cycle: a\.css -> b\.css -> a\.css/,
  ],
  ['a Sass import cycle', { 'a.scss': "@use 'b';", 'b.scss': "@use 'a';" }, /b\.scss:1:\d+: Module loop/],
  [
    'a Less import cycle',
    { 'a.less': "@import (multiple) 'b';", 'b.less': "@import (multiple) 'a';" },
    /\.less: imports nest more than 100 deep/,
  ],
  [
    'a Stylus import cycle',
    { 'a.styl': "@import 'b'", 'b.styl': "@import 'a'" },
    /b\.styl:1:\d+: a\.styl imports itself/,
  ],
  ['deep CSS imports', chain('css'), /\d+\.css: imports nest more than 100 deep/],
  ['deep Less imports', chain('less'), /\d+\.less: imports nest more than 100 deep/],
  ['deep nesting', { 'a.scss': '.a {'.repeat(20_000) }, /a\.scss:1:\d+: this nests more than 200 deep/],
  [
    'deep indentation',
    { 'a.styl': Array.from({ length: 300 }, (_item, depth) => `${' '.repeat(depth)}a`).join('\n') },
    /a\.styl:201:1: this nests/,
  ],
  [
    'endless recursion',
    { 'a.scss': '@mixin m { @include m; } a { @include m; }' },
    /a\.scss.*(calls itself|Stack Overflow)/,
  ],
  ['a huge file', { 'a.css': ' '.repeat(33 * 1024 * 1024) }, /a\.css: this file is larger than 32 MB/],
  [
    'deep tokens',
    { 'a.less': "require('./t.json');", 't.json': `${'{"a":'.repeat(50)}1${'}'.repeat(50)}` },
    /a\.less:1:1: the token .* nests more than 32 deep/,
  ],
])('%s gives a quick error', (_title, files, message) => {
  const script = `try { require('scoped-style-presets').compileSync('${Object.keys(files)[0]}') } catch (error) { console.log(error.message) }`;
  expect(runNode(createLinkedProject(files), ['--max-old-space-size=256', '-e', script]).stdout).toMatch(
    message,
  );
});

function transformDeep(expression) {
  const root = createLinkedProject({
    'a.jsx': `import s from './a.css'; import './a.module.css'; <p className={${expression}} />`,
  });
  const script =
    "try { console.log(require('scoped-style-presets').transformScript(fs.readFileSync('a.jsx', 'utf8'), 'a.jsx').code) } catch (error) { console.log(error.message) }";
  return runNode(root, ['--max-old-space-size=256', '-e', script]).stdout;
}

test.each([
  ['brackets', `${'('.repeat(50_000)}'a'${')'.repeat(50_000)}`],
  ['conditions', `${"on ? 'a;' : ".repeat(10_000)}'b'`],
  ['elements', '<b>'.repeat(30_000) + '</b>'.repeat(30_000)],
  ['functions', `${'a => '.repeat(10_000)}'a'`],
  ['assignments', `${'a = '.repeat(30_000)}'a'`],
  ['alternatives', `() => { ${'if (a) b; else '.repeat(10_000)}c }`],
])('a script with deeply nested %s gives an error', (_title, expression) => {
  expect(transformDeep(expression)).toMatch(/a\.jsx.*nests/);
});

test.each([
  ['a string', `'${'('.repeat(9000)}'`],
  ['a comment', `'a' /* ${'[{'.repeat(9000)} */`],
  ['a list', `[${"on ? 'a' : 'b',".repeat(3000)}]`],
])('%s is no nesting', (_title, expression) => {
  expect(transformDeep(expression)).toContain('a.css?modules');
});
