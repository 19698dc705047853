// The ways that people write a config, a tokens file and a PostCSS config. Node's own import says what each one means.
import path from 'node:path';
import { compileSync } from '../..';
import { createLinkedProject, runNode } from '../../../test/node.cjs';
import { createProject, write } from '../../../test/project.cjs';
import { loadSettings } from './settings';

const installed = (name, code, manifest = {}) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: '1.0.0', ...manifest }),
  [`node_modules/${name}/index.js`]: code,
});
const COMPILED = "Object.defineProperty(exports, '__esModule', { value: true });";

const FILES = {
  'data.json': '{ "n": "json", "default": "key" }',
  'list.json': '["first"]',
  'object.cjs': "module.exports = { n: 'object' };",
  'frozen.cjs': "module.exports = Object.freeze({ n: 'frozen', default: 'key' });",
  'text.cjs': "module.exports = 'text';",
  'named.cjs': "exports.n = 'named';",
  'module.mjs': "export default { n: 'module' }; export const other = 'other';",
  'barrel.mjs': "export { default as data } from './object.cjs'; export * from './named.cjs';",
  'one.mjs': "import { read } from './two.mjs'; export default 'cycle'; export const n = read();",
  'two.mjs': "import one from './one.mjs'; export const read = () => one;",
  ...installed('callable', "module.exports = (n) => n + '-called'; module.exports.n = 'property';"),
  ...installed('compiled', `${COMPILED} exports.default = () => 'compiled'; exports.n = 'beside';`),
  ...installed('compiled-names', `${COMPILED} exports.n = 'names';`),
  ...installed('esm', "export default 'esm'; export const n = 'esm-named';", { type: 'module' }),
  ...installed('import-only', "export default 'import-only';", {
    type: 'module',
    exports: { import: './index.js' },
  }),
};

/** Each is the head of a file, and an expression for a word. */
const IMPORTS = [
  ["import path from 'node:path';", "path.basename('a/b')"],
  ["import fs from 'fs';", 'typeof fs.readFileSync'],
  ["import * as path from 'node:path';", "path.basename('a/b') + path.default.basename('a/c')"],
  ["import path, { extname } from 'path';", "path.basename('a/b') + extname('a.c').slice(1)"],
  ["import { default as path } from 'path';", "path.basename('a/b')"],
  [
    "import data from './data.json' with { type: 'json' };",
    'data.n + data.default + Object.keys(data).length',
  ],
  ["import list from './list.json' with { type: 'json' };", 'list[0] + Array.isArray(list)'],
  ["import object from './object.cjs';", "Object.entries(object).flat().join('-')"],
  ["import frozen from './frozen.cjs';", 'frozen.n + frozen.default'],
  ["import text from './text.cjs';", 'text + typeof text'],
  ["import named, { n } from './named.cjs';", 'named.n + n'],
  ["import module, { other } from './module.mjs';", 'module.n + module.other + other'],
  ["import * as module from './module.mjs';", "Object.keys(module).sort().join('-')"],
  ["import { data, n } from './barrel.mjs';", 'data.n + n'],
  ["import { n } from './one.mjs';", 'n'],
  ["import callable from 'callable';", "callable('a') + callable.n"],
  ["import compiled from 'compiled';", 'compiled.default() + compiled.n'],
  ["import names from 'compiled-names'; const { n } = names;", 'n'],
  ["import esm, { n } from 'esm';", 'esm + n'],
  ["import only from 'import-only';", 'only'],
  ["import preset from 'scoped-style-presets';", 'typeof preset.defineConfig'],
  [
    "import module from 'node:module'; const require = module.createRequire(import.meta.url);",
    "require('./data.json').n + require('callable').n",
  ],
  [
    "import path from 'path'; import url from 'url'; const __dirname = path.dirname(url.fileURLToPath(import.meta.url));",
    "'same-' + (__dirname === import.meta.dirname)",
  ],
  ["import fs from 'fs';", "JSON.parse(fs.readFileSync(new URL('./data.json', import.meta.url))).n"],
];

