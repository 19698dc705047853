import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import fc from 'fast-check';
import { transformScript } from '../..';
import { createProject, SEEDED } from '../../../test/project.cjs';
import { runScript } from '../../../test/render.cjs';
import { classes } from '../../runtime';

const root = createProject();
const SHEETS = {
  './a.module.css': { card: 'CARD', on: 'ON', title: 'TITLE', 'size-2': 'SIZE' },
  './b.css?modules': { card: 'B', x: 'title' },
  clsx: classes,
};
const transform = (source, options, file = 'a.tsx') => transformScript(source, file, { root, ...options });
const render = (body, options, globals) =>
  runScript(
    transform(`import './a.module.css'; import b from './b.css'; import join from 'clsx'; ${body}`, options)
      .code,
    SHEETS,
    globals,
  ).default;

describe('imports', () => {
  test.each([
    "import s from './a.less'",
    "import * as s from './a.less'",
    "import { x } from './a.less'",
    "export { default } from './a.less'",
    "const s = require('./a.less')",
    "require('./a.less').default",
    "wrap(require('./a.less'))",
  ])('%s makes a module', (source) => {
    expect(transform(source).code).toBe(source.replace("'./a.less'", '"./a.less?modules"'));
  });

  test.each([
    "import './a.less'",
    "require('./a.less'); dark && require('./b.less')",
    "import('./a.less')",
    "import s from './a.less?raw'",
    "import s from './a.module.less'",
    "import type s from './a.less'",
    "import s from './a.css' with { type: 'css' }",
    "// import s from './a.less'",
    'export default <p className="a" />',
    'this is not parsed',
  ])('%s is left alone', (source) => {
    expect(transform(source)).toBeNull();
  });

  test('follow autoModules, and stay as they are in a dependency', () => {
    const source = "import a from './a.less'; import b from './b.css';";
    expect(transform(source, { autoModules: false })).toBeNull();
    expect(transform(source, { autoModules: { query: 'm', extensions: ['.less'] } }).code).toBe(
      `import a from "./a.less?m"; import b from './b.css';`,
    );
    expect(transform(source, {}, 'node_modules/kit/a.js')).toBeNull();
  });

  test.each([
    [
      "import './a.css:x';\nimport './b.css:x';",
      'a.tsx:2:8: the label "x" is already taken by ./a.css. Rename one of them.',
    ],
    ["import './a.css:g';", 'a.tsx:1:8: the label "g" is taken'],
    ["import './a.css';\nconst = 1;", 'a.tsx:2:7: syntax error'],
  ])('%s is refused', (source, message) => {
    expect(() => transform(source)).toThrow(message);
  });

  test.each([
    ['a.tsx', 'function f(a?: string, b: number) {}'],
    ['a.tsx', 'class A { declare x = 1; abstract m(): void }'],
    ['a.jsx', 'const unset;'],
  ])("%s with `%s` is left to the host's compiler", (file, code) => {
    expect(transform(`import './a.module.css'; ${code}; <p className="card" />`, {}, file).code).toContain(
      '_ssmap("card")',
    );
  });

  test('Flow is read', () => {
    const { code } = transform(
      "// @flow\nimport './a.module.css'; type P = {| a: ?string |}; export default (p: P) => <p className={(p.a: any)} />;",
      {},
      'a.js',
    );
    expect(code).toContain('className={(_ssmap(p.a): any)}');
  });
});

