import fs from 'node:fs';
import path from 'node:path';
import { compileSync } from '../..';
import { createLinkedProject, runNode } from '../../../test/node.cjs';
import { createProject, write } from '../../../test/project.cjs';
import { ledgerIn } from './ledger';
import { probe } from './probes';

/** Compiles `a.less` in a process of its own, with a cache on disk, and says whether that took a compiler. */
function build(root, env) {
  const script = `const core = (file) => require(fs.realpathSync('node_modules/scoped-style-presets') + '/dist/core/' + file);
    const project = core('setup/open-project').openProject({}, { root: process.cwd(), production: true, cacheDir: path.resolve('.cache') });
    let how = 'cached';
    project.onTrace = (topic) => topic === 'compile' && (how = 'compiled');
    console.log(core('base/steps').runSync(core('modules/css-module').moduleOf(project, path.resolve('a.less'))).exports.n, how)`;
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
])('a result is cached until %s that a plugin reads has changed', (_title, code, files, changes) => {
  const root = withPlugin(code, files);
  expect([build(root), build(root, { OTHER: 'x' })]).toEqual(['1 compiled', '1 cached']);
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
  expect([build(root), build(root)]).toEqual(['1 compiled', '1 cached']);
  write(root, inner(2));
  expect(build(root)).toBe('2 compiled');
});

test('what starts another process is never cached', () => {
  const root = withPlugin("require('child_process').execFileSync(process.execPath, ['-p', '1'])");
  expect([build(root), build(root)]).toEqual(['1 compiled', '1 compiled']);
});

test('a fresh checkout of the same sources is warm, and no cache holds the value of a variable', () => {
  const root = withPlugin('process.env.SECRET.length');
  expect(build(root, { SECRET: 'hunter2' })).toBe('7 compiled');
  for (const name of ['a.less', 'plugin.js']) fs.utimesSync(path.join(root, name), 1, 1);
  expect(build(root, { SECRET: 'hunter2' })).toBe('7 cached');
  const cached = fs
    .readdirSync(path.join(root, '.cache'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile());
  const text = cached
    .map(({ parentPath, name }) => fs.readFileSync(path.join(parentPath, name), 'utf8'))
    .join();
  expect(text).toContain('SECRET');
  expect(text).not.toContain('hunter2');
});

test("what a host's config imports counts for a function among the options", () => {
  const root = createLinkedProject({ 'webpack.config.js': "require('./value');", 'value.js': '1' });
  const script =
    "console.log(require('scoped-style-presets/webpack').withScopedStyles({ cache: { type: 'filesystem' } }, { replace: [{ search: 'a', replace: () => value }] }).cache.version)";
  const version = () => runNode(root, ['-e', script]).stdout;
  const first = version();
  write(root, { 'unrelated.js': '' });
  expect(version()).toBe(first);
  write(root, { 'value.js': '2' });
  expect(version()).not.toBe(first);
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

test('a ledger keeps its page while its inputs hold, and while watching acts once on what a process cannot renew', () => {
  const root = createProject({ 'a.json': '1' });
  const file = path.join(root, 'a.json');
  const ledger = ledgerIn(path.join(root, 'ledger'));
  const old = `package\0${file}\0${probe('package', file)}` as const;
  const first = ledger.check();
  ledger.enter([old]);
  expect(ledger.check()).toBe(first);
  write(root, { 'a.json': '2' });
  const second = ledger.check(true);
  ledger.enter([old]);
  expect([second === first, ledger.check(true) === second, ledger.check() === second]).toEqual([
    false,
    true,
    false,
  ]);
});
