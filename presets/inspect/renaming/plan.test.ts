import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { parse } from 'postcss';
import { createProject, SEEDED, write } from '../../../test/project.cjs';
import { runScript } from '../../../test/render.cjs';
import { StyleError } from '../../core/base/errors';
import { done, runAsync, runSync } from '../../core/base/steps';
import { compileSheet } from '../../core/compile';
import { bundleModule } from '../../core/modules/bundle';
import { scopedSheet } from '../../core/modules/scoped-sheet';
import { inlineLinker } from '../../node/babel/linker';
import { transform } from '../../core/script/transform';
import { nodeHost, openProject } from '../../core/setup/open-project';
import { readIndex } from '../class-index';
import { applyEdits } from '../editing/edits';
import { planRenaming, startRenaming } from './plan';

const open = (root) => openProject(undefined, nodeHost({ root, sourceMaps: true })).afresh();

/** The texts of the files that change. */
async function rename(root, sheet, name, newName) {
  const index = await readIndex(open(root));
  const all =
    index.classes.get(name)?.definitions.filter((each) => each.sheet === path.join(root, sheet)) ?? [];
  const definition = all.find(({ kind }) => kind !== 'global') ?? all[0];
  if (!definition) return undefined;
  const edits = await runAsync(planRenaming(startRenaming(index, [definition]), newName));
  return Object.fromEntries(
    Array.from(edits, ([file, list]) => [
      path.relative(root, file),
      applyEdits(fs.readFileSync(file, 'utf8'), list),
    ]),
  );
}

const config = (options) => ({ 'scoped-styles.config.json': JSON.stringify(options) });
const BARE = "import './a.module.less';";
const BOUND = "import s from './a.module.less';";

describe('a class is renamed', () => {
  test.each([
    [
      'in a string',
      `${BARE}<p className="x card card:g" id="card" />`,
      `${BARE}<p className="x new-one card:g" id="card" />`,
    ],
    [
      'as a key',
      `${BARE}<p className={clsx({ card }, { card: 1 }, { 'card': 1 })} />`,
      `${BARE}<p className={clsx({ 'new-one': card }, { 'new-one': 1 }, { 'new-one': 1 })} />`,
    ],
    [
      'with a label',
      "import './a.module.less:ui';<p className='card:ui card' />",
      "import './a.module.less:ui';<p className='new-one:ui card' />",
    ],
    [
      'in a table',
      `${BARE}const t = { a: 'card' };<p className={t.a} />`,
      `${BARE}const t = { a: 'new-one' };<p className={t.a} />`,
    ],
    [
      'in lookups',
      `${BOUND}[s.card, s?.card, s["card"], other.card]`,
      `${BOUND}[s['new-one'], s?.['new-one'], s["new-one"], other.card]`,
    ],
    [
      'in a pattern',
      `${BOUND}const { card, card: b, card: c = 1 } = s`,
      `${BOUND}const { 'new-one': card, 'new-one': b, 'new-one': c = 1 } = s`,
    ],
    [
      'in named imports',
      "import { card, card as b } from './a.module.less'",
      "import { 'new-one' as card, 'new-one' as b } from './a.module.less'",
    ],
  ])('%s', async (_title, script, expected) => {
    const root = createProject({ 'a.module.less': '.card { top: 0 }', 'a.jsx': script });
    expect(await rename(root, 'a.module.less', 'card', 'new-one')).toEqual({
      'a.module.less': '.new-one { top: 0 }',
      'a.jsx': expected,
    });
  });

  test.each([
    [
      'less',
      '.X { top: 0 } .a { .X(); &:extend(.X); } /* .card */ .card-b :global(.card) p.X { content: ".card" }',
    ],
    ['less', '.X {} .X:hover { top: 0 } .a { :global { .card { top: 0 } } }'],
    ['scss', '@use "sass:math"; .X { top: math.div(1, 2); &:hover { top: 0 } } .a { @extend .X; }'],
    ['scss', '%base { top: 0 } .X { @extend %base; left: 0 }'],
    ['sass', '.X\n  top: 0\n.a\n  @extend .X\n.b\n  composes: X'],
    ['styl', '.X\n  top 0\n.a\n  @extend .X\n.b\n  composes X'],
    [
      'css',
      '.X { animation: card 1s } @keyframes card {} .c { top: 0 } .b { composes: c\n X } @scope (.X) { p { top: 0 } }',
    ],
  ])('everywhere in a %s sheet: %s', async (end, text) => {
    const sheet = `a.module.${end}`;
    const root = createProject({ [sheet]: text.replaceAll('X', 'card'), 'a.js': `import './${sheet}'` });
    expect(await rename(root, sheet, 'card', 'box')).toEqual({ [sheet]: text.replaceAll('X', 'box') });
  });

  test('in each module that has its partial, in those that compose it, and by the convention for keys', async () => {
    const root = createProject({
      ...config({ modules: { exportLocalsConvention: 'camelCase' } }),
      'part.less': '.card { &-title { top: 0 } }',
      'a.module.less': "@import 'part';",
      'b.module.less': "@import 'part';",
      'c.module.css': ".c { composes: card-title from './a.module.less' } .card-title { top: 0 }",
      'a.js': `${BOUND}import b from './b.module.less';import c from './c.module.css';[s.cardTitle, b['card-title'], c.cardTitle]`,
    });
    expect(await rename(root, 'a.module.less', 'card-title', 'card-head')).toEqual({
      'part.less': '.card { &-head { top: 0 } }',
      'c.module.css': ".c { composes: card-head from './a.module.less' } .card-title { top: 0 }",
      'a.js': `${BOUND}import b from './b.module.less';import c from './c.module.css';[s.cardHead, b['card-head'], c.cardTitle]`,
    });
  });
});