describe('class strings', () => {
  test.each([
    ['"card card:g md:flex constructor"', 'CARD card md:flex constructor'],
    ["{kind === 'card' ? 'card' : 'on'}", 'CARD'],
    ['{`size-${2} ${kind}`}', 'SIZE CARD'],
    ['{`card ${className}`}', 'CARD title'],
    ["{'card' + (className ? ' ' + className : '')}", 'CARD title'],
    ["{['card', props.className].filter(Boolean).join(' ')}", 'CARD title'],
    ["{join('card', { on: true, [b.x]: true }, { kind }.kind, renamed)}", 'CARD ON title CARD title'],
    ['{`${join(flags, className)} card`}', 'ON title CARD'],
    ['{classes([flags, "card"], className)}', 'CARD title'],
    ['{joined}', 'CARD title'],
    ['{b.x}', 'title'],
    ["{(className as string) ?? 'card'}", 'title'],
    ['{null}', null],
    ['{undefined}', undefined],
  ])('className=%s', (value, expected) => {
    const component = render(
      `export default (props, kind = 'card', flags = { on: true }) => { const { className, className: renamed } = props;
        const joined = join('card', className); return <p className=${value} />; }`,
      {},
      { classes },
    );
    expect(component({ className: 'title' }).className).toBe(expected);
  });

  test("a variable named className that is the script's own is mapped", () => {
    expect(
      render("export default () => { const className = 'card'; return <p className={className} />; }")()
        .className,
    ).toBe('CARD');
  });

  test("a function's result is mapped, but for the caller's class", () => {
    const { className } = render(
      "export default (({ className }) => <p className={(on) => { if (on) return 'on'; return className; }} />)({ className: 'title' })",
    );
    expect([className(true), className(false)]).toEqual(['ON', 'title']);
  });

  test('bound imports count with `bound`, and the later one wins', () => {
    expect(
      render('export default <p className="card on" />', { classNames: { bound: true } }).className,
    ).toBe('B ON');
  });

  test('a required module maps from when it has been loaded', () => {
    const { code } = transform(
      "const view = () => <p className='card' />; exports.before = view(); require('./a.module.css'); exports.after = view();",
    );
    expect(runScript(code, SHEETS)).toEqual({ before: { className: 'card' }, after: { className: 'CARD' } });
  });

  test('a required module needs no semicolon before it, and no class that maps', () => {
    const source =
      "exports.a = 1\nrequire('./a.module.css')\nexports.view = (className) => <p className={className} />";
    expect(runScript(transform(source).code, SHEETS).view('card')).toEqual({ className: 'card' });
  });

  test('what must come first stays first, and the map is right after non-ASCII text', () => {
    const head = "#!/usr/bin/env node\n/*! © 按钮 😀 */\n'use client';\n";
    const line =
      "import './a.module.css'; export default <p title='按钮 😀' className=\"card\" id={marker} />;";
    const { code, map } = transform(head + line);
    expect(code.startsWith(head)).toBe(true);
    const column = code.split('\n')[3].indexOf('marker');
    expect(originalPositionFor(new TraceMap(map), { line: 4, column })).toMatchObject({
      source: 'a.tsx',
      line: 4,
      column: line.indexOf('marker'),
    });
  });

  test('unknown words survive, letter for letter', () => {
    const word = fc
      .string({ unit: 'grapheme', minLength: 1 })
      .filter((text) => !/[\s\0]|:g$/.test(text) && !Object.hasOwn(SHEETS['./a.module.css'], text));
    fc.assert(
      fc.property(fc.array(word), (words) => {
        const text = words.join(' ');
        const quoted = text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
        const [first, second] = render(
          `export default [<p className="card ${quoted}" />, <p className={${JSON.stringify(text)}} />]`,
        );
        expect([first.className, second.className]).toEqual([`CARD ${text}`, text]);
      }),
      SEEDED,
    );
  });
});

