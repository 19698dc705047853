import path from 'node:path';
import { createLinkedProject } from '../../../test/node.cjs';
import { runSync } from '../../core/base/steps';
import { nodeHost, openProject } from '../../core/setup/open-project';
import { readIndex } from '../class-index';
import { findAll } from '.';

async function findingsIn(files, options?, packages?) {
  const root = createLinkedProject(files, packages);
  const index = await readIndex(openProject(options, nodeHost({ root, sourceMaps: true })));
  expect(index.entries.problems).toEqual([]);
  return runSync(findAll(index)).map((finding) => ({
    ...finding,
    file: path.relative(root, finding.file),
  }));
}
const brief = (findings) =>
  findings.map(({ file, line, severity, kind }) => `${file}:${line} ${severity} ${kind}`);

describe('typos', () => {
  const typosIn = async (script, options?) =>
    (
      await findingsIn(
        { 'a.module.css': '.dot {} .dot2 {} .title {}', 'a.jsx': `import './a.module.css'; ${script}` },
        options,
      )
    )
      .filter(({ kind }) => kind === 'typo')
      .map(({ suggestion }) => suggestion ?? 'none');

  test.each([
    ['<p className="dot dot1" />', []],
    ['<p className="dot1" />', []],
    ['<p className="title titles" />', []],
    ["<p className={clsx('title', { titles: many })} />", []],
    ['<p className="title titel" />', ['none']],
    ["<p className={on ? 'title' : 'titel'} />", ['title']],
    ["let c = 'titel'; <p className={c} />", ['title']],
    ["({ className = 'titel' }) => <p className={className} />", ['title']],
    ["import { scoped } from 'scoped-style-presets/runtime'; scoped('dot', { titel: true })", ['title']],
    ["<p className={classOf('titel')} id='titel' />", []],
  ])('%s suggests %j', async (script, expected) => {
    expect(await typosIn(script)).toEqual(expected);
  });

  test.each(['boxClassName="titel"', "classNames={{ dott: 'titel' }}", 'activeStyleName={{ titel: on }}'])(
    'are found in %s',
    async (attribute) => {
      const classNames = {
        attributes: ['classNames', '*ClassName'],
        prop: { activeStyleName: 'activeClassName' },
      };
      expect(await typosIn(`<W ${attribute} />`, { classNames })).toEqual(['title']);
    },
  );
});

test.each([
  ['less', '.a {}\n.b { top: 0; &-c { /* later */ } }\n.d { .e {} }'],
  ['scss', '.a {}\n.b { top: 0; &-c { // later\n } }\n.d { .e {} }'],
  ['sass', '.a\n.b\n  top: 0\n  &-c\n.d\n  .e'],
  ['styl', '.b\n  top: 0\n  &-c {}\n.d\n  .e {}\n.a {}'],
])('a lookup of an empty rule in %s says so', async (extension, text) => {
  const findings = await findingsIn(
    {
      [`a.${extension}`]: text,
      'a.js': `import s from './a.${extension}'; [s.a, s['b-c'], s.d, s.e, s.b, s.gone];`,
    },
    { sass: { logger: { warn() {} } } },
  );
  const messages = findings
    .filter(({ kind }) => kind === 'missing')
    .map(({ message }) => /"(.*?)"( in \S+ is empty)?/.exec(message));
  expect(messages.filter((match) => !match[2]).map(([, key]) => key)).toEqual(['gone']);
  expect(messages.map(([, key]) => key)).toEqual(expect.arrayContaining(['a', 'd', 'e']));
});

