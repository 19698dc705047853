import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { parse } from 'postcss';
import { createProject, SEEDED, write } from '../../../test/project.cjs';
import { runScript } from '../../../test/render.cjs';
import { done, runSync } from '../../core/base/steps';
import { compileSheet } from '../../core/compile';
import { moduleOf } from '../../core/modules/css-module';
import { scopedSheet } from '../../core/modules/scoped-sheet';
import { transform } from '../../core/script/transform';
import { nodeHost, openProject } from '../../core/setup/open-project';
import { inlineLinker } from '../../node/babel/linker';
import { planAdoption } from './plan';
import { readIndex } from '../class-index';
import { findAll } from '../rules';

const { JSDOM } = require('jsdom');

const open = (root, options?) => openProject(options, nodeHost({ root, sourceMaps: true }));

describe('a class that a/ defines and uses', () => {
  const verdictOn = async (script, files = {}, name = 'note') => {
    const root = createProject({
      'src/a/a.css': `.${name} {}`,
      'src/a/A.jsx': `import './a.css'; export const A = () => <p className="${name}" />;\n${script}`,
      'node_modules/kit/index.js': '',
      ...files,
    });
    const index = await readIndex(open(root, { scope: true }));
    expect(index.entries.problems).toEqual([]);
    const { scoped, kept } = runSync(planAdoption(index));
    return scoped.includes(name) ? 'scoped' : kept.find((each) => each.name === name).kind;
  };

  test.each([
    [
      '<p id="note" key="note" href="note" htmlFor="note" role="note" aria-label="note">note {"note"}</p>',
      'scoped',
    ],
    [
      "if (kind === 'note') console.log('note'); switch (kind) { case 'note': } table['note']; f({ note: 1 })",
      'scoped',
    ],
    ["const KINDS = { a: 'note' }; <p className={KINDS[kind]} />", 'scoped'],
    ["let c = 'x'; if (on) c += ' note'; <p className={c} />", 'scoped'],
    ["const pick = (on) => (on ? 'note' : ''); <p className={pick(on)} />", 'scoped'],
    ['const c = clsx({ note: on }); <W className={c} />', 'scoped'],
    ["['note'].map((name) => <p key={name} className={name}>{name}</p>)", 'scoped'],
    [
      "import { cva } from 'class-variance-authority'; const v = cva('note'); <p className={cn(v())} />",
      'scoped',
    ],
    ["function B({ className = 'note' }) { return <p className={className} />; }", 'scoped'],
    ["import { scoped } from 'scoped-style-presets/runtime'; node.classList.add(scoped('note'))", 'scoped'],
    ['<W boxClassName="note" />', 'attribute'],
    ['<W id="note" />', 'attribute'],
    ['<p class="note" />', 'attribute'],
    ['<p data-kind={on ? "note" : ""} />', 'attribute'],
    ["<W classNames={{ body: 'x note' }} />", 'attribute'],
    ["createElement('p', { className: 'note' })", 'attribute'],
    ["const rows = [{ className: 'note' }]; rows.map((row) => <p className={row.className} />)", 'attribute'],
    ["const name = 'note'; node.classList.toggle(name)", 'dom'],
    ['node.className = `no${rest}`', 'dom'],
    ['node.className = clsx({ note: on })', 'dom'],
    ["node.setAttribute('class', 'a note')", 'dom'],
    ["event.target.className === 'note'", 'dom'],
    ["node.className.includes('note')", 'dom'],
    ["node.closest('li.note > a')", 'selector'],
    ["const name = 'note'; node.querySelector('.' + name)", 'string'],
    ['styled.div`.note { top: 0 }`', 'selector'],
    ['<style jsx>{`.note { top: 0 }`}</style>', 'selector'],
    ['node.innerHTML = `<b class="x note">${text}</b>`', 'markup'],
    ["<p dangerouslySetInnerHTML={{ __html: '<b class=note>' }} />", 'markup'],
    ["export const KIND = 'note'", 'string'],
    ["const kind = 'note'; export { kind }", 'string'],
    ["export default function kindOf() { return 'note'; }", 'string'],
    ["const send = (kind) => post(kind); send('note')", 'string'],
    ["['note'].forEach(add)", 'string'],
    ["Object.assign(node, { className: 'note' })", 'attribute'],
    ["$(node).find('.note').hide()", 'selector'],
    ['<W className={{ note: on }} />', 'string'],
    ["function add() { node.classList.add(...arguments); } add('note')", 'string'],
    ["export const flags = { 'note': on }", 'string'],
    ["import './gone.css'; // as in ../b/dead.css", 'scoped'],
    ["open('https://www.note.com/a.note', 'www.note.com', 'me@mail.note', 'logo.note')", 'scoped'],
    ["send('li.note')", 'selector'],
    ['/note/.test(text)', 'string'],
    ['<p className="note:g" />', 'marked'],
  ])('%s is %s', async (script, expected) => {
    expect(await verdictOn(script)).toBe(expected);
  });

  test.each([
    ['', { 'src/b/B.jsx': 'import \'../a/a.css\'; <p className="note" />' }, 'scoped'],
    ['', { 'src/b/B.jsx': '<p className={kind} />', 'src/b/dead.css': '.note {}' }, 'scoped'],
    [
      '',
      {
        'src/b/B.jsx': 'import \'./b.module.css\'; <p className="note" />',
        'src/b/b.module.css': '.note {}',
      },
      'scoped',
    ],
    ['', { 'src/b/B.jsx': '<p className="note" />' }, 'outside'],
    ['', { 'src/a/parts/Row.jsx': '<p className={clsx({ note })} />' }, 'outside'],
    ['', { 'src/b/B.jsx': '<p className={`no${rest}`} />' }, 'outside'],
    ['', { 'src/b/B.jsx': "const KINDS = ['note']; <p className={KINDS[n]} />" }, 'outside'],
    ['', { 'src/b/b.js': "import './b.less';", 'src/b/b.less': '.x { .note & { top: 0 } }' }, 'folders'],
    [
      "import '../index.css';",
      { 'src/index.css': '@import "./more.css";', 'src/more.css': '.note {}' },
      'global',
    ],
    ["import '../m.module.css';", { 'src/m.module.css': '.m :global(.note) {}' }, 'global'],
    ["import '../index.css';", { 'src/index.css': '.a:: {} .note {}' }, 'global'],
    ['', { 'src/b/B.jsx': "<p className={['no', rest].join('')} />" }, 'outside'],
    ["import url from '../../print.css?url';", { 'src/print.css': '.note {}' }, 'global'],
    [
      "import 'slider/css';",
      {
        'node_modules/slider/package.json': '{ "exports": { "./css": "./a.css" } }',
        'node_modules/slider/a.css': '.note {}',
      },
      'packageSheet',
    ],
    [
      '',
      { 'next.config.js': "require('kit');", 'node_modules/kit/index.js': "h('p', { className: 'note' })" },
      'scoped',
    ],
    ['', { 'public/theme.css': '.note {}' }, 'global'],
    ['', { 'src/global.less': '.note { top: 0 }' }, 'global'],
    ["import 'kit/kit.css';", { 'node_modules/kit/kit.css': '.note {}' }, 'packageSheet'],
    [
      "import 'kit';",
      {
        'node_modules/kit/index.js': "require('./a')",
        'node_modules/kit/a.js': "import './a.css'",
        'node_modules/kit/a.css': '.note {}',
      },
      'packageSheet',
    ],
    ["import 'kit';", { 'node_modules/kit/index.js': "h('p', { className: 'note' })" }, 'package'],
    ["import '../index.css';", { 'src/index.css': '[class^="no"] {}' }, 'selector'],
    ["import '../index.css';", { 'src/index.css': '[class*="a-"] {}' }, 'selector'],
    ["import '../m.module.css';", { 'src/m.module.css': '.m { composes: note from global }' }, 'marked'],
    ["import '../m.module.css'; import './a.css';", { 'src/m.module.css': '.note {}' }, 'module'],
    ['', { 'public/index.html': '<body class="note">' }, 'page'],
    ['', { 'public/index.html': '<script>document.body.classList.add("note")</script>' }, 'page'],
    ['', { 'public/index.html': '<!-- <p class="note"> --> A note.' }, 'scoped'],
    ["import './rows.json';", { 'src/a/rows.json': '[{ "kind": "note" }]' }, 'string'],
    ['', { 'src/broken.js': "add('note'" }, 'string'],
  ])('%s with %j is %s', async (script, files, expected) => {
    expect(await verdictOn(script, files)).toBe(expected);
  });

  test('stays global if a component may build other classes from it, or Tailwind may define it', async () => {
    const sheet = { 'src/a/a.css': '.note {} .note--open {}' };
    expect(await verdictOn('', sheet)).toBe('scoped');
    expect(await verdictOn('<Modal className="note" />', sheet)).toBe('stem');
    expect(await verdictOn('', {}, 'container')).toBe('scoped');
    expect(
      await verdictOn('', { 'package.json': '{ "devDependencies": { "tailwindcss": "4" } }' }, 'container'),
    ).toBe('tailwind');
  });
});

