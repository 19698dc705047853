import Module from 'node:module';
import { createLinkedProject, runNode } from '../../../test/node.cjs';

const FILES = {
  'scoped-styles.config.js':
    "module.exports = { names: ({ local }) => `n-${local}`, alias: { '@': './src' } };",
  'src/a.less': ".a { composes: b from './b.css'; }",
  'src/b.css': '.b { top: 0 }',
  'src/b/index.js': "module.exports = 'script';",
};
const run = (args, files) => runNode(createLinkedProject({ ...FILES, ...files }), args);
const evaluate = (code) =>
  run(['-e', `const { register } = require('scoped-style-presets/register'); ${code}`]).stdout;

test.each(['--import', '-r'])('%s lets import and require load sheets', (flag) => {
  const main = `import names, { a } from '@/a.less'; import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    console.log(names.a, a, require('./src/b.css').b, require('@/b.css?modules').default.b, require('./src/b'));`;
  expect(run([flag, 'scoped-style-presets/register', 'main.mjs'], { 'main.mjs': main })).toEqual({
    status: 0,
    stdout: 'n-a n-b n-a n-b n-b n-b script\n',
    stderr: '',
  });
});

test('register takes options, and gives a function that undoes it', () => {
  const code = `const undo = register({ names: 'x-[local]', extensions: ['.css'], processCss: (css, file) => console.log(css, path.basename(file)) });
    console.log(require('./src/b.css').b);
    for (const step of [() => require('./src/a.less'), () => (undo(), require('./src/b.css'))]) try { step() } catch (error) { console.log(error.name) }`;
  expect(evaluate(code)).toBe('.x-b { top: 0 } b.css\nx-b\nSyntaxError\nSyntaxError\n');
});

test('devMode sees edits, and ignore leaves sheets empty', () => {
  const code = `register({ devMode: true, ignore: '**/*.less' });
    console.log(require('./src/b.css').b); fs.writeFileSync('src/b.css', '.c {}'); console.log(require('./src/b.css').c, require('./src/a.less'));`;
  expect(evaluate(code)).toBe('n-b\nn-c {}\n');
});

test('a mistake in an imported sheet is reported with its line', () => {
  const { status, stderr } = run(['--import', 'scoped-style-presets/register', 'main.mjs'], {
    'main.mjs': "import './src/a.less';",
    'src/a.less': '\n.a { top: @x }',
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining('src/a.less:2:11: variable @x is undefined')]);
});

test('import.meta.resolve gives the URL of a sheet, also through an alias', () => {
  const main =
    "console.log(['@/a.less', './src/b.css'].map((request) => import.meta.resolve(request).split('/').slice(-2).join('/')).join())";
  expect(run(['--import', 'scoped-style-presets/register', 'main.mjs'], { 'main.mjs': main }).stdout).toBe(
    'src/a.less,src/b.css\n',
  );
});

test('require of an ES module that imports a sheet loads it, or fails at once on a Node that hides it from hooks', () => {
  const main = "try { console.log(require('./view.mjs').default) } catch (error) { console.log(error.code) }";
  const files = { 'view.mjs': "export { b as default } from './src/b.css';", 'main.cjs': main };
  expect(run(['-r', 'scoped-style-presets/register', 'main.cjs'], files).stdout).toBe(
    'registerHooks' in Module ? 'n-b\n' : 'ERR_UNKNOWN_FILE_EXTENSION\n',
  );
});

test.each([
  ["{ names: ({ local }) => 'x-' + local, processCss: () => console.log('once') }", 'once\nx-b undefined\n'],
  ["{ preprocess: (source) => source + '.added {}' }", 'n-b n-added\n'],
])('import uses the functions in %s', (options, expected) => {
  expect(
    evaluate(`register(${options}); import('./src/b.css').then(({ b, added }) => console.log(b, added))`),
  ).toBe(expected);
});

test('a redirect that a later variable turns on is followed', () => {
  const config =
    "module.exports = { names: '[local]', redirects: process.env.MARKET ? [{ from: 'b.css', to: 'c.css' }] : [] };";
  const main =
    "process.env.MARKET = 'de'; await import('./src/b.css').then(({ c }) => console.log(c), ({ message }) => console.log(message))";
  const files = { 'scoped-styles.config.js': config, 'src/c.css': '.c {}', 'main.mjs': main };
  expect(run(['--import', 'scoped-style-presets/register', 'main.mjs'], files).stdout).toBe('c\n');
});
