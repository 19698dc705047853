import fs from 'node:fs';
import path from 'node:path';
import postcss from 'postcss';
import { compile, compileSync } from '../..';
import { CLI, createLinkedProject, runNode } from '../../../test/node.cjs';
import { squeeze, write } from '../../../test/project.cjs';

const PLUGINS = ['postcss-import', 'postcss-mixins', 'postcss-simple-vars', 'postcss-nested'];
const CONFIG = { 'postcss.config.js': `module.exports = { plugins: ${JSON.stringify(PLUGINS)} };` };
const MIXED = '@define-mixin tone $n { .tone-$(n) { top: 0 } } @mixin tone hot;';

const project = (files) => createLinkedProject(files, PLUGINS);
const optionsFor = (root, config = true) => ({
  root,
  names: 'N__[local]',
  postcss: { config },
});
const plugin = (body) =>
  `module.exports = { plugins: [{ postcssPlugin: 'own', async Once(root, { result }) { ${body} } }] };`;

test.each([
  [MIXED, ['tone-hot']],
  ['$fx: fade; @keyframes fade { to { top: 0 } } .a { animation: $fx 1s }', ['a', 'fade']],
  [
    '$n: wide; .$(n) { top: 0 } @keyframes in-$n { to { top: 0 } } #x { animation: in-$n 1s }',
    ['wide', 'x', 'in-wide'],
  ],
  ['.a { top: 0; &-b { top: 0; &__c { top: 0 } } }', ['a', 'a-b', 'a-b__c']],
  ['@define-mixin on $s { $(s):hover { top: 0 } } @mixin on .given;', ['given']],
  ['@import "./part.css"; .a { top: $gap }', ['part', 'a']],
])('names what the plugins make of %s', async (css, names) => {
  const root = project({ ...CONFIG, 'a.css': css, 'part.css': '$gap: 1px; .part { top: 0 }' });
  const direct = await postcss(PLUGINS.map((name) => require(name))).process(css, {
    from: path.join(root, 'a.css'),
  });
  for (const result of [await compile('a.css', optionsFor(root)), compileSync('a.css', optionsFor(root))]) {
    expect(result.exports).toEqual(Object.fromEntries(names.map((name) => [name, `N__${name}`])));
    expect(squeeze(result.css.replaceAll('N__', ''))).toBe(squeeze(direct.css));
    for (const name of names) expect(result.css).not.toMatch(new RegExp(`[.#\\s]${name}[\\s:]`));
  }
});

test.each([
  [
    'rules and keyframes',
    '.a {}',
    "root.append('.own .a { animation: spin 1s } @keyframes spin {}')",
    '.N__a {} .own .N__a { animation: spin 1s } @keyframes spin {}',
  ],
  [
    'keyframes for a mention',
    '.a { animation: spin 1s }',
    "root.append('@keyframes spin {}')",
    '.N__a { animation: spin 1s } @keyframes spin {}',
  ],
  [
    'a class that the sheet marks as global',
    ':global(.g) .a {}',
    "root.append('.g .a {}')",
    '.g .N__a {} .g .N__a {}',
  ],
  [
    'a variant beside a class of its name',
    '.dark {} .a { @apply dark:x }',
    "root.last.replaceWith('.a:where(.dark, .dark *) {}')",
    '.N__dark {} .N__a:where(.dark, .dark *) {}',
  ],
  [
    'a utility beside a class of its name',
    '.flex {}',
    "root.append('@layer utilities { .flex {} }')",
    '.N__flex {} @layer utilities { .flex {} }',
  ],
  [
    "Tailwind 3's utility",
    '.flex {} @tailwind x;',
    'const { source } = root.last; root.last.replaceWith(root.first.clone({ source }))',
    '.N__flex {} .flex {}',
  ],
  ['no class, when it prefixes one', '.a {}', "root.first.selector = '.pre-a'", '.N__pre-a {}'],
])('a plugin brings %s', async (_title, css, body, right) => {
  const root = project({ 'postcss.config.js': plugin(body), 'a.css': css });
  const result = await compile('a.css', optionsFor(root));
  expect(result.css.replace(/\s/g, '')).toBe(right.replace(/\s/g, ''));
  expect(Object.values(result.exports).filter((name) => !name.startsWith('N__'))).toEqual([]);
});

