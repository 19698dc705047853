// What init does beside the host's config.
import path from 'node:path';
import { initIn, manifestFor } from '../../test/init.cjs';
import { createProject } from '../../test/project.cjs';
import { plan } from '.';
import { App } from './app';

const REFERENCE = '/// <reference types="scoped-style-presets/client" />\n';
const installed = (name, version) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version }),
});

describe('an app that init refuses', () => {
  const next = (version, build) => ({
    'package.json': manifestFor('next', { next: version }, { scripts: { build } }),
  });
  test.each([
    [{}, /there is no app in .*--root/],
    [{ 'package.json': '{\n "a": }' }, /package\.json:2:\d+: this is not valid JSON/],
    [{ 'package.json': '{ "dependencies": { "vite": "8", "express": "5" } }' }, /names none of Next.*--root/],
    [next('^13.5.0', 'next build'), /needs Next 14\.2 or later, and this is 13\.x\. Upgrade/],
    [next('14.1.4', 'next build'), /needs Next 14\.2 or later, and this is 14\.1\./],
    [{ ...next('^14.0.0', 'next build'), ...installed('next', '14.1.0') }, /this is 14\.1\.0/],
    [{ ...next('latest', 'next build'), ...installed('next', '12.3.0') }, /this is 12\.3\.0/],
    [next('15.5.0', 'next build --turbopack'), /drop the --turbo/],
    [next('16.1.0', 'next build'), /run Next with --webpack/],
    [{ 'package.json': manifestFor('vite', { vite: '^7.1.0' }) }, /needs Vite 8 or later/],
    [
      { 'package.json': manifestFor('cra', { 'react-scripts': '4.0.3' }) },
      /needs Create React App 5 or later/,
    ],
    [{ 'package.json': manifestFor('umi', { umi: '^3.5.0' }) }, /needs umi 4 or later/],
    [{ 'package.json': manifestFor('webpack', { webpack: '~4.47.0' }) }, /needs webpack 5 or later/],
    [
      { 'package.json': manifestFor('umi'), '.umirc.ts': 'export default { mako: {} };' },
      /\.umirc\.ts:1:18: .*mako/,
    ],
  ])('%j', (files, message) => expect(() => plan(new App(createProject(files)))).toThrow(message));

  test.each([
    next('^14.0.0', 'next build'),
    next('16.1.0', 'next build --webpack'),
    next('canary', 'next build'),
  ])('is not %j', (files) => expect(new App(createProject(files)).host.name).toBe('next'));
});

test('the host is what the scripts run, also where the workspace lists it', () => {
  const root = createProject({
    'package.json':
      '{ "workspaces": ["web"], "devDependencies": { "vite": "8", "next": "16", "less": "4" } }',
    'web/package.json':
      '{ "scripts": { "dev": "concurrently \\"vite\\" tsc" }, "devDependencies": { "webpack": "5" } }',
    'web/a.less': '',
  });
  const app = new App(path.join(root, 'web'));
  expect(plan(app).changes.map(({ file, what }) => [path.basename(file), what])).toEqual([
    ['package.json', ['added scoped-style-presets']],
    ['vite.config.mjs', ['added the preset']],
  ]);
});

describe('packages', () => {
  const compilers = (files, packages) => {
    const { less, sass, stylus } = initIn({
      'package.json': manifestFor('vite', packages),
      ...files,
    }).packages;
    return { less, sass, stylus };
  };
  const SHEETS = { 'a.less': '', 'src/a.sass': '', 'src/a.styl': '' };

  test('each language in use gets its compiler', () => {
    expect(compilers(SHEETS)).toEqual({ less: '^4.0.0', sass: '^1.75.0', stylus: '^0.64.0' });
    expect(compilers({ 'a.css': '', 'dist/a.less': '', 'node_modules/kit/a.scss': '' })).toEqual({});
  });

  test('a compiler that the app has keeps its version', () => {
    expect(
      compilers({ ...SHEETS, ...installed('less', '3.13.1') }, { 'sass-embedded': '1', stylus: '0.52' }),
    ).toEqual({
      less: '^3.13.1',
      stylus: '0.52',
    });
  });

  test('a Next app has the package where "next start" finds it, in the order and form of its manifest', () => {
    const text = (runtime, dev) =>
      `\ufeff{\r\n\t"dependencies": {\r\n\t\t"next": "16",\r\n${runtime}\t\t"zod": "4"\r\n\t},\r\n\t"devDependencies": {${dev}}\r\n}`;
    const own = '\t\t"scoped-style-presets": "file:a.tgz"';
    expect(initIn({ 'package.json': text('', `\r\n${own}\r\n\t`) }).read('package.json')).toBe(
      text(`${own},\r\n`, ''),
    );
  });
});

