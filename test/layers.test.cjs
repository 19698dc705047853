// Lint must refuse each kind of import that the layout forbids.
const path = require('node:path');
const { runNode } = require('./node.cjs');
const { createProject } = require('./project.cjs');

const checkout = path.resolve(__dirname, '..');

const FORBIDDEN = [
  ['imports-point-down', 'core/files/a', "import { b } from '../theme/b';", 'core/theme/b'],
  ['imports-point-down', 'core/theme/c', "import type { B } from '../compile/b';", 'core/compile/b'],
  ['imports-point-down', 'core/names/c', "require('../../cli/b');", 'cli/b'],
  ['imports-point-down', 'turbopack/c', "export type C = typeof import('../next/b');", 'next/b'],
  ['imports-point-down', 'webpack/c', "export * from '../turbopack/b';", 'turbopack/b'],
  ['imports-point-down', 'core/compile/less/c', "import '../sass/b';", 'core/compile/sass/b'],
  ['every-folder-has-a-layer', 'core/loose', "import './base/b';", 'core/base/b'],
  ['runtime-imports-nothing', 'runtime/c', "import './b';", 'runtime/b'],
  ['no-build-loads-editor-tools', 'vite/c', "require('../lsp/b');", 'lsp/b'],
  ['no-build-loads-editor-tools', 'craco/c', "require('../verify/b');", 'verify/b'],
  ['builds-use-the-door', 'umi/c', "import '../core/theme/b';", 'core/theme/b'],
  ['imports-point-down', 'core/setup/c', "import '..';", 'core/index'],
  ['no-cycle', 'core/read/c', "import type { C } from './c2';", 'core/read/c2'],
];

test('lint refuses an import that points up or sideways, and a cycle', () => {
  const file = (name) => `presets/${name}.ts`;
  const root = createProject({
    ...Object.fromEntries(
      FORBIDDEN.flatMap(([, from, code, to]) => [
        [file(from), code],
        [file(to), 'export {};'],
      ]),
    ),
    [file('core/read/c2')]: "import './c';",
    [file('next/allowed')]: "import '../turbopack/b'; import '../core';",
  });
  const { stdout } = runNode(root, [
    path.join(checkout, 'node_modules/.bin/depcruise'),
    ...['presets', '--config', path.join(checkout, '.dependency-cruiser.cjs'), '--output-type', 'json'],
  ]);
  const found = JSON.parse(stdout).summary.violations.map(({ rule, from, to }) =>
    [rule.name, rule.severity, from, to].join(),
  );
  expect(found.sort()).toEqual(
    FORBIDDEN.map(([rule, from, , to]) => [rule, 'error', file(from), file(to)].join()).sort(),
  );
});

test('lint keeps core away from the disk and the environment, except in files/', () => {
  const lines = [
    "import 'node:fs';",
    "import 'fs/promises';",
    "lazy('tinyglobby');",
    "import '../files/probes';",
    'use(process.env.A);',
  ];
  const script = `const lint = new (require('eslint').ESLint)();
    for (const folder of ['names', 'files'])
      lint.lintText(${JSON.stringify(lines.join('\n'))}, { filePath: 'presets/core/' + folder + '/a.ts' })
        .then(([{ messages }]) => console.log(folder, messages.filter(({ ruleId }) => ruleId === 'no-restricted-syntax').length));`;
  expect(runNode(checkout, ['-e', script]).stdout.trim().split('\n').sort()).toEqual([
    'files 0',
    `names ${lines.length}`,
  ]);
});
