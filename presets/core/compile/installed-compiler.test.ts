import { compile, compileSync } from '../..';
import { CLI, createLinkedProject, runNode } from '../../../test/node.cjs';
import { createProject } from '../../../test/project.cjs';

/** The real compiler, which gives another version. */
const posing = (name, version) => {
  const told = { less: { version: version.split('.').map(Number) }, stylus: { version } }[name] ?? {
    info: `dart-sass\t${version}`,
  };
  return {
    [`node_modules/${name}/index.js`]: `const real = require(${JSON.stringify(require.resolve(name))});
      module.exports = new Proxy(real, { get: (_real, key) => (${JSON.stringify(told)})[key] ?? real[key] });`,
  };
};

test.each([
  [
    'less',
    'less',
    '3.9.0',
    '3.12.0',
    'Less 3.12 or later, and 3.9 was found. Run: npm install --save-dev less@4',
  ],
  [
    'sass',
    'scss',
    '1.65.1',
    '1.100.0',
    'Sass 1.75 or later, and 1.65 was found. Run: npm install --save-dev sass@1',
  ],
  [
    'stylus',
    'styl',
    '0.54.0',
    '0.54.5',
    'Stylus 0.54.5 or later, and 0.54.0 was found. Run: npm install --save-dev stylus@0.64',
  ],
])('an old %s is refused by its own sheets alone', (name, extension, old, recent, message) => {
  const sheet = `a.${extension}`;
  const files = { [sheet]: '.a { top: 0 }', 'b.css': '.b {}' };
  const root = createProject({ ...files, ...posing(name, old) });
  expect(() => compileSync(sheet, { root })).toThrow(`[scoped-styles] ${sheet}: this needs ${message}`);
  expect(compileSync('b.css', { root }).exports).toHaveProperty('b');
  expect(compileSync(sheet, { root: createProject({ ...files, ...posing(name, recent) }) }).css).toContain(
    'top: 0',
  );
});

test('an old sass-embedded gives way to a recent sass', async () => {
  const root = createProject({
    'a.scss': '.a { top: 1px + 1 }',
    'node_modules/sass-embedded/index.js': "exports.info = 'sass-embedded\\t1.60.0';",
    ...posing('sass', '1.80.0'),
  });
  expect((await compile('a.scss', { root })).css).toContain('top: 2px');
});

test('an old `implementation` is refused too', () => {
  const root = createProject({ 'a.less': '' });
  expect(() => compileSync('a.less', { root, less: { implementation: { version: [2, 7, 3] } } })).toThrow(
    'and 2.7 was found. Give "implementation" a later one',
  );
});

describe('a sheet that is read only for its classes', () => {
  const files = {
    'global.scss': '.a, .cart { top: 0 }',
    'b.module.css': '.card {}',
    'b.jsx': `import './b.module.css'; <p className="card"><b className="cart" /></p>;`,
    ...posing('sass', '1.65.1'),
  };

  test('stops short names, which could otherwise take one of those classes', () => {
    expect(() =>
      compileSync('b.module.css', { root: createProject(files), shortNames: { applyInDev: true } }),
    ).toThrow('global.scss: this needs Sass 1.75');
  });

  test('is a finding of `check`, in place of a false typo', () => {
    const { stdout } = runNode(createLinkedProject(files), [CLI, 'check', '--json']);
    expect(JSON.parse(stdout)).toMatchObject([
      { file: 'global.scss', kind: 'invalid', message: expect.stringContaining('Sass 1.75') },
    ]);
  });
});