describe('prop', () => {
  const options = { classNames: { prop: 'cx', ignoreElements: ['Pie'] } };

  test.each([
    ['<p cx="card on" />', { className: 'CARD ON' }],
    ['<p cx="card" className="x" />', { className: 'x CARD' }],
    ["<p cx={['card', { on: 1 }]} />", { className: 'CARD ON' }],
    ["<p {...{ className: 'title', id: 1 }} cx='card' />", { className: 'title CARD', id: 1 }],
    ["<p cx={'card'} className='x' {...null} />", { className: 'x CARD' }],
    ["<p {...{ className: 'y' }} className={'x'} cx={false} />", { className: 'x' }],
    ['<circle cx="card" className="card" />', { cx: 'card', className: 'CARD' }],
    ['<Pie cx="card" />', { cx: 'card' }],
  ])('%s', (element, props) => {
    expect(render(`const Pie = 0; export default ${element}`, options)).toEqual(props);
  });

  test('a component that renders itself keeps its own classes', () => {
    const tree = render(
      "const tree = (n) => <p className={`n${n}`} child={n && tree(n - 1)} cx={'card'} />; export default tree(1)",
      options,
    );
    expect([tree.className, tree.child.className]).toEqual(['n1 CARD', 'n0 CARD']);
  });

  test('autoImport finds the sheet by the name of the script', () => {
    const { code } = transform('export default <p styleName="card" />', {
      classNames: { prop: 'styleName', autoImport: './[name].module.css' },
    });
    expect(runScript(code, SHEETS).default).toEqual({ className: 'CARD' });
  });

  test('rewritten scripts parse, and run their parts in the order written', () => {
    const leaf = fc.constantFrom(
      "log('card')",
      "log('')",
      'log(props).className',
      'className',
      "'on'",
      'b.x',
      'log(null)',
    );
    const { value } = fc.letrec((tie) => {
      const pair = (write) => fc.tuple(tie('value'), tie('value')).map(write);
      const forms = [
        ([a, b]) => `(${a} && ${b})`,
        ([a, b]) => `(${a} ?? ${b})`,
        ([a, b]) => `(log(0) ? ${a} : ${b})`,
        ([a, b]) => `(${a} + ' ' + ${b})`,
        ([a, b]) => `\`x\${${a}} \${${b}}\``,
        ([a, b]) => `join(${a}, { on: ${b} })`,
        ([a, b]) => `[${a}, ${b}].join(' ')`,
        ([a, b]) => `(<i cx={${a}} {...{}} />, ${b})`,
      ];
      return { value: fc.oneof({ maxDepth: 3 }, leaf, ...forms.map(pair)) };
    });
    const attribute = fc.tuple(
      fc.constantFrom('className={%}', 'cx={%}', 'id={%}', '{...{ className: % }}', '{...log(props)}'),
      value,
    );
    fc.assert(
      fc.property(fc.array(attribute, { minLength: 1, maxLength: 4 }), (attributes) => {
        let count = 0;
        const written = attributes
          .map(([form, value]) => form.replace('%', () => value))
          .join(' ')
          .replace(/log\(/g, () => `log(${count++}, `);
        const source = `import './a.module.css'; import b from './b.css?modules'; import join from 'clsx'; export default (props, className) => <p ${written} />`;
        const orderOf = (code) => {
          const order = [];
          const result = runScript(code, SHEETS, { log: (id, value) => (order.push(id), value) }).default(
            { className: 'title' },
            'title',
          );
          expect(JSON.stringify(result)).not.toMatch(/u0000|TITLE/);
          return order;
        };
        expect(orderOf(transform(source, options)?.code ?? source)).toEqual(orderOf(source));
      }),
      SEEDED,
    );
  });
});

describe('scope', () => {
  const files = {
    'src/button/index.jsx': "import './button.css'; import './globals.css';",
    'src/button/button.css': '.foo {} .ui-x {} .app-x {}',
    'src/button/globals.css': '.reset {}',
    'src/button/unused.css': '.unused {}',
    'src/index.js': "import './main.css';",
    'src/main.css': '.foo {}',
  };
  const scoped = (file, scope) =>
    transformScript('<p className="foo ui-x app-x reset unused" />', file, {
      root: createProject(files),
      scope,
    })?.code;

  test('maps literals while building, and leaves out what is global', () => {
    expect(scoped('src/button/Other.jsx', true)).toBe(
      '<p className={"button-f4ff7d1dc7-foo button-f4ff7d1dc7-ui-x app-x reset unused"} />',
    );
    expect(scoped('src/button/Other.jsx', { globalsPrefix: ['ui', 'app'] })).toContain('-foo ui-x app-x');
  });

  test('follows include and exclude', () => {
    expect(scoped('src/App.jsx', true)).toBeUndefined();
    expect(scoped('src/button/Other.jsx', { exclude: 'src/button' })).toBeUndefined();
    expect(scoped('src/button/Other.jsx', { include: ['**/*.less', /other/] })).toBeUndefined();
  });
});
