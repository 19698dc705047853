import path from 'node:path';
import { Linter } from 'eslint';
import { CLI, createLinkedProject, runNode } from '../../test/node.cjs';
import { createProject, write } from '../../test/project.cjs';
import plugin from '.';

const FILES = {
  'scoped-styles.config.json': '{ "scope": { "globals": [] } }',
  'a/a.less': '.title { top: 0 } .open { top: 0 } .wide { top: 0 }',
  'a/list.module.css': '.item { top: 0 }',
  'a/a.jsx': `import './a.less';\nimport s from './list.module.css';\n<Link className="titel md:flex wide" id={s.itme} activeClassName="open" />;`,
  'b/b.jsx': `import '../global.css';\n<p className="title" />;`,
  'global.css': '.wide { top: 0 }',
};

const lint = (root, file, text = FILES[file]) =>
  new Linter({ cwd: root }).verify(text, [plugin.configs.recommended], path.join(root, file));
const suggested = (text, { suggestions }) =>
  suggestions.map(({ fix }) => text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]));

test("ESLint's command reports what check does, from a config that only names the plugin", () => {
  const root = createLinkedProject({
    ...FILES,
    'c.js': "import './c.scss';",
    'c.scss': '@warn "loud";',
    'c.ts': 'const a: number = 1;',
    'eslint.config.mjs':
      "import plugin, { configs } from 'scoped-style-presets/eslint'; export default [configs.recommended, { plugins: { 'scoped-styles': plugin } }];",
    'postcss.config.js': "module.exports = { plugins: [{ postcssPlugin: 'waits', async Once() {} }] };",
  });
  const { status, stdout, stderr } = runNode(root, [
    path.join(require.resolve('eslint/package.json'), '../bin/eslint.js'),
    '--format=json',
  ]);
  const linted = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, message, ruleId }) => ({
      file: path.relative(root, filePath),
      line,
      column,
      message,
      ruleId,
    })),
  );
  const checked = JSON.parse(runNode(root, [CLI, 'check', '--json']).stdout)
    .filter(({ severity }) => severity === 'error')
    .map(({ file, line, column, message, kind }) => ({
      file,
      line,
      column,
      message,
      ruleId: `scoped-styles/no-${kind === 'unreachable' ? kind : 'unknown'}-class`,
    }));
  expect(checked).toHaveLength(5);
  expect(linted).toEqual(checked);
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
});

test.each(['\n', '\r\n'])('each suggestion ends its own problem, with %j for line ends', (end) => {
  const root = createProject(FILES);
  const titles = ['a/a.jsx', 'b/b.jsx'].flatMap((file) => {
    const text = FILES[file].replaceAll('\n', end);
    const problems = lint(root, file, text);
    for (const problem of problems) {
      for (const mended of suggested(text, problem)) {
        const left = lint(root, file, mended).map(({ message }) => message);
        // With its typo mended, "title" is in use.
        expect(left).toEqual(problems.filter((each) => each !== problem).map(({ message }) => message));
        expect(mended.replaceAll(end, '')).not.toContain('\n');
      }
    }
    return problems.flatMap(({ suggestions }) => suggestions.map(({ desc }) => desc));
  });
  expect(titles).toEqual([
    'Change to "title"',
    'Mark as global: "titel:g"',
    'Give it both names: "wide wide:g"',
    'Change to "item"',
    'Write scoped("open")',
    'Import ../a/a.less',
    'Mark as global: "title:g"',
  ]);
});

test('a linter that stays running sees changed sheets, a changed config, and imports that are not saved', () => {
  const root = createProject({ ...FILES, 'b/new.module.css': '.fresh {}' });
  expect(lint(root, 'b/b.jsx')).toHaveLength(1);
  write(root, { 'a/a.less': '.other { top: 0 }' });
  expect(lint(root, 'b/b.jsx')).toEqual([]);
  const text = 'import "./new.module.css"; <p className="frehs" />';
  expect(lint(root, 'b/new.jsx', text)).toMatchObject([{ column: 42, endColumn: 47 }]);
  write(root, { 'b/new.module.css': '.frehs {}' });
  expect(lint(root, 'b/new.jsx', `${text};`)).toEqual([]);
  write(root, { 'scoped-styles.config.json': '{ "scope": 3 }' });
  expect(lint(root, 'b/b.jsx')).toMatchObject([
    { line: 1, message: expect.stringMatching(/^classes cannot be checked. scoped-styles.config.json:1/) },
  ]);
  write(root, FILES);
  expect(lint(root, 'b/b.jsx')).toHaveLength(1);
});

test('a sheet that does not compile is reported once, at its import', () => {
  const root = createProject({ ...FILES, 'a/list.module.css': '\n.item {' });
  expect(lint(root, 'a/a.jsx').filter(({ line }) => line < 3)).toMatchObject([
    { line: 2, column: 15, message: expect.stringContaining('a/list.module.css:2:1') },
  ]);
});