test.each([
  ['a replacement', { replace: [{ search: 'blue', replace: 'red' }] }],
  ['a redirect', { redirects: [{ from: 'deep.css', to: './red.css' }] }],
])('%s reaches a file that postcss-import would have read by itself', async (_title, options) => {
  const root = project({
    ...CONFIG,
    'a.css': '@import "./part.css";',
    'part.css': '@import "./deep.css";',
    'deep.css': 'p { color: blue }',
    'red.css': 'p { color: red }',
  });
  expect(squeeze((await compile('a.css', { ...optionsFor(root), ...options })).css)).toBe('p { color: red }');
});

test("the pure mode passes over a plugin's rule, and not over the sheet's", async () => {
  const root = project({
    'postcss.config.js': plugin("root.append('* { top: 0 }')"),
    'a.css': '.a {}',
    'b.css': 'p { top: 0 }',
  });
  const options = { ...optionsFor(root), modules: { mode: 'pure' } };
  expect((await compile('a.css', options)).css).toMatch(/^\.N__a \{\}\s*\* \{ top: 0 \}$/);
  await expect(compile('b.css', options)).rejects.toThrow('is not pure');
});

test.each([
  ['postcss.config.mjs', "import nested from 'postcss-nested'; export default { plugins: [nested()] };"],
  [
    'postcss.config.ts',
    "const plugins: object = { 'postcss-nested': {}, absent: false }; export default { plugins };",
  ],
  [
    'postcss.config.cjs',
    "module.exports = async ({ env }) => ({ plugins: [[env && 'postcss-nested', { bubble: [] }], null] });",
  ],
  ['postcss.config.mjs', "export default { plugins: [await Promise.resolve('postcss-nested')] };"],
  ['.postcssrc', '// comment\n{ "plugins": { "postcss-nested": true, } }'],
  ['package.json', '{ "postcss": { "plugins": ["postcss-nested"] } }'],
])('reads %s: %s', (name, config) => {
  const root = project({ [name]: config, 'a.css': '.a { &-b { top: 0 } }' });
  expect(compileSync('a.css', optionsFor(root, name)).exports).toEqual({ 'a-b': 'N__a-b' });
});

test('processes that ask for one sheet at once run its PostCSS once', () => {
  const body = `require('fs').appendFileSync(__dirname + '/runs', 'x'); await new Promise((done) => setTimeout(done, 1500));`;
  const root = project({
    'postcss.config.js': plugin(body),
    'a.css': '.a { top: 0 }',
    'worker.js': `const core = require(require('fs').realpathSync('node_modules/scoped-style-presets') + '/dist/core');
      const host = { root: __dirname, production: true, hasWorkers: true, cacheDir: __dirname + '/cache' };
      const wanted = { file: __dirname + '/a.css', role: 'module' };
      if (process.argv[2]) core.announceRun(host.cacheDir);
      else core.runAsync(core.sheets().finishedCss(core.openProject({ postcss: { config: true } }, host), wanted)).then(({ css }) => console.log(css));`,
  });
  runNode(root, ['worker.js', 'announce']);
  const { stdout } = runNode(root, [
    '-e',
    "for (const n of [1, 2, 3]) child_process.fork('worker.js', { execArgv: [] })",
  ]);
  expect(stdout.match(/\.a_a_/g)).toHaveLength(3);
  expect(fs.readFileSync(path.join(root, 'runs'), 'utf8')).toBe('x');
});

