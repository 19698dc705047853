const { CLI, createLinkedProject, runNode } = require('../node.cjs');

const FILES = {
  'good/a.jsx': `import './a.module.css'; <p className="card" />;`,
  'good/a.module.css': '.card {}',
  'bad/a.jsx': `import './a.module.css'; import b from './b.css';\n<p className="wide crad" id={b.itme} />;\n<p className="card" />;`,
  'bad/a.module.css': '.card {}',
  'bad/b.css': '.item {}',
  'bad/c.js': "import c from './gone.css';",
};
const root = createLinkedProject(FILES);
const run = (line) => runNode(root, [CLI, ...line.split(' ').filter(Boolean)]);

// In this order, since `types` writes what `types --check` then finds.
test.each([
  ['--help', 0],
  ['-h', 0],
  ['--version', 0],
  ['-v', 0],
  ['check --root good', 0],
  ['check --root bad', 1],
  ['types --check --root good', 1],
  ['types --root good', 0],
  ['types --check --root good', 0],
  ['explain good/a.module.css --root good', 0],
  ['explain gone.css', 1],
  ['', 2],
  ['unknown', 2],
  ['check --unknown', 2],
  ['types --watch --check', 2],
  ['explain', 2],
])('`scoped-styles %s` exits with %i', (line, status) => {
  expect(run(line).status).toBe(status);
});

test('`check --json` prints a list of findings, of these kinds and with these keys', () => {
  const { status, stdout } = run('check --json --root bad');
  const finding = (file, line, column, severity, kind, more) => ({
    ...{ file, line, column, severity, kind, message: expect.any(String) },
    ...more,
  });
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject([
    finding('a.jsx', 2, 20, 'error', 'typo', { suggestion: 'card' }),
    finding('a.jsx', 2, 32, 'error', 'missing', { suggestion: 'item' }),
    finding('b.css', 1, 2, 'warning', 'unused'),
    finding('c.js', 1, 15, 'error', 'invalid'),
  ]);
});
