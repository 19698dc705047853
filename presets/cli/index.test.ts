import { CLI, createLinkedProject, runNode } from '../../test/node.cjs';

const run = (files, args, env) => runNode(createLinkedProject(files), [CLI, ...args], env);

test('--help, --version and a wrong command line', () => {
  expect(run({}, ['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('explain <file>') });
  expect(run({}, ['--version']).stdout).toBe(`${require('../../package.json').version}\n`);
  for (const args of [[], ['tpyes'], ['check', '--watch'], ['explain'], ['types', '--fast']]) {
    expect(run({}, args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('See scoped-styles --help'),
    });
  }
});

describe('check', () => {
  const files = {
    'src/card.module.less':
      '.card { top: 0 }\n.base { top: 0 }\n.title { composes: base; }\n.size-1 { top: 0 }\n.flux { &-unused { top: 0 } top: 0 }\n.note { top: 0 }',
    'src/grid.module.css': '.row {}',
    'src/list.css': '.item {}\n.other {}',
    'src/free.css': '.any {}',
    'src/global.css': '.cart {}',
    'src/Card.jsx': [
      "import './card.module.less'; import './grid.module.css:layout'; import './global.css';",
      "import list from './list.css'; import free from './free.css';",
      'export default ({ n }) => <p className={`card wider titel cart flex flux md:card size-${n} note rwo:layout`}>',
      '  {list.item} {list.itme} {free[n]} {[].map((list) => list.length)}',
      '<b className="title row:layout" /></p>;',
    ].join('\n'),
  };

  test('reports typos, missing lookups and unused classes, and nothing else', () => {
    expect(run(files, ['check'])).toEqual({
      status: 1,
      stderr: '',
      stdout: [
        'src/Card.jsx:3:53: error: no sheet here defines "titel". Did you mean "title"? If it is a global class, write "titel:g".',
        'src/Card.jsx:3:97: error: no sheet here defines "rwo:layout". Did you mean "row:layout"?',
        'src/Card.jsx:4:21: error: src/list.css has no "itme". Did you mean "item"?',
        'src/card.module.less:5:9: warning: no script uses the class "flux-unused". The unused rules of this sheet take 45 bytes.',
        'src/list.css:2:2: warning: no script uses the class "other". The unused rules of this sheet take 21 bytes.',
        '3 errors, 2 warnings.\n',
      ].join('\n'),
    });
  });

  test('--json prints the same, and warnings alone pass', () => {
    const { status, stdout } = run({ 'a.js': "import './a.module.css';", 'a.module.css': '.a {}' }, [
      'check',
      '--json',
    ]);
    expect([status, JSON.parse(stdout)]).toEqual([
      0,
      [
        {
          file: 'a.module.css',
          line: 1,
          column: 2,
          severity: 'warning',
          kind: 'unused',
          message: 'no script uses the class "a". The unused rules of this sheet take 21 bytes.',
        },
      ],
    ]);
  });
});

describe('explain', () => {
  const files = {
    'scoped-styles.config.json': JSON.stringify({
      names: 'n-[local]',
      tokens: { gap: 1 },
      resources: 'r.less',
      redirects: [{ from: 'basic', to: 'de' }],
    }),
    'a.js': "import s from './a.less';",
    'b.js': "import './a.less';",
    'a.less': "@import 'basic'; .x { top: @gap }",
    'r.less': '',
    'de.less': '',
  };

  test('says what a sheet is, what reached it, and its names', () => {
    const { stdout } = run(files, ['explain', 'a.less']);
    for (const line of [
      'a.js: a.less is a module because the import is bound',
      'b.js: a.less is global because the import is bare',
      'role: module\n  compiled by: the preset, because an option changes how its language compiles',
      'named by: the preset, because "names", "shortNames" or "modules" is set',
      'role: global',
      'a.less gets r.less',
      'a.less: "basic" loads de.less',
      'x -> n-x',
      'x (a.less:1:19): 0 mapped uses, 0 unmapped uses',
    ]) {
      expect(stdout).toContain(`  ${line}\n`);
    }
  });

  test('DEBUG traces the same', () => {
    expect(run(files, ['check'], { DEBUG: 'scoped-styles:*' }).stderr).toMatch(
      /scoped-styles:import a\.js: a\.less is a module[^]*scoped-styles:redirect/,
    );
  });
});

test("an error in a package's sheet names the user's sheet that loads it", () => {
  const root = createLinkedProject({
    'node_modules/kit/theme.less': '.k { top: `1` }',
    'src/a.module.less': '@import "kit/theme";',
    'src/a.js': "import './a.module.less';",
  });
  for (const command of ['check', 'types']) {
    const { stdout, stderr } = runNode(root, [CLI, command]);
    expect(stdout + stderr).toMatch(/kit\/theme\.less:1:\d+: error: .* loaded by src\/a\.module\.less\./);
  }
});

describe('each cause is reported once', () => {
  const files = Object.fromEntries(
    [1, 2, 3].flatMap((n) => [
      [`a${n}.module.scss`, "@import 'part'; .a { top: $top }"],
      [`a${n}.js`, `import s from './a${n}.module.scss'; s.a;`],
    ]),
  );

  test('with no deprecations, unless they are asked for', () => {
    const root = createLinkedProject({ ...files, '_part.scss': '$top: 0;' });
    expect(runNode(root, [CLI, 'check'])).toEqual({
      status: 0,
      stdout: '0 errors, 0 warnings.\n',
      stderr: '',
    });
    for (const command of ['types', 'adopt']) expect(runNode(root, [CLI, command]).stderr).toBe('');
    expect(runNode(root, [CLI, 'check', '--verbose']).stderr).toContain('@import rules are deprecated');
  });

  test.each([
    [
      { 'node_modules/sass/index.js': "exports.info = 'dart-sass\\t1.65.1';" },
      'this needs Sass 1.75 or later',
    ],
    [{ '_part.scss': "@import 'kit/a';", 'node_modules/kit/a.scss': '$top: $gone;' }, 'Undefined variable'],
  ])('%j', (more, reason) => {
    const root = createLinkedProject({ ...files, ...more });
    for (const command of ['check', 'types']) {
      const { stdout, stderr } = runNode(root, [CLI, command]);
      expect((stdout + stderr).match(/error: .*/g)).toEqual([expect.stringContaining(reason)]);
    }
  });
});