describe('with scope', () => {
  const files = {
    'src/index.js': "import './index.css'; import 'kit';\n<p className=\"dusk\" />",
    'src/index.css': '.btn {}',
    'src/a/a.css':
      '.note {}\n.inner {}\n.old {}\n.open {}\n.w-box {}\n.kind {}\n.dead {}\n.mine {}\n.twin {}\n.size-1 {}',
    'src/a/A.jsx': [
      "import './a.css';",
      '<p className="note mine twin" title="mine" />;',
      '<W boxClassName="inner" />;',
      '<p class="old" />;',
      "node.classList.add('open');",
      '<W kind="kind" />;',
    ].join('\n'),
    'src/b/B.jsx': '<p className="note btn" />;\n<p className={`size-${n}`} />',
    'src/theme/t.css': '.dusk {}',
    'src/theme/t.js': "import './t.css';",
    'src/over/o.css': '.btn {} .twin {}',
    'src/over/O.jsx': 'import \'./o.css\';\n<p className="btn twin" />;\n<p className="btn btn:g" />',
    'node_modules/kit/index.js': "h('p', { className: 'w-box mine' })",
  };
  const lost = [
    'src/a/A.jsx:3',
    'src/a/A.jsx:4',
    'src/a/A.jsx:5',
    'src/a/A.jsx:6',
    'src/a/a.css:5',
    'src/b/B.jsx:1',
    'src/b/B.jsx:2',
    'src/index.js:2',
    'src/over/O.jsx:2',
  ];

  test.each([
    [true, {}, 'warning'],
    [{ globals: [] }, {}, 'error'],
    [true, { 'scoped-styles.globals.json': '{ "version": 1, "classes": {} }' }, 'error'],
  ])('%j and %j, a use that is out of reach is told from an unused class', async (scope, more, severity) => {
    // `title="mine"` would make `adopt` keep that class global.
    const doubts = Object.keys(more).length > 0 ? ['src/a/A.jsx:2 warning unreachable'] : [];
    expect(brief(await findingsIn({ ...files, ...more }, { scope })).sort()).toEqual(
      [
        ...lost.map((place) => `${place} ${severity} unreachable`),
        ...doubts,
        'src/a/a.css:7 warning unused',
      ].sort(),
    );
  });

  test('the ways out are named', async () => {
    const messages = (await findingsIn(files, { scope: true })).map(({ message }) => message).join('\n');
    expect(messages).toMatch(
      /"note" is not mapped here.* at src\/a\/a\.css:1:2\. Import .* scoped-styles\.globals\.json/,
    );
    expect(messages).toMatch(/"inner" .* Add "boxClassName" to "classNames\.attributes"/);
    expect(messages).toMatch(/"open" is not mapped in classList\.add.* scoped\('open'\)/);
    expect(messages).toMatch(/the package kit renders "w-box"/);
    expect(messages).toMatch(/global rule at src\/index\.css:1:2 .* "btn btn:g"/);
  });

  test('an entry that could be scoped is a warning, at that entry', async () => {
    const findings = await findingsIn({
      'a/a.css': '.mine {} .note {} .also {}',
      'a/A.jsx': 'import \'./a.css\'; <p className="mine also" />',
      'scoped-styles.config.js': "module.exports = { scope: {\n  globals: ['also'] } };",
      'scoped-styles.globals.json': '{ "version": 1, "classes": {\n"gone": "",\n"mine": "",\n"note": "" } }',
    });
    expect(brief(findings)).toEqual([
      'a/a.css:1 warning unused',
      'scoped-styles.globals.json:2 warning scopable',
      'scoped-styles.globals.json:3 warning scopable',
      'scoped-styles.config.js:2 warning scopable',
    ]);
  });
});

test("a module's class that something unmapped names is not unused", async () => {
  const findings = await findingsIn({
    'a.module.css': '.open {}\n.kind {}\n.dead {}',
    'a.js': "import './a.module.css';\nnode.classList.add('open');",
    'b.js': "export const kind = 'kind';",
  });
  expect(brief(findings)).toEqual(['a.js:2 warning unreachable', 'a.module.css:3 warning unused']);
});

test("a word beside a module's class that is looked up, or that a bound helper looks up, is not out of reach", async () => {
  const findings = await findingsIn({
    'a.module.css': '.box {}',
    'a.js': "import s from './a.module.css'; <p className='box'><b className={s.box} /></p>;",
    'b.module.css': '.card {}',
    'b.js': "import s from './b.module.css'; const cx = classNames.bind(s); <p className={cx('card')} />;",
  });
  expect(findings).toEqual([]);
});

