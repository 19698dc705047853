import { CLI, createLinkedProject, runNode } from '../../../test/node.cjs';
import { createProject } from '../../../test/project.cjs';
import { transformScript } from '../..';
import { listSources } from '../names/sources';
import { adviseOnSources } from '.';
import { libraryAdvice } from './library';
import { openProject } from '../setup/open-project';

function warningsOf(work) {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  work();
  const lines = warn.mock.calls.map(([line]) => line.replace('[scoped-styles] ', ''));
  warn.mockRestore();
  return lines;
}

const adviceFor = (files, options, host) =>
  warningsOf(() =>
    adviseOnSources(openProject(options, { root: createProject(files), production: true, ...host })),
  );

describe('a file that the preset does not rewrite', () => {
  const SHEETS = { 'a.module.less': '.card { &-wide { top: 0 } } :global(.app) {}', 'b.css': '.b {}' };
  const RELYING = {
    'A.vue': `<script setup>\nimport './a.module.less';\n</script><template><p class="card" /></template>`,
    'B.svelte': `<script>import './a.module.less';</script><p class:card-wide={on} />`,
    'C.astro': `---\nimport styles from './b.css';\n---\n<p class={styles.b} />`,
    'D.mdx': `import './a.module.less';\n\n<p className={clsx('card')} />`,
  };
  const FINE = {
    'E.vue': `<script>import s from './a.module.less'; import './b.css'; import text from './b.css?inline';</script><p :class="s.card" class="b" />`,
    'F.astro': `---\nimport './a.module.less';\n// import s from './b.css';\n---\n<p class="app">card</p><!-- <p class="card" /> -->`,
    'G.mdx': "Write `import s from './b.css'`.\n\n```js\nimport s from './b.css';\n```",
  };

  test('is named by a build, with the way out', () => {
    expect(adviceFor({ ...SHEETS, ...RELYING, ...FINE })).toEqual([
      `A.vue:2:1: the preset does not rewrite .vue files, so the class "card" does not get its name from ./a.module.less. Write import styles from './a.module.less', and use styles['card'].`,
      expect.stringMatching(/^B\.svelte:1:9: .*"card-wide"/),
      'C.astro:2:1: the preset does not rewrite .astro files, so a binding does not make ./b.css a module. Rename it to b.module.css.',
      expect.stringMatching(/^D\.mdx:1:1: .*"card"/),
    ]);
  });

  test('is an error of check', () => {
    const { status, stdout } = runNode(createLinkedProject({ ...SHEETS, ...RELYING, ...FINE }), [
      CLI,
      'check',
      '--json',
    ]);
    const found = JSON.parse(stdout).map(({ file, kind, severity }) => `${file} ${kind} ${severity}`);
    expect({ status, found }).toEqual({
      status: 1,
      found: Object.keys(RELYING).map((file) => `${file} unrewritten error`),
    });
  });
});