test.each([
  [
    'a.jsx:1:41: cannot rename "card": "ca${…}" is built dynamically',
    { 'a.jsx': `${BARE}<p className={\`ca\${x}\`} />` },
  ],
  ['"card" is built dynamically', { 'a.jsx': `${BARE}<p className={'ca' + 'rd'} />` }],
  ['"card${…}" is built dynamically', { 'a.jsx': `${BOUND}s[\`card\${x}\`]` }],
  ['any key may be in use', { 'a.jsx': `${BOUND}s[kind]` }],
  ['any key may be in use', { 'a.jsx': `${BOUND}<Table styles={s} />` }],
  ['may be any class', { 'a.jsx': `${BARE}const A = ({ kind }) => <p className={clsx('card', kind)} />` }],
  ['a function gets this word', { 'a.jsx': `${BARE}<p className={pick('card')} />` }],
  ['also leaves its script', { 'a.jsx': `${BARE}const k = 'card';<p className={k} data-kind={k} />` }],
  [
    'chosen dynamically',
    { 'a.jsx': `${BARE}const k = on ? 'card' : 'x';<p className={k} hidden={k === 'card'} />` },
  ],
  [
    'a.module.less:2:2: cannot rename "card": its name is built dynamically',
    { 'a.module.less': '@n: card;\n.@{n} { top: 0 }' },
  ],
  ['built dynamically', { 'a.module.less': '@n: card; .card { top: 0 } .@{n} { left: 0 }' }],
  ['starts with "ca"', { 'a.module.less': '.ca { &rd { top: 0 } }' }],
  [
    'cannot rename "card-title": "card-t${…}" is built dynamically',
    {
      'a.module.less': '.card { top: 0; &-title { top: 0 } }',
      'a.jsx': `${BARE}<p className={\`card-t\${n}\`} />`,
    },
  ],
  ['has "box" already', { 'a.module.less': '.card { top: 0 } @keyframes box { to { top: 0 } }' }],
  ['reaches the same scripts', { 'a.jsx': `${BARE}import './b.module.css'`, 'b.module.css': '.box {}' }],
  ['would then map to it', { 'a.jsx': `${BARE}<p className="box" />` }],
  ['would then find it', { 'a.jsx': `${BOUND}s[\`bo\${x}\`]` }],
  [
    'may mean either',
    { 'a.jsx': `${BOUND}s.card`, 'a.module.less': '.card { top: 0 } @keyframes card { to { top: 0 } }' },
  ],
  ['it is global', { 'a.module.less': ':global(.card) { top: 0 }' }],
  [
    'it is global',
    { 'a.jsx': `${BARE}import './g.less'`, 'a.module.less': '@import "g";', 'g.less': '.card { top: 0 }' },
  ],
  [
    'a package defines it',
    { 'a.module.less': '@import "kit/a";', 'node_modules/kit/a.less': '.card { top: 0 }' },
  ],
  ['goes by the final name', { 'a.jsx': `${BARE}document.querySelector('[class*="_card_"]')` }],
  ['goes by the final name', { ...config({ names: '[local]' }), 'a.jsx': `${BARE}p.classList.add('card')` }],
  [
    'would no longer compile',
    { 'a.jsx': `${BARE}import './b.module.css'`, 'b.module.css': "@value card from './a.module.less';" },
  ],
  [
    'b.jsx:1:44: cannot rename "card": this file may use it, and has an error',
    { 'b.jsx': `${BOUND}s.card + < ` },
  ],
  ['a.jsx:1:39: cannot rename', { 'a.jsx': `${BARE}const Tag = 'card'; <Tag className={Tag} />` }],
  ['page.mdx: cannot rename', { 'page.mdx': `${BOUND}\n<p className={s.card} />` }],
  ['"1 x" is no class name', {}, '1 x'],
])('a renaming is refused with %s', async (reason, files, newName = 'box') => {
  const root = createProject({ 'a.module.less': '.card { top: 0 }', 'a.jsx': BARE, ...files });
  await expect(rename(root, 'a.module.less', 'card', newName)).rejects.toThrow(reason);
});

