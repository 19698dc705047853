import { createLinkedProject, runNode } from '../../test/node.cjs';

const PARSERS = /node_modules\/(oxc|postcss|less|sass|stylus|@babel|jiti|magic-string|css-loader|webpack)/;

function run(code, { version = '16.5.0', env = { TURBOPACK: 'auto' }, files = {} } = {}) {
  const root = createLinkedProject({
    ...files,
    'node_modules/next/package.json': JSON.stringify({ version }),
  });
  const script = `const { withScopedStyles } = require('scoped-style-presets/next');
    (async () => { ${code} })().then((result) => console.log(JSON.stringify(result)), (error) => console.log(JSON.stringify(error.message)))`;
  const { stdout, stderr } = runNode(root, ['-e', script], env);
  return { result: JSON.parse(stdout), stderr };
}

test('keeps the form of the config', () => {
  const { result } = run(`
    const config = Object.freeze({ basePath: '/a' });
    const all = [withScopedStyles(config), withScopedStyles(Promise.resolve(config)), withScopedStyles((phase) => ({ basePath: phase }))('/a'), withScopedStyles(async () => config)()];
    return Promise.all(all.map(async (one) => [one instanceof Promise, (await one).basePath, 'turbopack' in (await one)]));`);
  expect(result).toEqual([false, true, false, true].map((waits) => [waits, '/a', true]));
});

test.each([
  ['{ experimental: { parallelServerCompiles: true } }', true],
  ['{ experimental: { parallelServerBuildTraces: true } }', true],
  ['{ experimental: { parallelServerCompiles: true, webpackBuildWorker: false } }', false],
  ['{ experimental: { parallelServerCompiles: true }, webpack: (config) => config }', null],
  ['{}', null],
])('%s has webpackBuildWorker %s', (config, expected) => {
  const code = `return withScopedStyles(${config}).experimental?.webpackBuildWorker ?? null`;
  expect(run(code).result).toBe(expected);
});

test('applied twice, it changes nothing more', () => {
  expect(run('const once = withScopedStyles(); return withScopedStyles(once) === once').result).toBe(true);
});

test('loading the config loads no parser and no compiler', () => {
  const { result } = run(
    "withScopedStyles({}, { scope: true, shortNames: true, resources: '*.less' }); return Object.keys(require.cache)",
    { env: { NODE_ENV: 'production' } },
  );
  expect(result.join()).toContain('valibot');
  expect(result.join()).not.toMatch(PARSERS);
});

describe('the look before a build', () => {
  const BUILD = { TURBOPACK: 'auto', NODE_ENV: 'production' };
  const importing = (sheet) => `import s from '${sheet}';`;
  const files = {
    'src/[id]/plain.jsx': `${importing('../a.module.scss')} import '../g.css';`,
    'src/a.module.scss': "@use 'vars'; .a { top: vars.$top }",
    'src/_vars.scss': '$top: 0;',
    'src/g.css': '',
    'src/partial.jsx': importing('./b.module.scss'),
    'src/b.module.scss': "@use 'shared';",
    'src/_shared.scss': ':export { a: 1 }',
    'src/composed.jsx': importing('./c.module.css'),
    'src/c.module.css': ".a { composes: a from './d.module.css' }",
    'src/d.module.css': '@value x: 1; .a { order: x }',
    'src/package.jsx': importing('kit/e.module.css'),
    'node_modules/kit/e.module.css': ':export { a: 1 }',
    'src/strings.jsx': "import './a.module.scss';",
    'src/less.jsx': "import './f.less';",
    'src/f.less': '',
    'src/missing.jsx': importing('./gone.module.css'),
  };
  const scripts = Object.keys(files).filter((file) => file.endsWith('.jsx'));
  const look = (env, before = '') =>
    run(
      `${before}
      const [[{ condition }]] = Object.values(withScopedStyles({ turbopack: { root: process.cwd() } }).turbopack.rules);
      const isSpared = (file) => condition.all.some((part) => part.not?.path?.test(file));
      return { spared: ${JSON.stringify(scripts)}.filter(isSpared), loaded: Object.keys(require.cache).join() };`,
      { env, files },
    ).result;

  test('spares only the scripts whose sheets need nothing, and loads no parser', () => {
    const { spared, loaded } = look(BUILD);
    expect(spared).toEqual(['src/[id]/plain.jsx']);
    expect(loaded).not.toMatch(PARSERS);
  });

  test('is not taken in dev, nor by a server', () => {
    expect(look({ TURBOPACK: 'auto' }).spared).toEqual([]);
    expect(look(BUILD, "require.cache['/next/dist/server/lib/router-server.js'] = {};").spared).toEqual([]);
  });
});