describe('tailwind-merge', () => {
  const { twMerge } = require('tailwind-merge');
  const files = {
    'lib/utils.js':
      "import { twMerge } from 'tailwind-merge'; export const cn = (...parts) => twMerge(parts);",
    'Button.jsx':
      "import { cn } from './lib/utils'; export default (props) => <b className={cn('p-2', props.className)} />;",
    'text-field.module.css': '.root {} .invalid {}',
    'card.module.css': '.card {}',
    'a.jsx': [
      "import s from './text-field.module.css'; import './text-field.module.css'; import card from './card.module.css';",
      "import { cn } from './lib/utils'; import Button from './Button'; import clsx from 'clsx';",
      '<p className={cn(s.root, card.card)} />;',
      '<Button className="invalid" />;',
      "({ className = 'root' }) => <p className={cn(className)} />;",
      "<p className={clsx(s.root, s.invalid)} id={s.root}><b className={cn('root', 'invalid')} /></p>;",
    ].join('\n'),
  };

  test.each([[['tailwind-merge']], [[]]])(
    'with %j installed, a name that it would drop is reported with a safe template',
    async (packages) => {
      const findings = await findingsIn(files, {}, packages);
      expect(brief(findings).sort()).toEqual([3, 4, 5].map((line) => `a.jsx:${line} warning dropped`));
      const [{ suggestion: names, message }] = findings;
      expect(message).toContain(`"${names}"`);
      expect(await findingsIn(files, { names }, packages)).toEqual([]);

      const root = createLinkedProject(files);
      const merged = (options) =>
        twMerge(
          Object.values(require('../..').compileSync('text-field.module.css', { root, ...options }).exports),
        );
      expect([merged({}), merged({ names })].map((text) => text.split(' ').length)).toEqual([1, 2]);
    },
  );
});

describe('after adopt', () => {
  const adopted = (files, classes = {}) =>
    findingsIn({
      'scoped-styles.config.json': '{ "scope": true }',
      'scoped-styles.globals.json': JSON.stringify({ version: 1, classes }),
      'a/a.css': '.box { top: 0 }',
      'a/A.jsx': 'import \'./a.css\'; export default () => <p className="box" />',
      ...files,
    });
  const page = { 'b/b.css': '.page {}\n.page .box { top: 1px }' };

  test.each([
    [
      { ...page, 'b/B.jsx': `import './b.css'; import A from '../a/A'; <p className="page"><A /></p>` },
      'b/b.css:2 error',
    ],
    [{ ...page, 'b/B.jsx': `import './b.css'; <p className="page">{children}</p>` }, 'b/b.css:2 warning'],
    [{ 'b/B.js': 'styled.div`\n  .box { top: ${top} }`' }, 'b/B.js:2 error'],
    [{ 'b/B.js': 'styled(Card).attrs({})`& > .box { top: 0 }`' }, 'b/B.js:1 error'],
    [{ 'a/A.test.js': "wrapper.find('.box')" }, 'a/A.test.js:1 error'],
    [{ 'e2e/a.spec.ts': "page.locator('main .box')" }, 'e2e/a.spec.ts:1 error'],
    [{ 'b/B.js': "tour.step({ target: '.box' })" }, 'b/B.js:1 warning'],
    [{ 'b/B.jsx': '<W kind="box" />' }, 'b/B.jsx:1 warning'],
    [{ 'index.html': '<body class="box">' }, 'index.html:1 error'],
  ])('%j is out of reach', async (files, place) => {
    expect(brief(await adopted(files))).toEqual([`${place} unreachable`]);
  });

  test.each([
    { 'b/b.css': '.box {}', 'b/B.jsx': 'import \'./b.css\'; <p className="box" />' },
    { 'b/B.js': "open('https://www.box.com/me', 'me@mail.box', 'logo.box')" },
    { 'vendor/slider.js': "$('.box').hide()" },
  ])('%j is fine', async (files) => {
    expect(await adopted(files)).toEqual([]);
  });

  test.each([
    { 'index.html': '<script src="vendor/slider.js"></script>' },
    { 'main.js': "import './vendor/slider';" },
    { 'main.js': "import.meta.glob('./vendor/*.js');" },
  ])('a vendored script counts with %j', async (files) => {
    expect(brief(await adopted({ 'vendor/slider.js': "$('.box').hide()", ...files }))).toEqual([
      'vendor/slider.js:1 error unreachable',
    ]);
  });

  test('a listed class that a new folder defines is a warning, until its entry says so', async () => {
    const files = { 'b/b.css': '.box {}', 'b/B.jsx': 'import \'./b.css\'; <p className="box" />' };
    expect(await adopted(files, { box: 'used outside its folder' })).toMatchObject([
      {
        kind: 'shared',
        severity: 'warning',
        message: expect.stringContaining('a/a.css:1:2 and b/b.css:1:2'),
      },
    ]);
    expect(await adopted(files, { box: 'defined in 2 folders' })).toEqual([]);
  });

  test("a listed class that nothing uses is dead or a library's, until its entry says what renders it", async () => {
    const files = {
      'a/a.css': '.box {} .old-box { top: 0 } .kit-menu { top: 0 }',
      'main.js': "import 'kit';",
      'node_modules/kit/index.js': '',
    };
    const messages = (await adopted(files, { 'old-box': '', 'kit-menu': '' })).map(({ message }) => message);
    expect(messages.sort()).toEqual([
      expect.stringContaining('"kit-menu", which seems to be a library\'s: that of kit.'),
      expect.stringMatching(/"old-box", and no package seems to render it.* take 19 bytes\.$/),
    ]);
    expect(
      await adopted(files, { 'old-box': 'rendered by the server', 'kit-menu': 'Rendered by kit' }),
    ).toEqual([]);
  });

  test("one pattern in many folders costs each class a few uses, and each folder's slip still shows", async () => {
    const folders = Array.from({ length: 40 }, (_item, n) => n);
    const use = '<p className={`card-${n}-body`} />';
    const root = createLinkedProject(
      Object.fromEntries(
        folders.flatMap((n) => [
          [`c${n}/a.css`, `.card-${n}-body {}`],
          [`c${n}/A.jsx`, `import './a.css'; ${use}`],
          [`d${n}/A.jsx`, use],
        ]),
      ),
    );
    const index = await readIndex(
      openProject({ scope: { globals: [] } }, nodeHost({ root, sourceMaps: true })),
    );
    expect([...index.classes.values()].flatMap(({ references }) => references).length).toBeLessThan(12 * 40);
    const files = new Set(runSync(findAll(index)).map(({ file }) => path.relative(root, path.dirname(file))));
    expect(files).toEqual(new Set(folders.map((n) => `d${n}`)));
  });
});

