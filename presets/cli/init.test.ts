// The command itself, with a real Git and a stand-in for the package manager.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { manifestFor } from '../../test/init.cjs';
import { CLI, runNode } from '../../test/node.cjs';
import { createProject, write } from '../../test/project.cjs';
import { snippetsOf } from '../../test/snippets.cjs';

const FILES = {
  'package.json': manifestFor('next', ['next-with-less', 'jest']),
  'package-lock.json': '{}',
  'next.config.js': "\ufeffconst withLess = require('next-with-less');\r\nmodule.exports = withLess({});\r\n",
  'jest.config.json': '{}',
  'tsconfig.json': '{}',
};

const git = (root, ...args) =>
  execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], {
    cwd: root,
    encoding: 'utf8',
    stdio: 'pipe',
  });

function createRepository(files = FILES) {
  const root = createProject(files);
  for (const args of [['init'], ['add', '.'], ['commit', '--message=App']]) git(root, ...args);
  return root;
}

const stateOf = (root) =>
  Object.fromEntries(
    fs
      .readdirSync(root, { withFileTypes: true })
      .flatMap((entry) =>
        entry.isFile() ? [[entry.name, fs.readFileSync(path.join(root, entry.name), 'utf8')]] : [],
      ),
  );
const init = (root, flags = ['--no-install'], env = {}) => runNode(root, [CLI, 'init', ...flags], env);

test('it says what changed and what to try, and a second run changes nothing', () => {
  const root = createRepository();
  expect(init(root)).toEqual({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(
      /^Found Next 16\.x, with npm\.\n\nChanged\n[^]*next\.config\.js: added the preset; removed next-with-less\n[^]*To try next\n {2}- Run "npm install"\./,
    ),
  });
  const state = stateOf(root);
  expect(init(root, [])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('There is nothing to change.'),
  });
  expect(stateOf(root)).toEqual(state);
});

test('--dry-run writes nothing, and Git makes the same files from its diff', () => {
  const [root, other] = [createProject(FILES), createRepository()];
  const { status, stdout } = init(root, ['--dry-run']);
  expect([status, stateOf(root)]).toEqual([0, FILES]);
  execFileSync('git', ['apply'], { cwd: root, input: stdout, stdio: 'pipe' });
  init(other);
  expect(stateOf(root)).toEqual(stateOf(other));
});

test('a step to do by hand gives status 1, and the rest is done', () => {
  const root = createRepository({ 'package.json': manifestFor('vite', ['typed-css-modules']) });
  expect(init(root)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/To do by hand\n {2}- Replace typed-css-modules/),
  });
  expect(stateOf(root)).toHaveProperty(['vite.config.mjs']);
});

test.each([
  ['Changed', "lessLoaderOptions: { additionalData: '@a: 1;' }"],
  ['To do by hand', 'modifyLessRule: (rule) => rule'],
])('it prints what the manual shows under "%s"', (title, options) => {
  const root = createRepository({
    'package.json': manifestFor('cra', ['craco-less', 'scoped-style-presets']),
    'craco.config.js': `module.exports = {\n  plugins: [{\n    plugin: require('craco-less'),\n    options: { ${options} },\n  }],\n};`,
  });
  const shown = snippetsOf(path.join(__dirname, '../../docs/init.md')).find((text) => text.startsWith(title));
  expect(init(root).stdout).toContain(shown);
});

test('the app gets the package from where the running copy came', () => {
  const root = createRepository();
  expect(init(root).stdout).toContain('links to a clone');
  const { dependencies } = JSON.parse(stateOf(root)['package.json']);
  expect(path.resolve(root, dependencies['scoped-style-presets'].replace('file:', ''))).toBe(
    path.resolve(__dirname, '../..'),
  );
});

test.each([[['--verify', '--dry-run']], [['--route', '/a']], [['src']]])(
  '%j is a wrong command line',
  (flags) => {
    expect(init(createProject(FILES), flags).status).toBe(2);
  },
);

