import { Editor } from '../../../test/editor.cjs';
import { createProject } from '../../../test/project.cjs';
import { compile } from '../..';

const HEAD = `import clsx from 'clsx';
import { scoped } from 'scoped-style-presets/runtime';
import './card.module.css';
import './grid.module.css:layout';
import styles from './list.module.css';
`;
const STRINGS = ['card', 'card-title', 'row:layout'];
const KEYS = ['gap', 'item', 'item-last', 'spin'];
const root = createProject({
  'scoped-styles.config.json': JSON.stringify({
    names: '[local]_[hash:4]',
    scope: true,
    classNames: { prop: 'cx', attributes: ['className', '*ClassName'] },
  }),
  'card.module.css': `@value pad: 1px;
.card { top: pad }
.card-title { composes: item from './list.module.css'; left: 0 }
@media print { .card:hover > #id { top: 1px } }`,
  'grid.module.css': '.row { top: 0 } :global(.outside) { top: 0 }',
  'list.module.css': ':export { gap: 4px }\n.item { right: 0 }\n.item-last { top: 0 }\n@keyframes spin {}',
  'scope/index.jsx': "import './a.css'; import './b.css';",
  'scope/a.css': '.one { top: 0 } .both { top: 1px }',
  'scope/b.css': '.both { top: 2px }',
});
const editor = new Editor(root);
afterAll(() => editor.stop());

const labels = async (code, file = 'a.tsx', head = HEAD) =>
  (await editor.askIn('completion', file, head + code))?.map(({ label }) => label).sort() ?? [];
const hover = async (code, file = 'a.tsx', head = HEAD) =>
  (await editor.askIn('hover', file, head + code))?.contents.value;

describe.each(['a.tsx', 'a.jsx'])('completion in %s', (file) => {
  test.each([
    '<p className="|" />',
    '<p className="card c|" />',
    '<p className={`a ${b} |`} />',
    "<p className={on ? 'a' : '|'} />",
    "<p className={clsx('a', on && '|')} />",
    '<p className={clsx({ | })} />',
    "<p cx={['a', { '|': on }]} />",
    '<Card bodyClassName="|" />',
    "const column = { className: scoped('|') };",
    "const name = '|'; <p className={name} />",
    "const notUsedYet = clsx('|');",
    // Half typed.
    'const A = () => <p className="|',
    'const A = () => <p className="card ca|\nconst B = () => <b className="card">it\'s</b>;',
    'function A() {\n  return (\n    <div>\n      <p className="|"\n    </div>\n  );\n}',
    "const A = () => <p id='a' onClick={() => go('b')} className={clsx(\n  'a', // it's\n  on ? '|",
    'const A = () => <p className={`a ${on ? "|',
    "const A = () => <ul className={f(a)}>{list.map((x) => <li cx={{ '|",
    'const A = () => <p className={clsx({ a: b, c|',
    "node.classList.add(scoped('|",
    "const name = 'a |\nconst A = () => <p className={name} />;",
    'const broken = ;\nconst A = () => <p className="|" />;',
  ])('offers the classes in reach at %j', async (code) => expect(await labels(code, file)).toEqual(STRINGS));

  test.each([
    '<p className={styles.|} />',
    "styles['it|']",
    'const { | } = styles;',
    'const A = () => <p className={styles.|',
    'const A = () => <p className={`a ${styles?.it|',
    'if (styles["|',
  ])("offers the module's keys at %j", async (code) => expect(await labels(code, file)).toEqual(KEYS));

  test.each([
    '<p title="|" />',
    '<p className="card">|</p>',
    "<p className={kind === '|' ? 'a' : 'b'} />",
    '<circle cx="|" />',
    "const text = '|';",
    '// className="|"',
    'other.|',
    'function f(styles) { return styles.| }',
    'const A = () => <p className="card" title="|',
    'const A = () => <p className="card">it\'s |',
  ])('offers nothing at %j', async (code) => expect(await labels(code, file)).toEqual([]));
});