const REQUIRES = [
  ["const path = require('node:path');", "path.basename('a/b')"],
  ["const data = require('./data.json');", 'data.n + data.default'],
  ["const compiled = require('compiled');", 'compiled.default() + typeof compiled'],
  ["const esm = require('esm'); // No import.", 'esm.default + esm.n'],
  ["const module_ = require('./module.mjs');", 'module_.default.n'],
];

const plugin = `{ postcssPlugin: 'own', Once: (root) => root.walkDecls((node) => void (node.value = word)) }`;

/** Each kind of file: its name, what it exports, and the code that gets the word back through the preset. */
const KINDS = {
  config: ['scoped-styles.config', '{ tokens: { n: word } }', '{}'],
  tokens: ['tokens', '{ n: word }', "{ tokens: './tokens.' + extension }"],
  postcss: ['postcss.config', `{ plugins: [${plugin}] }`, '{ postcss: { config: true } }'],
};

const FORMS = [
  ['mjs', 'commonjs', IMPORTS],
  ['js', 'module', IMPORTS],
  ['js', undefined, IMPORTS],
  ['ts', undefined, IMPORTS],
  ['cjs', 'module', REQUIRES],
  ['js', undefined, REQUIRES],
];

/** One project for each way. The extra `oracle` file has the same head, and exports the word. */
function projectsFor(ways, extension, type, [name, exported]) {
  const files = ways.flatMap(([head, word], index) => {
    const [oracle, exporting] = ways === IMPORTS ? ['mjs', 'export default'] : ['cjs', 'module.exports ='];
    const start = `${head}\nconst word${extension === 'ts' ? ': string' : ''} = ${word};\n${exporting}`;
    const own = {
      ...Object.fromEntries(Object.entries(FILES).filter(([file]) => !file.startsWith('node_modules'))),
      'package.json': JSON.stringify({ type }),
      'a.less': `:export { n: ${name === 'postcss.config' ? 'none' : '@n'} }`,
      [`${name}.${extension}`]: `${start} ${exported};`,
      [`oracle.${oracle}`]: `${start.replace(': string', '')} word;`,
    };
    return Object.entries(own).map(([file, text]) => [`${index}/${file}`, text]);
  });
  return createLinkedProject({ ...FILES, ...Object.fromEntries(files) });
}

describe.each(Object.entries(KINDS))('%s', (_kind, kind) => {
  test.each(FORMS)('a .%s file in a package of type %s gives what Node gives', (extension, type, ways) => {
    const script = `const extension = '${extension}';
      (async () => {
        const [ours, nodes] = [{}, {}];
        for (const [index, head] of ${JSON.stringify(ways.map((way) => way.join(' ')))}.entries()) {
          const compiled = require('scoped-style-presets').compile('a.less', { root: String(index), ...${kind[2]} });
          ours[head] = await compiled.then(({ exports }) => exports.n, (error) => error.message);
          nodes[head] = (await import('./' + index + '/oracle.${ways === IMPORTS ? 'mjs' : 'cjs'}')).default;
        }
        console.log(JSON.stringify([ours, nodes]));
      })();`;
    const { status, stdout, stderr } = runNode(projectsFor(ways, extension, type, kind), ['-e', script]);
    if (status !== 0) throw new Error(stderr);
    const [ours, nodes] = JSON.parse(stdout);
    expect(Object.keys(nodes)).toHaveLength(ways.length);
    expect(ours).toEqual(nodes);
  });
});

const tokenIn = (root) => compileSync('a.less', { root }).exports.n;
const withConfig = (text, files = {}) =>
  createProject({ ...FILES, 'a.less': ':export { n: @n }', 'scoped-styles.config.ts': text, ...files });

