import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import ts from 'typescript';
import { compileSync } from '..';
import { CLI, createLinkedProject, runNode } from '../../test/node.cjs';
import { write } from '../../test/project.cjs';

const FILES = {
  'scoped-styles.config.json': '{ "resources": "src/vars.scss" }',
  'tsconfig.json':
    '{ "compilerOptions": { "strict": true, "noEmit": true, "module": "esnext", "moduleResolution": "bundler", "types": [], "paths": { "@/*": ["./src/*"] } } }',
  'src/vars.scss': '$name: injected;',
  'src/parts/_part.scss': '\n.from-part { top: 0 }',
  'src/base.css': '.base {}',
  'src/a.scss':
    "@use '@/parts/part';\n.#{$name} { top: 0 }\n.class { composes: base from './base.css' }\n@keyframes k { to { top: 0 } }",
  'src/grid.module.css': '.row {}',
  'src/main.ts':
    "import s, { k } from './a.scss';\nimport './grid.module.css:columns';\nexport const all: string[] = [s['from-part'], s.class, k];\n// @ts-expect-error\ns.gone;",
};
const types = (root, ...args) => runNode(root, [CLI, 'types', ...args]);
const read = (root, file) => fs.readFileSync(path.join(root, file), 'utf8');

test('the typed keys are the keys at run time, in TypeScript 5, 6 and 7', () => {
  const root = createLinkedProject(FILES);
  expect(types(root)).toMatchObject({ status: 0, stdout: '2 modules, 5 files changed.\n' });
  expect(read(root, 'src/a.scss.d.ts').match(/(?<=readonly ")[^"]+/g)).toEqual(
    Object.keys(compileSync('src/a.scss', { root }).exports),
  );
  for (const name of ['typescript-5', 'typescript', 'typescript-7']) {
    expect(runNode(root, [path.resolve('node_modules', name, 'bin/tsc')])).toMatchObject({
      status: 0,
      stdout: '',
    });
  }
});

test('go-to-definition lands on the class in its partial', () => {
  const root = createLinkedProject(FILES);
  types(root);
  const main = path.join(root, 'src/main.ts');
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({}),
    getScriptFileNames: () => [main],
    getScriptVersion: () => '1',
    getScriptSnapshot: (file) =>
      fs.existsSync(file) ? ts.ScriptSnapshot.fromString(fs.readFileSync(file, 'utf8')) : undefined,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const [{ fileName, textSpan }] = service.getDefinitionAtPosition(
    main,
    FILES['src/main.ts'].indexOf('from-part'),
  );
  expect(service.getSourceMapper().tryGetSourcePosition({ fileName, pos: textSpan.start })).toEqual({
    fileName: path.join(root, 'src/parts/_part.scss'),
    pos: 2,
  });
});

test('it writes only what changed, and --check writes nothing', () => {
  const root = createLinkedProject(FILES);
  expect(types(root, '--check').status).toBe(1);
  expect(fs.existsSync(path.join(root, 'src/a.scss.d.ts'))).toBe(false);
  types(root);
  expect(types(root).stdout).toBe('2 modules, 0 files changed.\n');
  expect(types(root, '--check').status).toBe(0);
});

test('a sheet that does not compile keeps its old declaration', () => {
  const root = createLinkedProject(FILES);
  types(root);
  const before = read(root, 'src/a.scss.d.ts');
  write(root, { 'src/a.scss': '\n.a { top: $gone }' });
  expect(types(root)).toMatchObject({ status: 1, stderr: 'src/a.scss:2:11: error: Undefined variable.\n' });
  expect(read(root, 'src/a.scss.d.ts')).toBe(before);
});

test("it removes its own stale files, and leaves the user's", () => {
  const root = createLinkedProject({
    ...FILES,
    'src/grid.module.css.d.ts': 'mine',
    'src/gone.css.d.ts': 'mine',
  });
  expect(types(root)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('src/grid.module.css.d.ts: error: this file was not generated'),
  });
  write(root, { 'src/main.ts': '' });
  types(root);
  expect(fs.readdirSync(path.join(root, 'src')).filter((name) => name.includes('.d.ts'))).toEqual([
    'gone.css.d.ts',
    'grid.module.css.d.ts',
  ]);
  expect(read(root, 'src/grid.module.css.d.ts')).toBe('mine');
});

