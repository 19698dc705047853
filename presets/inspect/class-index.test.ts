import path from 'node:path';
import { createProject, write } from '../../test/project.cjs';
import { nodeHost, openProject } from '../core/setup/open-project';
import { readIndex } from './class-index';

const open = (root, options?) => openProject(options, nodeHost({ root, sourceMaps: true, postcss: 'app' }));
const show =
  (root) =>
  ({ file, line, column }) =>
    `${path.relative(root, file).replaceAll(path.sep, '/')}:${line}:${column}`;

const NESTED = `.outer {
  .inner, .other > .deep { top: 0 }
  &-title { .icon { top: 0 } }
  @media print {
    .late & { top: 0 }
  }
}
.inner { left: 0 }`;
const INDENTED = `.outer
  .inner, .other > .deep
    top: 0
  &-title
    .icon
      top: 0
  @media print
    .late &
      top: 0
.inner
  left: 0`;
const IN_BRACES = {
  outer: '1:2',
  inner: '2:4 8:2',
  other: '2:12',
  deep: '2:21',
  'outer-title': '3:3',
  icon: '3:14',
  late: '5:6',
};
const BY_INDENT = { ...IN_BRACES, inner: '2:4 10:2', 'outer-title': '4:3', icon: '5:6', late: '8:6' };
const POSTCSS = {
  'postcss.config.js': `module.exports = { plugins: [require(${JSON.stringify(require.resolve('postcss-nested'))})] }`,
};

describe.each(['a.module', 'a', 'global'])(
  'each class of %s.* has the places where it is written',
  (stem) => {
    test.each([
      ['less', NESTED, IN_BRACES, {}],
      ['less', NESTED, IN_BRACES, POSTCSS],
      ['scss', NESTED, IN_BRACES, {}],
      ['css', NESTED, IN_BRACES, POSTCSS],
      ['sass', INDENTED, BY_INDENT, {}],
      ['styl', INDENTED, BY_INDENT, {}],
    ])('in %s', async (extension, text, expected, more) => {
      const root = createProject({
        [`${stem}.${extension}`]: text,
        'a.js': `import './${stem}.${extension}';`,
        ...more,
      });
      const { classes } = await readIndex(open(root, { scope: true, tokens: { gap: 1 } }));
      const places = ({ definitions: [only] }) =>
        only
          .places()
          .map(({ line, column }) => `${line}:${column}`)
          .join(' ');
      expect(Object.fromEntries(Array.from(classes, ([name, entry]) => [name, places(entry)]))).toEqual(
        expected,
      );
    });
  },
);

test("a partial's class is in the partial, and one that a loop builds is in its selector", async () => {
  const root = createProject({
    'a.js': "import './a.module.less';",
    'a.module.less':
      '@import "part";\n.box { .framed(); }\neach(range(2), {\n  .size-@{value} { top: 0 }\n});',
    'part.less': '.framed() {\n  .frame { top: 0 }\n}',
  });
  const { classes } = await readIndex(open(root));
  const placesOf = (name) => classes.get(name).definitions[0].places().map(show(root));
  expect(['frame', 'size-2'].map(placesOf)).toEqual([['part.less:2:4'], ['a.module.less:4:4']]);
});

test('a class has its uses, mapped or not, each at its word', async () => {
  const root = createProject({
    'a/a.css': '.note {}',
    'a/A.jsx': "import './a.css';\n<p className={`notes note`} />;\nnode.classList.add('note');",
    'b/B.jsx': '<p className="x\n  note" />',
    'index.html': '<p class="note">',
  });
  const { classes } = await readIndex(open(root, { scope: true }));
  expect(
    classes
      .get('note')
      .references.map(({ use, target }) => [show(root)(use.place), use.way, Boolean(target)]),
  ).toEqual([
    ['a/A.jsx:2:22', 'class string', true],
    ['a/A.jsx:3:21', 'dom', false],
    ['b/B.jsx:2:3', 'class string', false],
    ['index.html:1:11', 'page', false],
  ]);
});

test('after an edit, only the files that it concerns are read again', async () => {
  const root = createProject({
    'a/a.less': '.a { top: 0 }',
    'a/A.jsx': 'import \'./a.less\'; <p className="a" />',
    'b/b.less': '.b { top: 0 }',
    'b/B.jsx': 'import \'./b.less\'; <p className="b" />',
  });
  const project = open(root, { scope: true });
  const entriesOf = ({ entries: { scripts, sheets } }) => [
    ...Array.from(scripts.values(), ({ uses }) => uses),
    ...sheets.values(),
  ];
  const before = entriesOf(await readIndex(project));
  write(root, {
    'a/a.less': '.added { top: 0 }',
    'b/B.jsx': 'import \'./b.less\'; <p className="b added" />',
  });
  const index = await readIndex(project);
  expect(entriesOf(index).map((entry, at) => entry === before[at])).toEqual([true, false, false, true]);
  expect([...index.classes.keys()]).toEqual(['added', 'b']);
  expect(index.classes.get('added').references).toHaveLength(1);
});