test('a script that imports nothing reaches its scope, also before it is saved', async () => {
  expect(await labels('<p className="|', 'scope/new.jsx', '')).toEqual(['both', 'one']);
});

test('the scope stays while the script that imports its sheets is half typed', async () => {
  await editor.type('scope/index.jsx', "import './a.css'; import './b.css'; <p ");
  expect(await labels('<p className="|" />', 'scope/new.jsx', '')).toEqual(['both', 'one']);
});

test.each([
  ['<p className="a ro|w:la b" />', 'row:layout', '<p className="a row:layout b" />'],
  ['<p className="😀 card-|" />', 'card-title', '<p className="😀 card-title" />'],
  ['styles.it|', 'item', 'styles.item'],
  ['styles.it|', 'item-last', "styles['item-last']"],
  ['styles?.|', 'item-last', "styles?.['item-last']"],
  ['<p cx={{ ca| }} />', 'card-title', "<p cx={{ 'card-title' }} />"],
])('at %j, %s replaces the whole word', async (code, label, expected) => {
  const items = await editor.askIn('completion', 'a.tsx', HEAD + code);
  const { textEdit } = items.find((item) => item.label === label);
  expect(editor.edited({ changes: { [editor.uriOf('a.tsx')]: [textEdit] } })).toEqual({
    'a.tsx': HEAD + expected,
  });
});

test("hover has the build's name and the compiled rules, with their conditions and what they compose", async () => {
  const { exports: names } = await compile('card.module.css', { root });
  const card = await hover('<p className="ca|rd" />');
  expect(card).toContain(`\`card\` becomes \`${names.card}\`, and is at \`card.module.css:2:2\`.`);
  expect(card).toContain(
    `.${names.card} {\n  top: 1px;\n}\n@media print {\n  .${names.card}:hover > #${names.id} {\n    top: 1px;`,
  );
  expect(card).not.toContain('left');
  const title = await hover('<p className="card-title|');
  expect(title).toContain(`\`${names['card-title']}\``);
  expect(title).toMatch(/left: 0[^]*right: 0/);
});

test('hover knows labels, lookups, values, built names and each sheet of a scope', async () => {
  expect(await hover('<p cx="|row:layout" />')).toMatch(/becomes `row_\w{4}`/);
  expect(await hover('styles.it|em')).toMatch(/becomes `item_\w{4}`/);
  expect(await hover('styles.g|ap')).toBe('`gap` is `4px`, from `list.module.css`.');
  expect(await hover('<p className={`ca|rd-${part}`} />')).toContain('`card-title` becomes');
  expect(await hover('<p className="bo|th" />', 'scope/new.jsx', '')).toMatch(/scope-\w+-both[^]*1px[^]*2px/);
  for (const code of [
    '<p className="ca|rd:g" />',
    '<p className="r|ow" />',
    '<p id="ca|rd" />',
    '<p className="p|ad" />',
  ])
    expect(await hover(code)).toBeUndefined();
});

test('an unsaved sheet counts, and one that does not compile has the classes that it shows', async () => {
  await editor.type('grid.module.css', '.column { top: 0 }');
  expect(await labels('<p className="|" />')).toContain('column:layout');
  await editor.type('grid.module.css', '.column { top: .5em }\n.cell { background: url(a.png); ');
  expect(await labels('<p className="|" />')).toEqual(['card', 'card-title', 'cell:layout', 'column:layout']);
  expect(await hover('<p className="ce|ll:layout" />')).toContain('does not compile');
  await editor.close('grid.module.css');
  expect(await labels('<p className="|" />')).toEqual(STRINGS);
});

test('with short names in dev, hover has those', async () => {
  await editor.type('scoped-styles.config.json', '{ "shortNames": { "applyInDev": true } }');
  const { exports: names } = await compile('card.module.css', {
    root,
    names: undefined,
    scope: false,
    shortNames: { applyInDev: true },
  });
  expect(await hover('<p className="card-ti|tle" />')).toContain(`becomes \`${names['card-title']}\``);
});
