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
    expect(brief(await findingsIn({ ...files, ...more }, { scope })).sort()).toEqual(
      [...lost.map((place) => `${place} ${severity} unreachable`), 'src/a/a.css:7 warning unused'].sort(),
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
