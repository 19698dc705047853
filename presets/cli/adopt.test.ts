import fs from 'node:fs';
import path from 'node:path';
import { transformScript } from '..';
import { CLI, createLinkedProject, runNode } from '../../test/node.cjs';
import { createProject, write } from '../../test/project.cjs';

const FILE = 'scoped-styles.globals.json';
const FILES = {
  'src/a/a.css': '.mine {}\n.note {}\n.twin {}\n.w-box {}',
  'src/a/A.jsx': 'import \'./a.css\';\n<p className="mine twin" />',
  'src/b/b.css': '.twin {}',
  'src/b/B.jsx': 'import \'./b.css\';\n<p className="note twin" />',
};
const adopt = (root, ...flags) => runNode(root, [CLI, 'adopt', ...flags]);
const read = (root) => fs.readFileSync(path.join(root, FILE), 'utf8');

test('the report gives the share and then the reasons, before scope is on, and writes nothing', () => {
  const root = createLinkedProject({
    ...FILES,
    'public/index.html': '<link href="https://cdn.example/kit.css">',
  });
  expect(adopt(root)).toEqual({
    status: 0,
    stderr: '',
    stdout: `1 of 4 classes (25%) can be scoped. 3 must stay global.

Defined in several folders (1)
  twin  src/a/a.css:3:2, src/b/b.css:1:2

Used outside its folder (1)
  note  src/b/B.jsx:2:15, src/a/a.css:2:2

Used by no class string and found in no library, so it may be dead (1)
  w-box  src/a/a.css:4:2

To shorten the list
  Delete the rules that seem dead. That frees 1 class: w-box.
  Import src/a/a.css in src/b/B.jsx. That frees 1 class: note.

https://cdn.example/kit.css was not read. If it defines a class that your sheets define too, keep that class global.
Run \`scoped-styles adopt --write\` to add 3 classes to scoped-styles.globals.json.
Then set "scope: true" in scoped-styles.config.js.
`,
  });
  expect(fs.existsSync(path.join(root, FILE))).toBe(false);
  const { scoped, global } = JSON.parse(adopt(root, '--json').stdout);
  expect([scoped, global[2]]).toEqual([
    ['mine'],
    { name: 'w-box', reason: expect.any(String), places: [{ file: 'src/a/a.css', line: 4, column: 2 }] },
  ]);
});

test("the preset's own strings name no class, where it is a linked package", () => {
  const root = createLinkedProject({
    'a/a.css': '.root {}',
    'a/A.jsx': "import './a.css'; import 'scoped-style-presets'; <p className='root' />;",
  });
  expect(JSON.parse(adopt(root, '--json').stdout).scoped).toEqual(['root']);
});