test.each([
  ["import tokens from './data.json';", 'json'],
  ["import { n } from './data.json'; const tokens = { n };", 'json'],
  ["import tokens from './object';", 'object'],
  ["import compiled from 'compiled'; const tokens = { n: compiled() };", 'compiled'],
  ["import * as callable from 'callable'; const tokens = { n: callable('a') };", 'a-called'],
  ["import tokens = require('./object.cjs');", 'object'],
  ["import Type from './types'; const tokens: Type = require('./object.cjs');", 'object'],
])('%s works as it does in a bundler', (head, word) => {
  expect(tokenIn(withConfig(`${head} export default { tokens };`))).toBe(word);
});

test.each([
  ['* as compiler', 'less', 'less'],
  ['compiler', 'less', 'less'],
  ['* as compiler', 'sass', 'scss'],
  ['compiler', 'sass', 'scss'],
  ['* as compiler', 'sass-embedded', 'scss'],
  ['compiler', 'stylus', 'styl'],
])('`import %s from "%s"` gives an implementation', (names, compiler, extension) => {
  const config = `import ${names} from '${compiler}'; export default { ${compiler.split('-')[0]}: { implementation: compiler } };`;
  const files = { [`a.${extension}`]: '.a { top: (1 + 1) }', 'scoped-styles.config.mjs': config };
  const script = `console.log(require('scoped-style-presets').compileSync('a.${extension}').css)`;
  expect(runNode(createLinkedProject(files, [compiler]), ['-e', script]).stdout).toContain('top: 2');
});

test('each load of a config gets the same object for a package', () => {
  const root = withConfig(
    "import * as implementation from 'compiled'; export default { less: { implementation } };",
  );
  expect(loadSettings({}, root).less.implementation).toBe(loadSettings({}, root).less.implementation);
});

test('a second process reads the same config without loading Babel', () => {
  const root = createLinkedProject({
    ...FILES,
    'a.less': ':export { n: @n }',
    'scoped-styles.config.ts':
      "import path from 'path'; import module from './module.mjs'; export default { tokens: { n: path.basename('a/b') + module.other } };",
  });
  const script = `const { n } = require('scoped-style-presets').compileSync('a.less').exports;
    console.log(n, Object.keys(require.cache).some((file) => /jiti.dist.babel/.test(file)));`;
  expect([1, 2].map(() => runNode(root, ['-e', script]).stdout)).toEqual([
    'bundefined true\n',
    'bundefined false\n',
  ]);
});

test.each([
  ['export default {\n  tokens: {', 2],
  ['export default {\n  tokens: {\n', 3],
])('%j is reported on a line that the file has', (config, line) => {
  expect(() => tokenIn(withConfig(config))).toThrow(
    `scoped-styles.config.ts:${line}: this file failed to load`,
  );
});

test('an edit to imported JSON counts, and the file is a dependency', () => {
  const root = withConfig("import tokens from './data.json'; export default { tokens };");
  expect(compileSync('a.less', { root }).dependencies).toContain(path.join(root, 'data.json'));
  write(root, { 'data.json': '{ "n": "edited" }' });
  expect(tokenIn(root)).toBe('edited');
});

test('a default import of a module that has none is an error, as in Node', () => {
  const root = withConfig("\nimport tokens from './names.js';\nexport default { tokens };", {
    'names.js': 'export const n = 1;',
  });
  expect(() => tokenIn(root)).toThrow(
    'scoped-styles.config.ts:2: this file failed to load: "./names.js" has no default export.',
  );
});

test.each([
  "import vars from 'postcss-simple-vars'; export default { plugins: [vars] };",
  "import vars from 'postcss-simple-vars'; export default { plugins: [vars()] };",
  "import vars from 'postcss-simple-vars'; export default () => ({ plugins: [false, vars] });",
  "export default async () => ({ plugins: [(await import('postcss-simple-vars')).default] });",
  "export default { plugins: [(await import('postcss-simple-vars')).default] };",
])('the plugin of `%s` runs', (config) => {
  const files = { 'a.css': '$n: 1; :export { n: $n }', 'postcss.config.mjs': config };
  const root = createLinkedProject(files, ['postcss-simple-vars']);
  expect(compileSync('a.css', { root, postcss: { config: true } }).exports.n).toBe('1');
});
