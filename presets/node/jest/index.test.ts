import path from 'node:path';
import { createLinkedProject, runNode } from '../../../test/node.cjs';

const JEST = path.resolve(__dirname, '../../../node_modules/jest/bin/jest.js');
const wrap = (config = '{}', options = '{}') =>
  `module.exports = require('scoped-style-presets/jest').withScopedStyles(${config}, ${options});`;

const APP = {
  'package.json': '{}',
  'apps/web/package.json': '{}',
  'apps/web/scoped-styles.config.js': "module.exports = { names: 'own-[local]', alias: { '@': './src' } };",
  'apps/web/src/a.less': '.a { top: 0 }',
  'apps/web/src/a.test.js': "test('names', () => expect(require('@/a.less').a).toBe('own-a'));",
};

function runJest(files, { from = '.', args = [], flags = [] } = {}) {
  const root = createLinkedProject(files);
  const cache = ['--cacheDirectory', path.join(root, 'node_modules/.cache')];
  const { stderr } = runNode(path.join(root, from), [...flags, JEST, ...cache, ...args], {
    FORCE_COLOR: '0',
  });
  return stderr;
}

const PASSED = /Tests: +1 passed, 1 total/;
const BABEL = `transform: { '\\\\.js$': ${JSON.stringify(require.resolve('babel-jest'))} }`;
const OWN = { 'apps/web/jest.config.js': wrap(`{ ${BABEL} }`) };

test.each([
  ['from src/', OWN, { from: 'apps/web/src' }],
  ['with -c', OWN, { args: ['-c', 'apps/web/jest.config.js'] }],
  [
    'with a config of another name',
    { 'apps/web/ci/unit.js': wrap(`async () => ({ rootDir: '../src', ${BABEL} })`) },
    { args: ['--config=apps/web/ci/unit.js'] },
  ],
  ['with projects by path', { ...OWN, 'jest.config.js': "module.exports = { projects: ['apps/*'] };" }, {}],
  [
    'with inline projects',
    { 'jest.config.js': wrap(`{ projects: [{ rootDir: '<rootDir>/apps/web', ${BABEL} }] }`) },
    { from: 'apps' },
  ],
  [
    'with a shared config',
    {
      'shared/jest.config.js': OWN['apps/web/jest.config.js'],
      'apps/web/jest.config.js': "module.exports = require('../../shared/jest.config.js');",
    },
    { args: ['-c', 'apps/web/jest.config.js'] },
  ],
])("it finds the app's config file %s", (_title, files, how) => {
  expect(runJest({ ...APP, ...files }, how)).toMatch(PASSED);
});

test('it follows --rootDir, and asks for `root` where the aliases would be wrong', () => {
  const files = { ...APP, 'jest.config.js': OWN['apps/web/jest.config.js'] };
  const how = { args: ['-c', 'jest.config.js', '--rootDir', 'apps/web'] };
  expect(runJest(files, how)).toMatch(/the host runs in \S+web\. Give that folder as the option "root"/);
  const withRoot = wrap(`{ ${BABEL} }`, "{ root: __dirname + '/apps/web' }");
  expect(runJest({ ...files, 'jest.config.js': withRoot }, how)).toMatch(PASSED);
  const withoutAliases = {
    'apps/web/scoped-styles.config.js': "module.exports = { names: 'own-[local]' };",
    'apps/web/src/a.test.js': APP['apps/web/src/a.test.js'].replace('@/', './'),
  };
  expect(runJest({ ...files, ...withoutAliases }, how)).toMatch(PASSED);
});

test.each([true, false])('ESM mode has the names with namedExport: %s', (namedExport) => {
  const files = {
    'package.json': '{ "type": "module" }',
    'jest.config.cjs': wrap(
      '{ transform: {} }',
      `{ names: 'own-[local]', modules: { namedExport: ${namedExport} } }`,
    ),
    'a.css': '.a, .b-c { top: 0 } :export { key: value }',
    'a.test.js': `import s from './a.css'; import * as all from './a.css';
      test('names', () => {
        expect({ ...s }).toEqual({ a: 'own-a', 'b-c': 'own-b-c', key: 'value' });
        expect(all.__classes).toEqual({ a: 'own-a', 'b-c': 'own-b-c' });
        ${namedExport ? "expect(all['b-c']).toBe('own-b-c');" : ''}
      });`,
  };
  expect(runJest(files, { flags: ['--experimental-vm-modules'] })).toMatch(PASSED);
});

test("a preset's stub for sheets goes, and its other patterns stay", () => {
  const preset = `module.exports = { ${BABEL},
    moduleNameMapper: { '\\\\.(css|less|svg)$': __dirname + '/stub.js', '^~/(.*)': '<rootDir>/src/$1' },
    transformIgnorePatterns: ['/node_modules/(?!kit/)'] };`;
  const files = {
    'package.json': '{}',
    'jest.config.js': wrap("{ preset: 'shared' }", "{ names: 'own-[local]' }"),
    'babel.config.js':
      'module.exports = { plugins: [{ visitor: { NumericLiteral: ({ node }) => void (node.value === 1000 && Object.assign(node, { value: 2, extra: null })) } }] };',
    'node_modules/shared/jest-preset.js': preset,
    'node_modules/shared/stub.js': "module.exports = 'stub';",
    'node_modules/kit/index.js': 'module.exports = 1000;',
    'node_modules/kit/kit.css': '.kit { top: 0 }',
    'src/a.less': '.a { top: 0 }',
    'a.test.js': `test('all', () => expect([require('./src/a.less').a, require('~/a.less').a, require('kit/kit.css').kit, require('./i.svg'), require('kit')])
      .toEqual(['own-a', 'own-a', 'own-kit', 'stub', 2]));`,
  };
  expect(runJest(files)).toMatch(PASSED);
});

test("runs the host's PostCSS config, with a plugin that waits", () => {
  const files = {
    'package.json': '{}',
    'jest.config.js': wrap(`{ ${BABEL} }`, "{ names: 'own-[local]' }"),
    'postcss.config.js': `module.exports = { plugins: [{ postcssPlugin: 'fill', async Once(root) {
      await new Promise(setImmediate);
      root.first.selector = root.first.selector.replace('$(n)', 'hot');
    } }] };`,
    'a.css': '.tone-$(n) { top: 0 }',
  };
  const expecting = (name) => ({
    'a.test.js': `test('names', () => expect(require('./a.css')['tone-hot']).toBe(${name}));`,
  });
  expect(runJest({ ...files, ...expecting("'own-tone-hot'") })).toMatch(PASSED);
  // Create React App reads none.
  expect(runJest({ ...files, 'craco.config.js': '', ...expecting('undefined') })).toMatch(PASSED);
});

test('the scripts of "packages" are transformed, and those of other dependencies are not', () => {
  const files = {
    'package.json': '{}',
    'jest.config.js': wrap(`{ ${BABEL} }`, "{ packages: ['@acme/kit'], names: 'own-[local]' }"),
    'node_modules/@acme/kit/index.js': `const { scoped } = require('scoped-style-presets/runtime');
      require('./a.module.less');
      module.exports = [scoped('a'), require('other')];`,
    'node_modules/@acme/kit/a.module.less': '.a { top: 0 }',
    'node_modules/other/index.js': 'module.exports = String(function(  ){});',
    'a.test.js': "test('names', () => expect(require('@acme/kit')).toEqual(['own-a', 'function(  ){}']));",
  };
  expect(runJest(files)).toMatch(PASSED);
});