test('--write makes a sorted file, and a later run adds to it and keeps what the user wrote', () => {
  const root = createLinkedProject(FILES);
  adopt(root, '--write');
  expect(read(root)).toBe(`{
  "version": 1,
  "classes": {
    "note": "used outside its folder",
    "twin": "defined in 2 folders",
    "w-box": "used by no class string and found in no library, so it may be dead"
  }
}
`);
  write(root, {
    [FILE]:
      '{ "classes": { "twin": "on purpose", "__proto__": "odd", "9": "", "10": "" }, "version": 1, "owner": ["web"] }',
  });
  expect(adopt(root, '--write').stdout).toContain('Added 2 classes');
  expect(read(root).match(/(?<=^ {4}")[^"]+(?=":)/gm)).toEqual([
    '10',
    '9',
    '__proto__',
    'note',
    'twin',
    'w-box',
  ]);
  expect(JSON.parse(read(root))).toMatchObject({ owner: ['web'], classes: { twin: 'on purpose' } });

  const compact = JSON.stringify(JSON.parse(read(root)));
  write(root, { [FILE]: compact });
  expect(adopt(root, '--write').stdout).toContain('is up to date');
  expect(read(root)).toBe(compact);
});

test.each([
  ['src/a/a.css', '.mine {', 'src/a/a.css:1:1: error: Unclosed block'],
  ['src/c.js', "import '@look/a.css';", 'src/c.js:1:8: error: cannot find "@look/a.css"'],
  [FILE, '{ "version": 2, "classes": [] }', `${FILE}:1:3: this file has version 2`],
  [FILE, '{ "version": 1,\n<<<<<<< HEAD', `${FILE}:2:1: this is not valid JSON`],
])('with a mistake in %s, nothing is written', (file, text, message) => {
  const root = createLinkedProject({ ...FILES, [FILE]: '{ "version": 1, "classes": {} }', [file]: text });
  const before = read(root);
  expect(adopt(root, '--write')).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(read(root)).toBe(before);
});

describe('a build', () => {
  const mapped = (root, scope) =>
    transformScript('<p className="mine note twin" />', 'src/a/X.jsx', { root, scope }).code.replace(
      /a-\w{10}-/g,
      '@',
    );

  test('reads the file beside scope.globals, and follows its edits', () => {
    const root = createProject(FILES);
    const scope = { globals: ['note'] };
    expect(mapped(root, scope)).toContain('"@mine note @twin"');
    write(root, { [FILE]: '{ "version": 1, "classes": { "twin": "" } }' });
    expect(mapped(root, scope)).toContain('"@mine note twin"');
    fs.rmSync(path.join(root, FILE));
    expect(mapped(root, scope)).toContain('"@mine note @twin"');
  });

  test.each([
    ['', ':1:1: this is not valid JSON'],
    ['{ "version": 1,\n  "classes": { "a": x } }', ':2:21: this is not valid JSON'],
    ['[]', ':1:1: this must be an object'],
    ['{ "classes": {} }', ':1:1: "version" must be the number 1'],
    ['{\n"version": 2 }', ':2:1: this file has version 2, and this release reads version 1. Upgrade'],
    ['{ "version": 1,\n"classes": ["a"] }', ':2:1: "classes" must be an object'],
    ['{ "version": 1, "classes": {\n".a": "" } }', ':2:1: ".a" is not one class'],
    ['{ "version": 1, "classes": {\n"a": false } }', ':2:1: the reason for "a" must be a string'],
  ])('stops at %j', (text, message) => {
    expect(() => mapped(createProject({ ...FILES, [FILE]: text }), true)).toThrow(FILE + message);
  });

  test('refuses an entry of scope.globals that is no class', () => {
    expect(() => mapped(createProject(FILES), { globals: ['.a'] })).toThrow(
      '"scope.globals.0" must be one class name',
    );
  });
});

test('the change that frees most comes first, and does free them', () => {
  const root = createLinkedProject({
    'a/a.css': '.one {} .two {} .three {} .far {} .both {}',
    'a/A.jsx': 'import \'./a.css\'; <p class="one two three both" className="far" />',
    'b/B.jsx': '<p className="far both" />',
  });
  expect(adopt(root).stdout).toContain(`To shorten the list
  Add "class" to "classNames.attributes". That frees 3 classes: one, three, two.
  Import a/a.css in b/B.jsx. That frees 1 class: far.
`);
  write(root, { 'scoped-styles.config.json': '{ "classNames": { "attributes": ["className", "class"] } }' });
  expect(JSON.parse(adopt(root, '--json').stdout).scoped).toEqual(['one', 'three', 'two']);
});

test("dead classes are told from a library's", () => {
  const root = createLinkedProject({
    'a/a.css': '.ant-btn {} .Toastify__toast {} .is-dragging {} .fade-enter {} .old-banner {} .active {}',
    'a/A.jsx': `import './a.css'; import 'antd'; import 'react-toastify'; import 'drag'; <Fade classNames="fade" />`,
    'node_modules/antd/index.js': "const prefix = 'ant', active = 'active';",
    'node_modules/react-toastify/index.js': '',
    'node_modules/drag/index.js': "node.classList.add('is-dragging')",
  });
  const [libraries, dead] = adopt(root).stdout.split('\n\n').slice(1);
  expect(libraries.match(/(?<=^ {2})\S+|(?<=\()\D.*(?=\)$)/gm)).toEqual([
    ...['Toastify__toast', 'react-toastify', 'ant-btn', 'antd'],
    ...['fade-enter', 'the component that gets classNames="fade"', 'is-dragging', 'drag'],
  ]);
  expect(dead.match(/(?<=^ {2})\S+/gm)).toEqual(['active', 'old-banner']);
});

test('a class string that is worked out at run time is named, and keeps what the sources show it to hold', () => {
  const root = createLinkedProject({
    'a/a.css': '.gold {} .silver {}',
    'a/A.jsx': "import './a.css'; export const TIER = 'Gold'; <p className='gold silver' />",
    'b/B.jsx': '<p className={tier.toLowerCase()} />',
  });
  expect(JSON.parse(adopt(root, '--json').stdout)).toMatchObject({
    scoped: ['silver'],
    unseen: ['b/B.jsx:1:15'],
  });
  expect(adopt(root).stdout).toContain(
    'at b/B.jsx:1:15 are worked out at run time, so their words were not seen.',
  );
});
