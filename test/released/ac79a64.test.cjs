// What ac79a64 added to the interface.
const fs = require('node:fs');
const path = require('node:path');
const { CLI, createLinkedProject, runNode } = require('../node.cjs');

const GLOBALS = '{\n  "version": 1,\n  "note": "ours",\n  "classes": {\n    "dark": "the theme"\n  }\n}\n';
const APP = {
  'scoped-styles.config.json': '{ "scope": true }',
  'scoped-styles.globals.json': GLOBALS,
  'a/a.css': '.dark { top: 0 } .own { top: 0 } .shared { top: 0 }',
  'a/a.jsx': `import './a.css'; export default <p className="dark own shared" />;`,
  'b/b.jsx': 'export default <p className="shared" />;',
};

function printed(code, files = {}) {
  const { stdout, stderr } = runNode(createLinkedProject({ ...files, 'main.mjs': code }), ['main.mjs']);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

const transformed = (source, options, files) =>
  printed(
    `import { transformScript } from 'scoped-style-presets';
    console.log(JSON.stringify(transformScript(${JSON.stringify(source)}, 'a/a.jsx', ${JSON.stringify(options)}).code));`,
    files,
  );

test('the entry points for Vite, Rsbuild and ESLint, and `scoped`', () => {
  const found = printed(`import { scopedStyles } from 'scoped-style-presets/vite';
    import { pluginScopedStyles } from 'scoped-style-presets/rsbuild';
    import lint from 'scoped-style-presets/eslint';
    import { scoped } from 'scoped-style-presets/runtime';
    console.log(JSON.stringify([Array.isArray(scopedStyles({})), pluginScopedStyles({}).name, Object.keys(lint.rules),
      lint.configs.recommended.rules, scoped('a', { b: 1, c: 0 })]));`);
  expect(found).toEqual([
    true,
    'scoped-styles',
    ['no-unknown-class', 'no-unreachable-class'],
    { 'scoped-styles/no-unknown-class': 'error', 'scoped-styles/no-unreachable-class': 'error' },
    'a b',
  ]);
});

test('`scope.globals`, a map for `prop`, and a `*` in `attributes`', () => {
  const options = {
    scope: { globals: ['shared'] },
    classNames: { attributes: ['*ClassName'], prop: { bodyCx: 'bodyClass' } },
  };
  const code = transformed(`import './a.css'; <p itemClassName="own shared" bodyCx="own" />;`, options, APP);
  expect(code).toContain('itemClassName={"a-0cc175b9c0-own shared"} bodyClass={"a-0cc175b9c0-own"}');
});

test('`warnings.tokens`, and `postcss.config` as a path', () => {
  const files = {
    'a.less': '@import "kit/kit"; :export { n: @n }',
    'node_modules/kit/kit.less': '@n: 1;',
    'own.cjs': "module.exports = { plugins: [(root) => root.walkDecls((each) => { each.value += 'px' })] };",
  };
  const code = `import { compileSync } from 'scoped-style-presets';
    const options = { tokens: { n: 2 }, warnings: { tokens: false }, postcss: { config: 'own.cjs' } };
    console.log(JSON.stringify(compileSync('a.less', options).exports));`;
  expect(printed(code, files)).toEqual({ n: '2px' });
});

test('version 1 of the globals file is read, and `adopt` adds to it', () => {
  expect(transformed(APP['a/a.jsx'], {}, APP)).toContain('"dark a-0cc175b9c0-own a-0cc175b9c0-shared"');
  const root = createLinkedProject(APP);
  const run = (...args) => runNode(root, [CLI, ...args]);
  expect(
    JSON.parse(run('check', '--json').stdout).map(({ kind, severity }) => `${severity} ${kind}`),
  ).toEqual(['error unreachable', 'warning scopable']);
  expect(JSON.parse(run('adopt', '--json').stdout)).toMatchObject({
    scoped: ['dark', 'own'],
    global: [
      {
        name: 'shared',
        reason: expect.any(String),
        places: [{ file: 'b/b.jsx', line: 1 }, { file: 'a/a.css' }],
      },
    ],
    unread: [],
  });
  expect(run('adopt', '--write').status).toBe(0);
  expect(JSON.parse(fs.readFileSync(path.join(root, 'scoped-styles.globals.json'), 'utf8'))).toEqual({
    version: 1,
    note: 'ours',
    classes: { dark: 'the theme', shared: expect.any(String) },
  });
  expect([run('lsp').status, run('adopt', '--watch').status]).toEqual([2, 2]);
});
