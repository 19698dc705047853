import fs from 'node:fs';
import path from 'node:path';
import { compileSync } from '../..';
import { createLinkedProject, runNode } from '../../../test/node.cjs';
import { createProject, write } from '../../../test/project.cjs';
import { snapshotIn } from './snapshot';
import { probe } from './probes';

/** Compiles a sheet in a process of its own, with a cache on disk, and says whether that took a compiler. */
function build(root, env?, sheet = 'a.less') {
  const script = `const core = (file) => require(fs.realpathSync('node_modules/scoped-style-presets') + '/dist/core/' + file);
    const project = core('setup/open-project').openProject({}, { root: process.cwd(), production: true, cacheDir: path.resolve('.cache') });
    let how = 'cached';
    project.onTrace = (topic) => topic === 'compile' && (how = 'compiled');
    console.log(core('base/steps').runSync(core('modules/css-module').moduleOf(project, path.resolve('${sheet}'))).exports.n, how)`;
  const { stdout, stderr } = runNode(root, ['-e', script], env);
  return stdout.trim() + stderr;
}

const withPlugin = (code, files) =>
  createLinkedProject({
    'a.less': "@plugin 'plugin'; :export { n: n() }",
    'plugin.js': `functions.add('n', () => Number(${code}));`,
    ...files,
  });

test.each([
  ['a file', "require('fs').readFileSync('n.txt', 'utf8')", { 'n.txt': '1' }, { 'n.txt': '2' }],
  ['a file that is missing', "1 + require('fs').existsSync('flag')", {}, { flag: '' }],
  ['a folder', "require('fs').readdirSync('icons').length", { 'icons/a': '' }, { 'icons/b': '' }],
  ['a script', "require('./n')", { 'n.js': 'module.exports = 1' }, { 'n.js': 'module.exports = 2' }],
  ['a variable', 'process.env.N ?? 1', {}, {}],
  ["a file's size", "require('fs').statSync('n.txt').size", { 'n.txt': 'a' }, { 'n.txt': 'ab' }],
  [
    'an open folder',
    "((folder) => (folder.readSync(), folder.readSync() ? 2 : 1))(require('fs').opendirSync('icons'))",
    { 'icons/a': '' },
    { 'icons/b': '' },
  ],
  [
    'what another process prints',
    "require('child_process').execFileSync(process.execPath, ['n.js'], { env: {} })",
    { 'n.js': 'console.log(1)' },
    { 'n.js': 'console.log(2)' },
  ],
])('a result is kept for one run only, where a plugin may read %s', (_title, code, files, changes) => {
  const root = withPlugin(code, files);
  expect([build(root), build(root)]).toEqual(['1 compiled', '1 compiled']);
  write(root, changes);
  expect(build(root, { N: '2' })).toBe('2 compiled');
});

test('an upgrade of what a tokens package depends on counts', () => {
  const inner = (n) => ({
    'node_modules/inner/package.json': `{ "version": "${n}" }`,
    'node_modules/inner/index.js': `exports.n = ${n}`,
  });
  const root = createLinkedProject({
    'a.less': "require('./theme.js');\n:export { n: @n }",
    'theme.js': "module.exports = require('outer');",
    'node_modules/outer/index.js': "module.exports = require('inner');",
    ...inner(1),
  });
  expect(build(root)).toBe('1 compiled');
  write(root, inner(2));
  expect(build(root)).toBe('2 compiled');
});

const svg = (n) => `<svg xmlns="http://www.w3.org/2000/svg" width="${n}" height="${n}"/>`;