test.each([
  [
    '{ names: () => "a" }',
    {},
    'the inline option "names" is not plain data, so it cannot reach Turbopack\'s loaders. Move it to scoped-styles.config.js.',
  ],
  [
    '{ cssLoader: { url: false } }',
    {},
    'Turbopack has no css-loader, so it cannot apply "cssLoader.url". Remove it, or run Next with --webpack.',
  ],
  ['{ scoped: true }', {}, 'the option "scoped" is unknown. Did you mean "scope"?'],
  [
    '{}',
    { version: '16.1.0' },
    'under Turbopack the preset needs Next 16.2 or later, and this is 16.1.0. Upgrade Next, or run Next with --webpack.',
  ],
  ['{}', { version: '13.5.0' }, 'the preset needs Next 14.2 or later, and this is 13.5.0. Upgrade Next.'],
])('refuses %s with %j', (options, host, message) => {
  expect(run(`withScopedStyles({}, ${options})`, host).result).toBe(`[scoped-styles] ${message}`);
});

test("warns that Turbopack ignores the user's webpack function", () => {
  expect(run('return !withScopedStyles({ webpack: (config) => config })').stderr).toContain(
    'which Turbopack ignores',
  );
  expect(run('return !withScopedStyles({ webpack: (config) => config })', { env: {} }).stderr).toBe('');
});

test('a Next newer than the tested one gets one line, also where it loads the config again', () => {
  const again =
    "require('child_process').execFileSync(process.execPath, ['-e', \"require('scoped-style-presets/next').withScopedStyles()\"], { stdio: 'inherit' })";
  expect(
    run(`withScopedStyles(); withScopedStyles(); ${again}; return 0`, { version: '17.0.0' }).stderr,
  ).toBe(
    '[scoped-styles] this is Next 17.0.0, and the preset is tested up to 16.5. Check your pages, or upgrade the preset.\n',
  );
  expect(run('return !withScopedStyles()', { version: '16.5.99' }).stderr).toBe('');
});

test('the loaders stop a Turbopack that the config was not told of', () => {
  const code = `const [{ loader, options }] = withScopedStyles().turbopack.rules['virtual.mjs'][0].loaders;
    return new Promise((done) => require(loader).default.call({ getOptions: () => options, async: () => () => {}, emitError: (error) => done(error.message) }))`;
  expect(run(code, { env: {} }).result).toContain('Next started Turbopack without saying so');
});

test.each([
  ['an injector', ['new-injector', 'css-loader', 'sass-loader'], 'new-injector'],
  ['a Sass loader', ['next-style-loader', 'css-loader', 'new-sass'], 'new-sass'],
])('%s of Next that has another name stops the build', (_title, names, unknown) => {
  const use = names.map((name) => `/node_modules/next/dist/build/${name}/index.js`);
  const code = `withScopedStyles().webpack({ module: { rules: [{ test: /\\.s?css$/, use: ${JSON.stringify(use)} }] } }, { dir: process.cwd() })`;
  expect(run(code, { env: {} }).result).toContain(`${unknown}/index.js, which the preset does not know`);
});

test('a server counts as Turbopack only if it compiles', () => {
  const code =
    "require.cache['/next/dist/server/lib/router-server.js'] = {}; return !withScopedStyles({}, { names: () => 'a' })";
  expect(run(code).result).toBe(false);
  expect(run(code, { version: '15.5.0', env: { TURBOPACK: '1', NODE_ENV: 'development' } }).result).toContain(
    'needs Next 16.2',
  );
});

describe("Next's root", () => {
  /** The folder above which no PostCSS config counts, from the folder that holds the app's. */
  function rootWith(files) {
    const code = `const { realpathSync } = require('node:fs'); const outer = realpathSync('.'); process.chdir('repo/app');
      const { host } = withScopedStyles().turbopack.rules['*'][0].loaders[0].options;
      return require('node:path').relative(outer, JSON.parse(host).postcss.within);`;
    return run(code, {
      files: { 'repo/app/next.config.js': '', 'repo/app/package-lock.json': '', ...files },
    }).result.replaceAll('\\', '/');
  }

  test.each([
    ['a lockfile above', { 'yarn.lock': '' }, ''],
    ['a lockfile above the repository', { 'yarn.lock': '', 'repo/.git/HEAD': '' }, 'repo/app'],
    [
      'a lockfile above a worktree',
      { 'yarn.lock': '', 'repo/.git': 'gitdir: ../main', 'main/commondir': '' },
      'repo/app',
    ],
    [
      'a lockfile above a submodule',
      { 'yarn.lock': '', 'repo/.git': 'gitdir: ../main', 'main/HEAD': '' },
      '',
    ],
    ['a lockfile above a workspace', { 'yarn.lock': '', 'repo/pnpm-workspace.yaml': '' }, 'repo'],
  ])('with %s', (_title, files, expected) => {
    expect(rootWith(files)).toBe(expected);
  });
});
