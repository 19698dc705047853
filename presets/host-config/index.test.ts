import fs from 'node:fs';
import path from 'node:path';
import { CLI, createLinkedProject, runNode } from '../../test/node.cjs';
import { write } from '../../test/project.cjs';

const SOURCES = {
  'package.json': '{ "type": "module" }',
  'lib/_sizes.scss': '$name: wide;',
  'a.module.scss': "@use 'sizes'; .#{sizes.$name} { top: 0 }",
  'a.js': "import s from './a.module.scss'; s.wide;",
};
/** Each load leaves a line in a file. */
const viteConfig = (keys, options = '', head = '') => `import fs from 'node:fs'; ${head}
  import { scopedStyles } from 'scoped-style-presets/vite';
  fs.appendFileSync('loads', '.');
  export default { plugins: [scopedStyles(${options})], ${keys} };`;
const withSass = (options) => `css: { preprocessorOptions: { scss: ${options} } }`;
const LOAD_PATHS = withSass("{ loadPaths: ['lib'] }");
const CLEAN = { status: 0, stdout: '0 errors, 0 warnings.\n', stderr: '' };

const project = (files) => createLinkedProject({ ...SOURCES, ...files }, ['vite', 'sass', 'postcss-nested']);
const check = (root, env) => runNode(root, [CLI, 'check'], env);
const loads = (root) =>
  fs.existsSync(path.join(root, 'loads')) ? fs.statSync(path.join(root, 'loads')).size : 0;

test('the config is loaded again for an edit to what it imports or reads, or another environment, and only then', () => {
  const folder = "process.env.FOLDER ?? (folder || fs.readFileSync('folder.txt', 'utf8'))";
  const root = project({
    'shared.js': "export const folder = 'lib';",
    'folder.txt': 'none',
    'vite.config.js': viteConfig(
      withSass(`{ loadPaths: [${folder}], additionalData: '$more: 1;' }`),
      '',
      "import { folder } from './shared.js';",
    ),
  });
  expect(check(root)).toEqual(CLEAN);
  write(root, { 'b.js': '', 'a.js': `${SOURCES['a.js']} ` });
  expect([check(root), loads(root)]).toEqual([CLEAN, 1]);
  expect(check(root, { FOLDER: 'none' }).stdout).toContain("cannot find 'sizes'");
  write(root, { 'shared.js': "export const folder = '';" });
  expect(check(root).stdout).toContain("cannot find 'sizes'");
  write(root, { 'folder.txt': 'lib' });
  expect([check(root), loads(root)]).toEqual([CLEAN, 4]);
});

test("a config's functions run in its own process, also those that wait", () => {
  const importer =
    "{ findFileUrl: async (url) => (url === 'sizes' ? new URL('lib/sizes', `file:///${process.cwd()}/`) : null) }";
  const root = project({
    'vite.config.js': viteConfig(
      withSass(`{ importers: [${importer}], additionalData: (text) => text + '.added { top: 0 }' }`),
      "{ names: ({ local }) => 'own-' + local }",
    ),
  });
  for (let run = 0; run < 2; run++)
    expect(runNode(root, [CLI, 'explain', 'a.module.scss']).stdout).toMatch(
      /wide -> own-wide\s+added -> own-added/,
    );
});

test('an option that cannot leave that process is named where a sheet fails', () => {
  const root = project({ 'vite.config.js': viteConfig(withSass("{ functions: { 'f()': () => {} } }")) });
  expect(check(root).stdout).toContain(
    'The host\'s config sets "functions", which cannot leave its process.',
  );
});

test('the config that package.json names is the one, and its settings for modules hold', () => {
  const root = project({
    'package.json': '{ "type": "module", "scripts": { "build": "tsc && vite build --config build/app.js" } }',
    'build/app.js': viteConfig(
      "css: { modules: { localsConvention: 'camelCaseOnly', globalModulePaths: [/old/] } }",
    ),
    'a.js':
      "import s from './a.module.css'; import old from './old.module.css';\ns.subTitle; s['sub-title']; old.kept;",
    'a.module.css': '.sub-title {}',
    'old.module.css': '.kept { top: 0 }',
  });
  expect(check(root).stdout.match(/\S+ has no "[\w-]+"/g)).toEqual([
    'a.module.css has no "sub-title"',
    'old.module.css has no "kept"',
  ]);
});

test.each([
  ["throw new Error('no key')", 'no key'],
  ["console.error('no key'); process.exit(3)", 'it ended its process with status 3: no key'],
  ['for (;;);', 'it took more than 15 seconds'],
])('a config with `%s` is reported once, and the command goes on', (code, reason) => {
  const root = project({
    'scoped-styles.config.json': '{ "sass": { "loadPaths": ["lib"] } }',
    'vite.config.js': viteConfig('', '', `${code};`),
  });
  expect(runNode(root, [CLI, 'adopt'])).toMatchObject({
    status: 0,
    stderr: `[scoped-styles] vite.config.js did not load, so its options and aliases are not followed: ${reason}. Mend it, or set "hostConfig: false" in scoped-styles.config.js.\n`,
  });
});

test('`hostConfig: false` keeps the config from being run, and inline, from being followed', () => {
  const root = project({
    'scoped-styles.config.json': '{ "hostConfig": false }',
    'vite.config.js': viteConfig(LOAD_PATHS),
  });
  expect([check(root).status, loads(root)]).toEqual([1, 0]);
  write(root, { 'scoped-styles.config.json': '{}' });
  expect(check(root)).toEqual(CLEAN);
  write(root, { 'vite.config.js': viteConfig(LOAD_PATHS, '{ hostConfig: false }') });
  expect(check(root).status).toBe(1);
});

test("the PostCSS config is the host's, unless the option says otherwise", () => {
  const root = project({
    'vite.config.js': viteConfig("css: { postcss: 'tools' }"),
    'tools/postcss.config.cjs': "module.exports = { plugins: [require('postcss-nested')] };",
    'a.js': "import s from './b.module.css'; s['a-b'];",
    'b.module.css': '.a { &-b { top: 0 } }',
  });
  expect(check(root)).toEqual(CLEAN);
  write(root, { 'scoped-styles.config.json': '{ "postcss": { "config": false } }' });
  expect(check(root).stdout).toContain('has no "a-b"');
});