test.each([
  ['a.less', ":export { n: unit(image-width('i.svg')) }", { 'i.svg': svg(1) }, { 'i.svg': svg(2) }],
  ['a.styl', "json('t.json')\n:export\n  n n", { 't.json': '{ "n": 1 }' }, { 't.json': '{ "n": 2 }' }],
  [
    'a.styl',
    "t = json('t.json', { optional: true })\n:export\n  n (t ? t.n : 1)",
    {},
    { 't.json': '{ "n": 2 }' },
  ],
  ['a.styl', ":export\n  n unit(image-size('i.svg')[0], '')", { 'i.svg': svg(1) }, { 'i.svg': svg(2) }],
])('%s with `%s` is cached until the file changes', (sheet, text, files, changes) => {
  const root = createLinkedProject({ [sheet]: text, ...files });
  expect([build(root, {}, sheet), build(root, { OTHER: 'x' }, sheet)]).toEqual(['1 compiled', '1 cached']);
  write(root, changes);
  expect(build(root, {}, sheet)).toBe('2 compiled');
});

test('a fresh checkout of the same sources is warm, and no cache holds the value of a variable', () => {
  const root = createLinkedProject({
    'a.less': ':export { n: @n }',
    'scoped-styles.config.js': 'module.exports = { tokens: { n: process.env.SECRET.length } };',
  });
  expect(build(root, { SECRET: 'hunter2' })).toBe('7 compiled');
  for (const name of ['a.less', 'scoped-styles.config.js']) fs.utimesSync(path.join(root, name), 1, 1);
  expect(build(root, { SECRET: 'hunter2' })).toBe('7 cached');
  const cached = fs
    .readdirSync(path.join(root, '.cache'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile());
  const text = cached
    .map(({ parentPath, name }) => fs.readFileSync(path.join(parentPath, name), 'utf8'))
    .join();
  expect(text).toContain('a.less');
  expect(text).not.toContain('hunter2');
  expect(build(root, { SECRET: 'other' })).toBe('5 compiled');
});

test.each([
  ["{ replace: [{ search: 'top', replace: () => value }] }", 'a{left:0}'],
  ["{ names: ({ local }) => local + '-' + value }", '.a-left{'],
  ["{ modules: { mode: () => (value === 'left' ? 'global' : 'local') } }", '.a{'],
  ['{ cssLoader: { modules: { getLocalIdent: () => value } } }', '.left{'],
])("webpack's cache does not keep what a closure in %s has made", (options, expected) => {
  const root = createLinkedProject(
    { 'a.module.css': '.a a{top:0}.a{}', 'index.js': "import './a.module.css'" },
    ['webpack'],
  );
  const script = `const value = process.env.VALUE;
    const config = { mode: 'none', entry: './index.js', cache: { type: 'filesystem' } };
    const compiler = require('webpack')(require('scoped-style-presets/webpack').withScopedStyles(config, ${options}));
    compiler.run(() => compiler.close(() => console.log(fs.readFileSync('dist/main.js', 'utf8'))));`;
  const built = (VALUE) => runNode(root, ['-e', script], { VALUE }).stdout.includes(expected);
  expect([built('right'), built('left')]).toEqual([false, true]);
});

test('another build of the preset has another fingerprint', () => {
  const root = createLinkedProject({});
  const checkout = path.resolve(__dirname, '../../..');
  for (const name of ['dist', 'static', 'package.json'])
    fs.cpSync(path.join(checkout, name), path.join(root, 'copy', name), { recursive: true });
  fs.symlinkSync(path.join(checkout, 'node_modules'), path.join(root, 'copy/node_modules'), 'junction');
  const script =
    "console.log(require('./copy/dist/core/setup/open-project').openProject({}, { root: '.' }).fingerprint)";
  const before = runNode(root, ['-e', script]).stdout;
  expect(runNode(root, ['-e', script]).stdout).toBe(before);
  write(root, { 'copy/dist/build-id': 'newer' });
  expect(runNode(root, ['-e', script]).stdout).not.toBe(before);
});

test('a plugin runs where Node would throw for a deprecation, and elsewhere its reads are dependencies', () => {
  const root = withPlugin("require('fs').readFileSync('n.txt', 'utf8') * require('./n')", {
    'n.txt': '2',
    'n.js': 'module.exports = 3',
  });
  const script = `const { exports, dependencies } = require('scoped-style-presets').compileSync('a.less');
    console.log(exports.n, ...dependencies.map((file) => path.basename(file)).sort())`;
  const run = (...flags) => runNode(root, [...flags, '-e', script]);
  expect(run().stdout).toBe('6 a.less n.js n.txt plugin.js\n');
  expect(run('--pending-deprecation', '--throw-deprecation')).toMatchObject({
    stdout: '6 a.less n.js plugin.js\n',
    stderr: '',
  });
});

test.each([
  [
    'UTF-16',
    {
      'tsconfig.json': Buffer.from(
        '\ufeff{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
        'utf16le',
      ),
    },
  ],
  [
    'empty, as a base',
    {
      'tsconfig.json': '{ "extends": "./base", "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
      'base.json': '',
    },
  ],
  [
    'empty, beside a jsconfig.json',
    { 'tsconfig.json': '\n', 'jsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }' },
  ],
])('a tsconfig file may be %s', (_title, files) => {
  const root = createProject({
    ...files,
    'a.styl': "json('@/t.json')\n:export\n  n n",
    'src/t.json': '{ "n": 1 }',
  });
  expect(compileSync('a.styl', { root }).exports.n).toBe('1');
});

test('a tsconfig file that cannot be read is named', () => {
  const root = createProject({ 'tsconfig.json': Buffer.from('{ }', 'utf16le'), 'a.less': "@import '@/b';" });
  expect(() => compileSync('a.less', { root })).toThrow(
    'tsconfig.json: this is UTF-16 without a byte-order mark',
  );
});

test.each([
  ['a.styl', "json('t.json')\n.a\n  b embedurl('i.svg')", ['i.svg', 't.json']],
  ['a.less', "@import '@/b'; .a { b: data-uri('i.svg') }", ['b.less', 'base.json', 'i.svg', 'tsconfig.json']],
])('`dependencies` of %s lists what its compiler reads, and the config', (sheet, text, expected) => {
  const root = createLinkedProject({
    [sheet]: text,
    'b.less': '',
    't.json': '{}',
    'i.svg': '<svg/>',
    'tsconfig.json': '{ "extends": "./base.json" }',
    'base.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    'scoped-styles.config.json': '{}',
  });
  const script = `console.log(JSON.stringify(require('scoped-style-presets').compileSync('${sheet}').dependencies))`;
  const dependencies = JSON.parse(runNode(root, ['-e', script]).stdout);
  expect(dependencies.map((file) => path.relative(root, file)).sort()).toEqual(
    [sheet, ...expected, 'scoped-styles.config.json'].sort(),
  );
});

test("a caller's function is asked again by each compile", () => {
  let n = 0;
  const options = {
    root: createProject({ 'a.css': ':export { n: N }' }),
    replace: [{ search: 'N', replace: () => String(++n) }],
  };
  expect([1, 2].map(() => compileSync('a.css', options).exports.n)).toEqual(['1', '2']);
});

test("Node's own functions are put back, also after an error", () => {
  const script = `const state = () => [process.env, process.binding('fs').open, module.constructor.prototype.require];
    const before = state();
    try { require('scoped-style-presets').compileSync('a.less') } catch { console.log(state().every((each, index) => each === before[index])) }`;
  expect(runNode(withPlugin('missing()'), ['-e', script]).stdout).toBe('true\n');
});

test('a snapshot keeps its page while its inputs hold, and while watching acts once on what a process cannot renew', () => {
  const root = createProject({ 'a.json': '1' });
  const file = path.join(root, 'a.json');
  const snapshot = snapshotIn(path.join(root, 'snapshot'));
  const old = `package\0${file}\0${probe('package', file)}` as const;
  const atStart = () => snapshot.check(() => false);
  const first = atStart();
  snapshot.enter([old]);
  expect(atStart()).toBe(first);
  write(root, { 'a.json': '2' });
  const second = snapshot.check();
  snapshot.enter([old]);
  expect([second === first, snapshot.check() === second, atStart() === second]).toEqual([false, true, false]);
});