test.each([
  ["import s from './a.module.scss'; <Button type='submit' className={s.wide} />", ['submit']],
  ["import './a.module.scss'; <Button type='submit' className='wide' />", ['submit']],
  ["import './a.module.scss'; <Button type='submit' className={kind} />", []],
])('in %s, %j is unused, and what only @extend uses is not', async (script, expected) => {
  const sheet = '.base { top: 0 } .wide { @extend .base } .submit { top: 0 } p:not(.submit) { top: 0 }';
  const findings = await findingsIn({ 'a.jsx': script, 'a.module.scss': sheet });
  expect(findings.map(({ message }) => /uses the class "(.*)"/.exec(message)[1])).toEqual(expected);
});

test("the bytes of a sheet's unused rules are those that its CSS would lose", async () => {
  const live = '.a{top:0}.a:not(.b){top:0}.a,.b{top:0}@media print{}';
  const sheet = live.replace('print{', 'print{.c{top:0}') + '.a .b,.c{content:"é"}';
  const findings = await findingsIn(
    { 'a.js': "import s from './a.module.css'; s.a;", 'a.module.css': sheet },
    { names: '[local]' },
  );
  const bytes = Buffer.byteLength(sheet) - live.length;
  expect(findings.flatMap(({ message }) => /take (\d+) bytes/.exec(message)?.[1] ?? [])).toEqual([
    String(bytes),
  ]);
});

test("a partial's own rule in four modules is reported once, with what the copies add, and a mixin is not", async () => {
  const files = Object.fromEntries(
    [1, 2, 3, 4].flatMap((n) => [
      [`a${n}.module.scss`, `@use 'part'; .a${n} { @include part.raised }`],
      [`a${n}.js`, `import s from './a${n}.module.scss'; s.a${n};`],
    ]),
  );
  const mixin = '@mixin raised { top: 0; &:hover { top: 1px } }\n';
  expect(await findingsIn({ ...files, '_part.scss': mixin })).toEqual([]);
  const bytes = 3 * 'body {\n  margin: 0;\n}'.length;
  expect(await findingsIn({ ...files, '_part.scss': `${mixin}body { margin: 0 }` })).toMatchObject([
    {
      file: '_part.scss',
      line: 2,
      kind: 'repeated',
      message: expect.stringMatching(`4 sheets .* adds ${bytes} bytes`),
    },
  ]);
});