describe('Jest', () => {
  const withJest = (files, more) =>
    initIn({ 'package.json': manifestFor('next', ['jest', 'identity-obj-proxy'], more), ...files });
  const moduleNameMapper = { '\\.(css|less)$': 'identity-obj-proxy', '^@/(.*)': '<rootDir>/$1' };
  const wrapped = { wrapped: { moduleNameMapper: { '^@/(.*)': '<rootDir>/$1' } } };

  test.each([
    [{ 'jest.config.js': `module.exports = ${JSON.stringify({ moduleNameMapper })};` }, {}],
    [{ 'jest.config.json': JSON.stringify({ moduleNameMapper }) }, {}],
    [{}, { jest: { moduleNameMapper } }],
  ])('%j %j gets the preset and loses its stub', (files, more) => {
    const app = withJest(files, more);
    expect([app.load('jest.config.js'), app.steps, app.read('jest.config.json')]).toEqual([
      wrapped,
      '',
      null,
    ]);
    expect(app.read('package.json')).not.toMatch(/identity-obj-proxy|"jest": \{/);
    expect(app.hints).toContain('snapshots');
  });

  test('a stub that stands for images too stays', () => {
    const app = withJest({
      'jest.config.ts': "export default { moduleNameMapper: { '(css|svg)$': 'identity-obj-proxy' } };",
    });
    expect(app.load('jest.config.ts').wrapped.moduleNameMapper).toEqual({
      '(css|svg)$': 'identity-obj-proxy',
    });
    expect(app.packages).toHaveProperty('identity-obj-proxy');
  });

  test('JSON that a script names stays', () => {
    const app = withJest({ 'unit.json': '{}' }, { scripts: { test: 'jest --config unit.json' } });
    expect([app.read('unit.json'), app.steps]).toEqual([
      '{}',
      expect.stringContaining('Turn unit.json into a script'),
    ]);
  });
});

describe('Vitest', () => {
  test('beside another host, it gets a config', () => {
    expect(initIn({ 'package.json': manifestFor('next', ['vitest']) }).load('vitest.config.mjs')).toEqual({
      plugins: ['preset'],
    });
  });

  test.each([
    ['export default { test: {} };', ['preset']],
    [
      "import { mergeConfig } from 'vite'; import own from './vite.config'; export default mergeConfig(own, {});",
      ['preset'],
    ],
  ])('beside Vite, %j has the plugin once', (text, plugins) => {
    const app = initIn({
      'package.json': manifestFor('vite', ['vitest']),
      'vite.config.ts': 'export default {};',
      'vitest.config.ts': text,
    });
    expect(app.load('vitest.config.ts').plugins).toEqual(plugins);
  });
});

describe('linters', () => {
  test.each([
    "export default ['own'];",
    "import { defineConfig } from 'host';\nconst all = defineConfig(['own']);\nexport default all;",
    "const tseslint = { config: (...all) => all };\nexport default tseslint.config('own');",
    "import shared from './shared.js';\nexport default shared;",
    "module.exports = ['own'];",
  ])('ESLint: %j', (text) => {
    const app = initIn({
      'package.json': manifestFor('vite'),
      'eslint.config.js': text,
      'shared.js': "export default ['own'];",
    });
    expect(app.load('eslint.config.js')).toEqual(['own', 'preset']);
  });

  test('an older ESLint is left alone, and is no step to do', () => {
    const app = initIn({ 'package.json': manifestFor('vite', { eslint: '^8.0.0' }), '.eslintrc': '{}' });
    expect([app.read('.eslintrc'), app.steps, app.hints]).toEqual([
      '{}',
      '',
      expect.stringContaining('ESLint 9'),
    ]);
  });

  test('so is an older oxlint, which would refuse its config', () => {
    const app = initIn({ 'package.json': manifestFor('vite', { oxlint: '1.33.0' }), '.oxlintrc.json': '{}' });
    expect([app.read('.oxlintrc.json'), app.steps, app.hints]).toEqual([
      '{}',
      '',
      expect.stringContaining('1.39'),
    ]);
  });

  test('oxlint', () => {
    const text = initIn({ 'package.json': manifestFor('vite'), '.oxlintrc.json': '// Ours.\n{}\n' }).read(
      '.oxlintrc.json',
    );
    expect(JSON.parse(text.replace('// Ours.\n', ''))).toEqual({
      jsPlugins: [{ name: 'scoped-styles', specifier: 'scoped-style-presets/eslint' }],
      rules: { 'scoped-styles/no-unknown-class': 'error', 'scoped-styles/no-unreachable-class': 'error' },
    });
  });
});

test.each([
  [{ 'tsconfig.json': '{}', 'next-env.d.ts': '' }, 'scoped-styles.d.ts', REFERENCE],
  [{ 'tsconfig.json': '{ "include": ["src"] }', 'src/a.ts': '' }, 'src/scoped-styles.d.ts', REFERENCE],
  [
    { 'tsconfig.json': '{ "extends": "./gone.json" }', 'typings.d.ts': "import 'a';" },
    'typings.d.ts',
    `${REFERENCE}import 'a';`,
  ],
  [{ 'tsconfig.json': '{}', 'types/own.d.ts': REFERENCE }, 'scoped-styles.d.ts', null],
  [{ 'jsconfig.json': '{}' }, 'scoped-styles.d.ts', null],
])('the types for %j', (files, name, text) => {
  expect(initIn({ 'package.json': manifestFor('next'), ...files }).read(name)).toBe(text);
});