test('a class is scoped only if a class string may hold it', async () => {
  const root = createProject({
    'a/a.css': '.size-1 {} .card {} .on {} .card-head {} .w-box {}',
    'a/A.jsx': "import './a.css'; <p className={`size-${n} ${kind} ${a}-${b} card${on ? ' on' : ''}`} />",
  });
  const { scoped, kept } = runSync(planAdoption(await readIndex(open(root, { scope: true }))));
  expect([scoped, kept.map(({ name, kind }) => `${name} ${kind}`)]).toEqual([
    ['card', 'on', 'size-1'],
    ['card-head unused', 'w-box unused'],
  ]);
});

describe('in generated projects', () => {
  const FOLDERS = ['src', 'src/a', 'src/a/parts', 'src/b'];
  const name = fc.constantFrom(...'box tab dim lid pin row top hub size-1 size-2 w-box w-open'.split(' '));
  const fill = (...forms) =>
    fc
      .tuple(fc.constantFrom(...forms), name, name)
      .map(([form, x, y]) => form.replaceAll('X', x).replaceAll('Y', y));
  const selector = fc.oneof(
    { weight: 12, arbitrary: fill('.X', '.X', '.X .Y', '.X.Y', 'p:not(.X)') },
    { weight: 1, arbitrary: fill('[class^="X"]') },
  );
  const element = fc.oneof(
    {
      weight: 2,
      arbitrary: fill(
        '<p className="X" />',
        '<div className="X"><p className="Y" /></div>',
        "<p className={clsx('X', { 'Y': on })} />",
        "<p className={on ? 'X' : 'Y'} />",
        '<p className={`size-${two}`} />',
        "<p className={['X', 'Y'][two - 1]} />",
        "<p className={(() => { let c = 'X'; c += ' Y'; return c; })()} />",
        "<p className={scoped('X')} id='Y' />",
        '<Shared className="X" />',
      ),
    },
    {
      weight: 1,
      arbitrary: fill(
        '<Shared kind="X" />',
        "<Shared {...{ className: 'X' }} />",
        '<Kit boxClassName="X" />',
        '<p class="X" />',
        "<p ref={(node) => node.classList.add('X')} />",
        "<p className='X' ref={(node) => node.matches('.X') && node.append(h('b'))} />",
        "<p className='X' ref={(node) => node.className === 'X' && node.append(h('b'))} />",
        '<p ref={(node) => { node.innerHTML = `<b class="X"></b>`; }} />',
        "h('p', { className: 'X' })",
        "<p className={same('X')} />",
        "[{ className: 'X' }].map((row) => <p className={row.className} />)",
        '<p className={KIND} />',
      ),
    },
  );
  const list = (item, maxLength) => fc.array(item, { maxLength });
  const folder = fc.record({
    selectors: list(selector, 3),
    elements: list(element, 4),
    imports: fc.shuffledSubarray(['a/own.css', 'b/own.css', 'm.module.css'], { maxLength: 1 }),
  });
  const layout = fc.record({
    folders: fc.tuple(...FOLDERS.map(() => folder)),
    sheets: fc.tuple(list(selector, 1), list(selector, 1), list(fill('.X', '.m :global(.X)'), 2)),
    names: fc.tuple(name, name),
  });

  function filesOf({ folders, sheets, names }) {
    let count = 0;
    const css = (selectors) => selectors.map((each) => `${each} { order: ${count++} }`).join('\n');
    const files = {
      'src/index.css': css(sheets[0]),
      'node_modules/kit/kit.css': css(sheets[1]),
      'src/m.module.css': css(sheets[2]),
      'node_modules/kit/index.js':
        "exports.Kit = (props) => h('p', { class: ['w', 'open'].join('-') }, h('p', { className: 'w-box ' + props.boxClassName }));",
      'public/index.html': `<body class="${names[0]}"></body>`,
      'src/ui/shared.jsx': `import '../index.css'; import 'kit/kit.css'; export const KIND = '${names[1]}', same = (x) => x;
        export const Shared = ({ className, kind }) => <p className={clsx(className, kind)} />;`,
    };
    FOLDERS.forEach((each, at) => {
      const { selectors, elements, imports } = folders[at];
      const up = path.posix.relative(each, 'src') || '.';
      // What a package builds from parts cannot be found, so the project does not use that class itself.
      const own = elements.filter((text) => !text.includes('w-open'));
      files[`${each}/own.css`] = css([...selectors, `.own${at}`]);
      files[`${each}/View.jsx`] =
        `${imports.map((sheet) => `import '${up}/${sheet}';`).join('')} import './own.css';
        import { scoped } from 'scoped-style-presets/runtime'; import { Kit } from 'kit'; import { KIND, same, Shared } from '${up}/ui/shared';
        export default (on, two) => <div className="own${at}">{[${own.join(', ')}]}</div>;`;
    });
    return files;
  }

  const { document } = new JSDOM().window;
  function h(tag, props, ...children) {
    if (typeof tag === 'function') return tag(props ?? {});
    const node = document.createElement(tag);
    const { className = props?.class, ref } = props ?? {};
    if (className) node.className = className;
    node.append(...children.flat(3));
    ref?.(node);
    return node;
  }

  /** The rules that match each element. */
  function pageOf(root, options) {
    const project = open(root, options).afresh();
    const used = [];
    const run = (file, modules?) => {
      const source = fs.readFileSync(path.join(root, file), 'utf8');
      const code =
        runSync(transform(project, path.join(root, file), source, inlineLinker(false, used)))?.code ?? source;
      return runScript(code, modules, { h, clsx: require('clsx') });
    };
    const [shared, kit] = [run('src/ui/shared.jsx'), run('node_modules/kit/index.js')];
    const modules = {
      kit,
      ...Object.fromEntries(['.', '..', '../..'].map((up) => [`${up}/ui/shared`, shared])),
    };
    document.documentElement.innerHTML = fs.readFileSync(path.join(root, 'public/index.html'), 'utf8');
    document.body.append(...FOLDERS.map((each) => run(`${each}/View.jsx`, modules).default(true, 2)));
    const compile = {
      scoped: scopedSheet,
      module: moduleOf,
      global: (_project, file) => done(runSync(compileSheet(project, file)).print()),
    };
    const rules = used.flatMap(({ file, role }) => parse(runSync(compile[role](project, file)).css).nodes);
    return Array.from(document.querySelectorAll('body, body *'), (node) =>
      rules.flatMap((rule) => (node.matches(rule.selector) ? [rule.first.value] : [])).join(),
    );
  }

  test('each element matches the rules that it matches without scope, and `check` finds nothing out of reach', async () => {
    const seen = { broken: 0, shared: 0 };
    await fc.assert(
      fc.asyncProperty(layout, async (given) => {
        const root = createProject(filesOf(given));
        const { scoped, kept } = runSync(planAdoption(await readIndex(open(root, { scope: true }))));
        const adopted = { scope: { globals: kept.map((each) => each.name) } };
        const before = pageOf(root, {});
        expect(pageOf(root, adopted)).toEqual(before);
        expect(scoped).toEqual(expect.arrayContaining(['own0', 'own1', 'own2', 'own3']));
        expect(document.querySelector('div').className).toMatch(/^src-\w{10}-own0$/);
        const index = await readIndex(open(root, adopted));
        const findings = runSync(findAll(index));
        expect(
          findings.filter(
            ({ kind, severity }) => kind === 'scopable' || (kind === 'unreachable' && severity === 'error'),
          ),
        ).toEqual([]);
        if (String(pageOf(root, { scope: true })) !== String(before)) seen.broken++;
        if (scoped.length > 4) seen.shared++;
      }),
      { ...SEEDED, numRuns: Number(process.env.RUNS ?? 60) },
    );
    // Else the projects would prove nothing.
    expect(Math.min(seen.broken, seen.shared)).toBeGreaterThan(10);
  }, 600_000);

  test('after an edit to an adopted project, `check` reports a class whenever a page differs from that without scope', async () => {
    const edit = fc.record({
      at: fc.nat(3),
      elements: fc.array(element, { minLength: 2, maxLength: 4 }),
      selectors: list(selector, 1),
      global: list(selector, 1),
    });
    const reported = async (root) => {
      const index = await readIndex(open(root, { scope: true }).afresh());
      // Two folders that each define and use a class stay apart, which is what a scope is for.
      const areApart = [...index.classes.values()].some(
        ({ references }) =>
          new Set(references.flatMap(({ target }) => (target?.kind === 'scoped' ? [target.names] : [])))
            .size > 1,
      );
      const findings = runSync(findAll(index)).filter(
        ({ kind }) => kind === 'unreachable' || kind === 'unused',
      );
      return {
        areApart,
        findings: findings
          .filter(({ message }) => !/seems? to/.test(message))
          .map(({ message }) => /"[^"]+"/.exec(message)[0]),
      };
    };
    let differed = 0;
    await fc.assert(
      fc.asyncProperty(layout, edit, async (given, { at, elements, selectors, global }) => {
        const root = createProject(filesOf(given));
        const { kept } = runSync(planAdoption(await readIndex(open(root, { scope: true }))));
        const classes = Object.fromEntries(kept.map((each) => [each.name, each.reason]));
        write(root, { 'scoped-styles.globals.json': JSON.stringify({ version: 1, classes }) });
        const before = await reported(root);
        const edited = structuredClone(given);
        edited.folders[at].elements.push(...elements);
        edited.folders[at].selectors.push(...selectors);
        if (at === 0) edited.sheets[0].push(...global);
        write(root, filesOf(edited));
        const after = await reported(root);
        if (after.areApart || String(pageOf(root, { scope: true })) === String(pageOf(root, {}))) return;
        differed++;
        expect(after.findings.filter((each) => !before.findings.includes(each))).not.toEqual([]);
      }),
      { ...SEEDED, numRuns: Number(process.env.RUNS ?? 200) },
    );
    expect(differed).toBeGreaterThan(10);
  }, 600_000);
});
