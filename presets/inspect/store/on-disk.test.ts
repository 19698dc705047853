// The oracle is `--verbose`, which reads every file on one thread and keeps nothing.
import fs from 'node:fs';
import path from 'node:path';
import { CLI, createLinkedProject, runNode } from '../../../test/node.cjs';
import { write } from '../../../test/project.cjs';

const FILES = Object.fromEntries(
  Array.from({ length: 450 }, (_item, n) => [
    [`c${n}/a.css`, `.box${n} { top: 0 }\n.dead { top: 0 }`],
    [
      `c${n}/A.jsx`,
      `import './a.css'; import s from '../shared.module.less';
      <W className={\`box${n} \${s.title} ${n % 100 ? '' : `bxo${n}`}\`} boxClassName="box${n % 150 ? '' : n}" />;`,
    ],
  ]).flat(),
);

test('a large project gives the findings of a cold run, after each kind of change', () => {
  const root = createLinkedProject({
    ...FILES,
    'scoped-styles.config.json': '{ "scope": { "globals": [] }, "names": "[local]-[hash:8]" }',
    'shared.module.less': "@import 'part';",
    'part.less': '.title { top: 0 }',
  });
  const folder = path.join(root, 'node_modules/.cache/scoped-styles/index');
  const check = (...flags) => runNode(root, [CLI, 'check', '--json', ...flags]);
  const kindsAfter = (files) => {
    write(root, files);
    const warm = check();
    expect(warm).toEqual(check('--verbose'));
    return [...new Set(JSON.parse(warm.stdout).map(({ kind }) => kind))].sort().join();
  };
  expect(kindsAfter({})).toBe('typo,unreachable,unused');
  expect(fs.readdirSync(folder)).toHaveLength(1);
  expect(kindsAfter({ 'part.less': '.heading { top: 0 }', 'c1/A.jsx': '<p className="box2" />' })).toBe(
    'missing,typo,unreachable,unused',
  );
  fs.rmSync(path.join(root, 'c2/a.css'));
  fs.truncateSync(path.join(folder, fs.readdirSync(folder)[0]), 1000);
  expect(kindsAfter({ 'c3/a.css': '.box3 {' })).toContain('invalid');
  expect(kindsAfter({ 'scoped-styles.config.json': '{}' })).not.toMatch(/unreachable|typo/);
}, 120_000);
