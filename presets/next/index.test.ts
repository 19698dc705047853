import { createLinkedProject, runNode } from '../../test/node.cjs';

function run(code, { version = '16.5.0', env = { TURBOPACK: 'auto' } } = {}) {
  const root = createLinkedProject({ 'node_modules/next/package.json': JSON.stringify({ version }) });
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

test('applied twice, it changes nothing more', () => {
  expect(run('const once = withScopedStyles(); return withScopedStyles(once) === once').result).toBe(true);
});

test('loading the config loads no parser and no compiler', () => {
  const { result } = run(
    "withScopedStyles({}, { scope: true, shortNames: true, resources: '*.less' }); return Object.keys(require.cache)",
    { env: { NODE_ENV: 'production' } },
  );
  expect(result.join()).toContain('valibot');
  expect(result.join()).not.toMatch(
    /node_modules\/(oxc|postcss|less|sass|stylus|@babel|jiti|magic-string|css-loader|webpack)/,
  );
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