test('--watch follows an edit to a partial', async () => {
  const root = createLinkedProject(FILES);
  const child = spawn(process.execPath, [CLI, 'types', '--watch'], { cwd: root });
  try {
    await new Promise((resolve) =>
      child.stdout.on('data', (data) => String(data).includes('Watching') && resolve(0)),
    );
    write(root, { 'src/parts/_part.scss': '.renamed { top: 0 }' });
    for (let tries = 0; tries < 300 && !read(root, 'src/a.scss.d.ts').includes('renamed'); tries++)
      await delay(100);
    expect(read(root, 'src/a.scss.d.ts')).toContain('"renamed"');
  } finally {
    child.kill();
  }
});

describe.each([[[]], [['--out-dir', 'typed']]])('with %j, a slip fails', (flags) => {
  test.each([
    ['module', { module: 'nodenext', allowArbitraryExtensions: true }],
    ['module', { module: 'node16', allowArbitraryExtensions: true }],
    ['commonjs', { module: 'nodenext' }],
    ['module', { module: 'esnext', moduleResolution: 'bundler' }],
    ['commonjs', { module: 'commonjs', moduleResolution: 'node10', esModuleInterop: true }],
  ])('in a package of type %s under %j', (type, options) => {
    const compilerOptions = { noEmit: true, types: [], lib: ['es5'], rootDirs: ['.', 'typed'], ...options };
    const root = createLinkedProject({
      'package.json': JSON.stringify({ type }),
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'src/a.module.css': '.box {}',
      'src/main.ts': "import s from './a.module.css'; s.box; s.bxo;",
    });
    expect(types(root, ...flags)).toMatchObject({ status: 0, stderr: '' });
    expect(types(root, '--check', ...flags).status).toBe(0);
    expect(fs.readdirSync(path.join(root, 'src'))).toHaveLength(flags.length > 0 ? 2 : 4);
    expect(runNode(root, [path.resolve('node_modules/typescript-5/bin/tsc')]).stdout).toMatch(
      /^src\/main\.ts\(1,42\): error TS\d+: Property 'bxo' does not exist.*\n$/,
    );
  });
});

test('declarations of the usual name stay up to date under nodenext, and --out-dir moves them', () => {
  const root = createLinkedProject({ 'package.json': '{ "type": "module" }', 'src/a.module.css': '.a {}' });
  const listed = (folder) => fs.readdirSync(path.join(root, folder)).filter((name) => !name.endsWith('.map'));
  types(root);
  write(root, {
    'tsconfig.json': '{ "compilerOptions": { "module": "nodenext" } }',
    'src/a.module.css': '.b {}',
  });
  expect(types(root).stderr).toContain('Set "allowArbitraryExtensions": true in tsconfig.json');
  for (const name of ['a.module.css.d.ts', 'a.module.d.css.ts'])
    expect(read(root, `src/${name}`)).toContain('"b"');
  expect(types(root, '--out-dir', '.typed').stderr).toContain('Set "rootDirs": [".", ".typed"]');
  expect([listed('src'), listed('.typed/src')]).toEqual([['a.module.css'], ['a.module.d.css.ts']]);
  expect(JSON.parse(read(root, '.typed/src/a.module.d.css.ts.map')).sources).toEqual([
    '../../src/a.module.css',
  ]);
  fs.rmSync(path.join(root, 'src/a.module.css'));
  types(root, '--out-dir', '.typed');
  expect(listed('.typed/src')).toEqual([]);
});

test("`/client` compiles with React's types checked, and SVG keeps its own `cx`", () => {
  const root = createLinkedProject(
    {
      'main.tsx': `/// <reference types="scoped-style-presets/client" />
        export const all = [<p cx={['a', { b: true }]} />, <circle cx={1} />];`,
    },
    ['@types/react'],
  );
  const flags = ['--noEmit', '--strict', '--jsx', 'react-jsx', '--module', 'nodenext', '--types', 'react'];
  expect(
    runNode(root, [path.resolve('node_modules/typescript-5/bin/tsc'), ...flags, 'main.tsx']),
  ).toMatchObject({
    status: 0,
    stdout: '',
  });
});