test('a plugin runs once with the path of the sheet, and what it reports is watched', async () => {
  const body = `const fs = require('fs'); const file = __dirname + '/n.txt';
    await fs.promises.appendFile(__dirname + '/runs', result.opts.from + '\\n');
    root.first.append({ prop: 'order', value: await fs.promises.readFile(file, 'utf8') });
    result.messages.push({ type: 'dependency', file }, { type: 'dir-dependency', dir: __dirname + '/d', glob: '*.txt' });`;
  const root = project({
    'postcss.config.js': plugin(body),
    'a.less': '.a { top: 0 }',
    'n.txt': '1',
    'd/other.md': '',
  });
  const runs = async (files) => {
    write(root, files);
    const { css } = await compile('a.less', optionsFor(root));
    return [
      /order: (\d)/.exec(css)[1],
      fs.readFileSync(path.join(root, 'runs'), 'utf8').split(`${root}/a.less\n`).length - 1,
    ];
  };
  expect(await runs({})).toEqual(['1', 1]);
  expect(await runs({ 'd/other.md': 'changed' })).toEqual(['1', 1]);
  expect(await runs({ 'n.txt': '2' })).toEqual(['2', 2]);
  expect(await runs({ 'd/new.txt': '' })).toEqual(['2', 3]);
  expect(
    await runs({
      'postcss.config.js': plugin(body.replace("await fs.promises.readFile(file, 'utf8')", "'3'")),
    }),
  ).toEqual(['3', 4]);
});

test.each([
  [CONFIG, /a\.less:3:3: postcss-mixins: Undefined mixin gone/],
  [
    { 'postcss.config.js': 'module.exports = { plugins: ["absent"] };' },
    /postcss\.config\.js: .*"absent" is not installed/,
  ],
  [
    { 'postcss.config.js': plugin('await new Promise(() => {})') },
    /a\.less: a PostCSS plugin ended without an answer/,
  ],
  [{}, /the PostCSS config postcss\.config\.js does not exist/],
])('a failure says where it is: %j', (files, message) => {
  const root = project({ ...files, 'a.less': '\n.a {\n  @mixin gone;\n}' });
  expect(() => compileSync('a.less', optionsFor(root, 'postcss.config.js'))).toThrow(message);
});

describe('the tools', () => {
  const FILES = {
    ...CONFIG,
    'a.module.css': `${MIXED} .plain { top: 0 }`,
    'a.js': "import s from './a.module.css'; export default [s['tone-hot'], s.plain];",
  };

  test.each([
    ['Next', { 'next.config.js': '' }, true],
    ['umi', { '.umirc.ts': '' }, true],
    ['Create React App', { 'craco.config.js': '' }, false],
    ['webpack without postcss-loader', { 'webpack.config.js': '' }, false],
    [
      'an app that turns it off',
      { 'scoped-styles.config.json': '{ "postcss": { "config": false } }' },
      false,
    ],
  ])('`types` and `check` run the config that %s runs', (_title, host, runs) => {
    const root = project({ ...FILES, ...host });
    runNode(root, [CLI, 'types']);
    expect(fs.readFileSync(path.join(root, 'a.module.css.d.ts'), 'utf8').includes('tone-hot')).toBe(runs);
    expect(runNode(root, [CLI, 'check']).status).toBe(runs ? 0 : 1);
  });

  test('/register and `compile` run it only when asked, and short names are the same either way', () => {
    const root = project(FILES);
    const names = (postcss) => {
      const script = `require('scoped-style-presets/register').register(${JSON.stringify({ shortNames: true, postcss })});
        console.log(JSON.stringify(require('./a.module.css')));`;
      return JSON.parse(runNode(root, ['-e', script], { NODE_ENV: 'production' }).stdout);
    };
    const [without, asked] = [names(), names({ config: true })];
    expect([without['tone-hot'], asked['tone-hot']]).toEqual([undefined, expect.any(String)]);
    expect(asked.plain).toBe(without.plain);
    expect(compileSync('a.module.css', { root }).css).toContain('@mixin tone hot');
  });
});