describe('Git', () => {
  const edit = (file, change) => (root) => write(root, { [file]: change(FILES[file]) });

  test.each([
    [
      'there is no repository',
      (root) => fs.rmSync(path.join(root, '.git'), { recursive: true }),
      'no git repository',
    ],
    ['a config has edits', edit('next.config.js', (text) => `${text}// Mine.`), 'next.config.js'],
    [
      'the manifest has edits',
      edit('package.json', (text) => text.replace('"jest"', '"a": "1", "jest"')),
      'package.json',
    ],
    [
      'a config is not tracked',
      (root) => git(root, 'rm', '--cached', 'jest.config.json'),
      'jest.config.json',
    ],
  ])('it stops when %s, unless it is forced', (_, prepare, reason) => {
    const root = createRepository();
    prepare(root);
    const state = stateOf(root);
    expect(init(root)).toMatchObject({ status: 1, stderr: expect.stringMatching(`${reason}.*--force`) });
    expect(stateOf(root)).toEqual(state);
    expect(init(root, ['--no-install', '--force']).status).toBe(0);
    expect(stateOf(root)['next.config.js']).toContain('withScopedStyles');
  });

  test.each([
    ['a file that it leaves alone has edits', edit('tsconfig.json', () => '{ }')],
    [
      'the package was just installed',
      edit('package.json', (text) =>
        text.replace('{', '{ "devDependencies": { "scoped-style-presets": "1" },'),
      ),
    ],
  ])('it goes on when %s', (_, prepare) => {
    const root = createRepository();
    prepare(root);
    expect(init(root)).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('the install', () => {
  /** The environment in which a package manager is this script. */
  function withManager(script, name = 'npm') {
    const folder = createProject({ [name]: `#!/bin/sh\n${script}` });
    fs.chmodSync(path.join(folder, name), 0o755);
    return { PATH: folder + path.delimiter + process.env.PATH };
  }
  const { 'package-lock.json': _lock, ...unlocked } = FILES;

  test.each([
    ['pnpm', { 'pnpm-lock.yaml': '' }, 'install --no-frozen-lockfile\n'],
    ['yarn', { 'yarn.lock': '' }, 'install\n'],
    ['bun', { 'package.json': manifestFor('vite', [], { packageManager: 'bun@1.3.0' }) }, 'install\n'],
  ])('is that of %s', (name, files, args) => {
    const root = createRepository({ ...unlocked, ...files });
    expect(init(root, [], withManager('echo "$@" > args', name)).status).toBe(0);
    expect(stateOf(root).args).toBe(args);
  });

  test('leaves every file as it was when it fails', () => {
    const root = createRepository();
    const env = withManager('echo half > package-lock.json; echo new > yarn.lock; echo "no network"; exit 1');
    expect(init(root, [], env)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/"npm install" failed[^]*no network[^]*Every file is as it was/),
    });
    expect(stateOf(root)).toEqual(FILES);
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGKILL'])(
    'ends and leaves every file as it was on %s',
    async (signal) => {
      const root = createRepository();
      const env = { ...process.env, ...withManager('echo $$ > package-lock.json; exec sleep 60') };
      const child = spawn(process.execPath, [CLI, 'init'], { cwd: root, env });
      let id;
      while (!(id = Number(stateOf(root)['package-lock.json']))) await delay(20);
      expect(stateOf(root)['next.config.js']).toContain('withScopedStyles');
      child.kill(signal);
      // The process that undoes the edits holds the error stream until it is done.
      child.stderr.resume();
      child.stdout.resume();
      const [status] = await once(child, 'close');
      expect([status, stateOf(root)]).toEqual([signal === 'SIGKILL' ? null : 1, FILES]);
      expect(execFileSync('sh', ['-c', `ps -o stat= -p ${id} || true`], { encoding: 'utf8' })).toMatch(
        /^\s*(Z.*)?\s*$/,
      );
    },
  );

  test('does not start when the pages cannot be recorded', () => {
    const root = createRepository();
    const env = { ...withManager('echo > installed'), CHROMIUM_PATH: path.join(root, 'none') };
    expect(init(root, ['--verify'], env)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('nothing was changed'),
    });
    expect(stateOf(root)).toEqual(FILES);
  });
});