describe('layers', () => {
  const FILES = {
    'main.js': "import 'own';",
    'src/ui/a.css': '.a {}',
    'src/theme.less':
      "@import 'kit/variables.less';\n@import (reference) 'kit/kit.less';\n@import 'kit/plain.css';",
    'node_modules/kit/package.json': '{}',
    'node_modules/kit/variables.less': '@n: 1; .mixin() { top: 0 }',
    'node_modules/kit/kit.less': '.kit { top: 0 }',
    'node_modules/kit/plain.css': '.plain { top: 0 }',
    'node_modules/own/index.js': "import './own.css';",
    'node_modules/own/own.css': '',
  };
  const layers = { base: [], vendor: ['node_modules/kit/**', /own\.css$/], ui: 'src/ui' };

  test('get a warning for each pattern that picks nothing', () => {
    expect(adviceFor(FILES, { layers })).toEqual([]);
    expect(
      adviceFor(FILES, {
        layers: { a: ['src/ui', 'src/iu/**'], b: ['node_modules/kti', 'node_modules/kit/es/**', /\.sass$/] },
      }),
    ).toEqual(
      [
        '"src/iu/**" in "layers.a"',
        '"node_modules/kti" in "layers.b"',
        '"node_modules/kit/es/**"',
        '/\\.sass$/',
      ].map((text) => expect.stringContaining(text)),
    );
  });

  test('get one where a compiler takes picked rules into a sheet with no layer', () => {
    const files = {
      ...FILES,
      'src/app.less': "\n@import '~kit/kit.less';",
      'src/ui/b.less': "@import '~kit/kit.less';",
    };
    expect(adviceFor(files, { layers })).toEqual([
      expect.stringMatching(
        /^src\/app\.less:2:10: "layers\.vendor" picks ~kit\/kit\.less, but .* Import it from a script/,
      ),
    ]);
  });

  test('show in explain and in check', () => {
    const root = createLinkedProject({
      ...FILES,
      'scoped-styles.config.json': '{ "layers": { "ui": ["src/ui", "lib"] } }',
    });
    const run = (...args) => runNode(root, [CLI, ...args]).stdout;
    expect(run('explain', 'src/ui/a.css')).toContain('  layer: ui\n');
    expect(run('explain', 'src/theme.less')).toContain('  layer: none');
    expect(run('check')).toContain(
      'scoped-styles.config.json:1:33: warning: "lib" in "layers.ui" picks no sheet.',
    );
  });
});

describe("a library's names", () => {
  const remedyOf = (options, library = {}, files = { 'a.module.css': '' }) => {
    const project = openProject(options, { root: createProject(files), production: true, library });
    return libraryAdvice(project, listSources(project))?.match(/Set "(.*?)"/)[1];
  };

  test.each([
    [{}, 'names'],
    [{ names: '[name]__[local]-[hash:5]' }, 'names'],
    [{ names: '[local]', modules: { hashSalt: 's' } }, 'names'],
    [{ names: 'acme-[local]', scope: true }, 'names'],
    [{ names: '[package]_[local]', shortNames: true }, 'shortNames.prefix'],
    [{ shortNames: { prefix: 'ui-' } }, undefined],
    [{ names: '[package]_[local]', scope: true }, undefined],
    [{ names: 'acme-[local]' }, undefined],
    [{ modules: { hashSalt: 's' } }, undefined],
  ])('with %j need the option %s', (options, remedy) => {
    expect(remedyOf(options)).toBe(remedy);
  });

  test("need none where there are no names, or the user has set the host's", () => {
    expect(remedyOf({}, {}, { 'a.css': '', 'a.js': "import './a.css';" })).toBeUndefined();
    expect(remedyOf({}, {}, { 'a.css': '', 'a.js': "import s from './a.css';" })).toBe('names');
    expect(remedyOf({}, { hasOwnNames: true })).toBeUndefined();
  });
});

test('a dependency\'s script is rewritten with "packages", and else gets a warning if it needs that', () => {
  const relying = `import './a.module.css'; export default <p className="a" />;`;
  const root = createProject({
    'node_modules/kit/a.module.css': '.a {}',
    'node_modules/kit/node_modules/inner/a.module.css': '.b {}',
  });
  const transform = (source, packages, folder = 'kit') =>
    transformScript(source, `node_modules/${folder}/A.jsx`, { root, packages });
  expect(
    warningsOf(() => {
      expect(transform(relying, ['kit']).code).not.toContain('className="a"');
      expect(transform(relying, ['kit'], 'kit/node_modules/inner')).toBeNull();
      expect(transform(`import s from './a.module.css'; export default <p className={s.a} />;`)).toBeNull();
    }),
  ).toEqual([]);
  expect(warningsOf(() => expect(transform(relying)).toBeNull())).toEqual([
    expect.stringContaining('packages: ["kit"]'),
  ]);
  expect(() => transform(relying, ['./kit'])).toThrow('"packages.0" must be the name of a package');
});