test('a name that a scope would leave global is refused', async () => {
  const root = createProject({
    ...config({ scope: { globals: ['dark'] } }),
    'a.css': '.card {}',
    'a.js': "import './a.css'",
  });
  for (const name of ['app-card', 'dark'])
    await expect(rename(root, 'a.css', 'card', name)).rejects.toThrow(/would stay global/);
});

test('a class that another project of the monorepo may use is refused, from the package and from the app', async () => {
  const root = createProject({
    'package.json': '{ "workspaces": ["*"] }',
    'ui/a.module.css': '.card {} .only {}',
    'ui/a.js': "import s from './a.module.css'; s.card; s.only",
    'web/a.js': "import s from '../ui/a.module.css'; s.card",
  });
  await expect(rename(path.join(root, 'ui'), 'a.module.css', 'card', 'box')).rejects.toThrow(
    '../web/a.js: cannot',
  );
  await expect(rename(path.join(root, 'web'), '../ui/a.module.css', 'card', 'box')).rejects.toThrow(
    '../ui/a.js: cannot',
  );
  expect(Object.keys(await rename(path.join(root, 'ui'), 'a.module.css', 'only', 'box'))).toHaveLength(2);
});

describe('in generated projects', () => {
  const name = fc.constantFrom('card', 'card-on', 'on', 'box');
  const fill = (...texts) =>
    fc
      .tuple(fc.constantFrom(...texts), name, name)
      .map(([text, x, y]) => text.replaceAll('X', x).replaceAll('Y', y));
  const rule = fill(
    '.X { R }',
    '.X { R }',
    '.X.Y { R }',
    '.X { R; .Y { R } }',
    '.card { R; &-on { R } }',
    '.X :global(.Y) { R }',
    '.X { :global { .Y { R } } }',
    '.X { R } .own:extend(.X) {}',
    '@v: X; .@{v} { R }',
  );
  const plain = fill(
    '<p className="X Y"><b className="Y" /></p>',
    '<p className="X"><b className="Y:g" /></p>',
    '<p className="X:two Y" />',
    "<p className={clsx({ 'X': yes }, yes && 'Y')} />",
    '<p className={clsx({ on, box: yes })} />',
    "<p className={s['X']}><b className={s.on} /></p>",
    "<p className={scoped('X')} />",
  );
  const dynamic = fill(
    "(() => { const k = yes ? 'X' : 'Y'; return <p className={k}>{k === 'on' && <b />}</p>; })()",
    "(() => { const t = { a: 'X', on: 'Y' }; return <p className={t[word]} />; })()",
    '<p className={`card-${word}`} />',
    '<p className={word} />',
    '<p className={s[word]} />',
    "<p className={same('X')} />",
    "<p ref={(node) => node.classList.add('X')} />",
  );
  const element = fc.oneof({ arbitrary: plain, weight: 5 }, dynamic);
  const SHEETS = ['a/one.module.less', 'a/two.module.less', 'a/scope.less', 'a/part.less', 'global.less'];
  const script = fc.record({
    elements: fc.array(element, { minLength: 1, maxLength: 3 }),
    imports: fc.shuffledSubarray(['./one.module.less', './two.module.less:two', './scope.less']),
  });
  const layout = fc.record({
    sheets: fc.tuple(
      ...SHEETS.map((file) =>
        fc.array(file === 'global.less' ? fill('.X { R }') : rule, { minLength: 1, maxLength: 2 }),
      ),
    ),
    withPart: fc.subarray([0, 1, 2]),
    scripts: fc.tuple(script, script),
    sheet: fc.constantFrom(...SHEETS.slice(0, 3)),
    newName: fc.constantFrom('fresh', 'card-new', 'card-a', 'card-b', 'box', 'on'),
  });

  function filesOf({ sheets, withPart, scripts }) {
    let count = 0;
    const css = (rules, at) =>
      `${withPart.includes(at) ? '@import "part";' : ''}\n${rules.join('\n').replace(/R/g, () => `order: ${count++}`)}`;
    const view = ({ elements, imports }) => `${imports.map((each) => `import '${each}';`).join('')}
      import '../global.less'; import s from './one.module.less'; import { scoped } from 'scoped-style-presets/runtime';
      export default (yes, on, word) => <div>{[${elements.join(',\n')}]}</div>;`;
    return {
      ...config({ scope: true }),
      ...Object.fromEntries(SHEETS.map((file, at) => [file, css(sheets[at], at)])),
      ...Object.fromEntries(scripts.map((each, at) => [`a/${at}.jsx`, view(each)])),
    };
  }

  const { document } = new JSDOM().window;
  function h(tag, props, ...children) {
    const node = Object.assign(document.createElement(tag), { className: props?.className ?? '' });
    node.append(...children.flat(2).filter(Boolean));
    props?.ref?.(node);
    return node;
  }

  /** The declarations that reach each element. */
  function pageOf(root) {
    const project = open(root);
    const used = [];
    const views = ['a/0.jsx', 'a/1.jsx'].map((each) => {
      const file = path.join(root, each);
      const { code } = runSync(
        transform(project, file, fs.readFileSync(file, 'utf8'), inlineLinker(false, used)),
      );
      return runScript(code, {}, { h, clsx: require('clsx'), same: (text) => text }).default(
        true,
        true,
        'on',
      );
    });
    document.body.replaceChildren(...views);
    const compile = {
      scoped: scopedSheet,
      module: bundleModule,
      global: (_project, file) => done(runSync(compileSheet(project, file)).print()),
    };
    const rules = used.flatMap(({ file, role }) => parse(runSync(compile[role](project, file)).css).nodes);
    return Array.from(document.querySelectorAll('body *'), (node) =>
      rules.flatMap((each) => (node.matches(each.selector) ? [each.first.value] : [])).join(),
    );
  }

  test('a renaming is refused, or leaves each element the rules that it had', async () => {
    const seen = { refused: 0, inScripts: 0 };
    await fc.assert(
      fc.asyncProperty(layout, async (given) => {
        const files = filesOf(given);
        const root = createProject(files);
        const before = pageOf(root);
        for (const each of ['card', 'card-on', 'on', 'box']) {
          const edited = await rename(root, given.sheet, each, given.newName).catch((error) => {
            if (!(error instanceof StyleError)) throw error;
            seen.refused++;
          });
          if (!edited) continue;
          write(root, edited);
          expect({ each, page: pageOf(root) }).toEqual({ each, page: before });
          write(root, files);
          if (Object.keys(edited).some((file) => file.endsWith('.jsx'))) seen.inScripts++;
        }
      }),
      { ...SEEDED, numRuns: Number(process.env.RUNS ?? 80) },
    );
    // Else the projects would prove nothing.
    expect(Math.min(seen.refused, seen.inScripts)).toBeGreaterThan(10);
  }, 1_800_000);
});

test('the classes that are built from a name are renamed with it, and no other', async () => {
  const root = createProject({
    'a.module.scss':
      '.day { top: 0; &--on { top: 1px; &-end { top: 2px } } }\n.x .day--on { top: 3px } .day-off { top: 4px }',
    'a.jsx': `import './a.module.scss'; <p className="day day--on day--on-end day-off" />`,
    'b.js': "import s from './a.module.scss'; s['day--on'];",
  });
  expect(await rename(root, 'a.module.scss', 'day', 'cell')).toEqual({
    'a.module.scss':
      '.cell { top: 0; &--on { top: 1px; &-end { top: 2px } } }\n.x .cell--on { top: 3px } .day-off { top: 4px }',
    'a.jsx': `import './a.module.scss'; <p className="cell cell--on cell--on-end day-off" />`,
    'b.js': "import s from './a.module.scss'; s['cell--on'];",
  });
});

test('a suffix under a list of parents is renamed for each of them', async () => {
  const root = createProject({
    'a.module.scss': '.day, .month { &--on { top: 0 } } .year--on { top: 1px }',
    'a.jsx': `import './a.module.scss'; <p className="day--on month--on year--on" />`,
  });
  expect(await rename(root, 'a.module.scss', 'day--on', 'day--picked')).toEqual({
    'a.module.scss': '.day, .month { &--picked { top: 0 } } .year--on { top: 1px }',
    'a.jsx': `import './a.module.scss'; <p className="day--picked month--picked year--on" />`,
  });
});
