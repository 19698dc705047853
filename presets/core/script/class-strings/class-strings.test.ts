import fc from 'fast-check';
import { transformScript } from '../../..';
import { createProject, SEEDED } from '../../../../test/project.cjs';
import { runScript } from '../../../../test/render.cjs';

const { cva } = require('class-variance-authority');
const clsx = require('clsx');
const { twMerge } = require('tailwind-merge');

const root = createProject();
/** tailwind-merge takes each of these for a text colour. */
const NAMES = Object.fromEntries(
  ['root', 'invalid', 'card', 'on', 'size-2'].map((name) => [name, `text-field-module_${name}_abc123`]),
);
const MODULES = {
  './text-field.module.less': NAMES,
  clsx,
  'classnames/dedupe': require('classnames/dedupe'),
};
const GLOBALS = { cva, cn: (...parts) => twMerge(clsx(parts)), useMemo: (make) => make() };
const HEAD =
  "import './text-field.module.less'; import clsx from 'clsx'; import dedupe from 'classnames/dedupe';";

const transform = (source, classNames) =>
  transformScript(source, 'a.tsx', { root, classNames })?.code ?? source;
const load = (body, classNames?) => runScript(transform(HEAD + body, classNames), MODULES, GLOBALS).default;
/** Our names in capitals. */
const short = (value) =>
  JSON.parse(
    JSON.stringify(value).replace(/text-field-module_([\w-]+)_abc123/g, (_name, local) =>
      local.toUpperCase(),
    ),
  );

describe("beside a caller's class", () => {
  test.each([
    ['', "cn('root', 'invalid', className)", 'ROOT INVALID card p-2'],
    ['', "cn('root p-4', { invalid: true }, [className])", 'ROOT INVALID card p-2'],
    ['', "cn('card', props.className)", 'CARD card p-2'],
    ['', "cn(clsx('root', 'invalid', className))", 'ROOT INVALID card p-2'],
    ['', "cn('root', { [className]: true, on: true })", 'ROOT card p-2 ON'],
    ['', "dedupe('card', className)", 'CARD card p-2'],
    ["const base = clsx('root', 'invalid', className);", 'cn(base)', 'ROOT INVALID card p-2'],
    ['', "cn(variants({ size: 'two', className }))", 'ROOT SIZE-2 card p-2'],
    ['', "variants({ size: 'two', class: className })", 'ROOT p-4 SIZE-2 card p-2'],
    ['', 'cn(variants(props))', 'ROOT card p-2'],
    ['const { size, ...rest } = props;', "cn(variants({ ...rest, size: 'two' }))", 'ROOT SIZE-2 card p-2'],
    ['const chosen = { className };', 'cn(variants(chosen))', 'ROOT card p-2'],
    ["let c = 'root ' + className;", 'c', 'ROOT card p-2'],
    ["let c = 'size'; c += '-2'; if (className) c += ` ${className}`;", 'c', 'SIZE-2 card p-2'],
    ["let c = 'root'; c = c + ' on'; c += ' ' + className; c = c + ' card';", 'c', 'ROOT ON card p-2 CARD'],
    ["let c = className; if (c) c = 'card';", 'c', 'CARD'],
    ["if (props) { var c = 'on ' + className; }", 'c', 'ON card p-2'],
    ["const list = ['root']; list.push(className); list.push('on');", "list.join(' ')", 'ROOT card p-2 ON'],
    ["const list = ['root', className]; list.unshift('on');", 'clsx(list)', 'ON ROOT card p-2'],
    ['const flags = { on: true }; flags[className] = true;', 'clsx(flags)', 'ON card p-2'],
    ["const parts = { box: cn('root', className) };", 'parts.box', 'ROOT card p-2'],
    ["const c = useMemo(() => cn('root', className), [className]);", 'c', 'ROOT card p-2'],
    ["function own(more) { return [more, className].join(' '); }", "own('on')", 'ON card p-2'],
    ['', "['on', ...className.split(' ')].join(' ')", 'ON card p-2'],
    ['', 'className?.trim()', 'card p-2'],
    ['', "cn('on', props.gone?.className.trim(), props?.className?.trim())", 'ON card p-2'],
    ["className = clsx('root', className);", 'className', 'ROOT card p-2'],
    ["className += ' on';", 'className', 'card p-2 ON'],
  ])('%s className={%s}', (statements, value, expected) => {
    const component = load(`const variants = cva('root p-4', { variants: { size: { two: 'size-2' } } });
      export default (props) => { let { className } = props; ${statements} return <p className={${value}} />; }`);
    expect(short(component({ className: 'card p-2' }))).toEqual({ className: expected });
  });

  test('no mark shows where a variable is read for something else', () => {
    const component = load(`export default ({ className }) => {
      let c = 'on ' + className; const list = ['on', className]; const fixed = clsx('on', className);
      const own = () => 'on ' + className;
      return <p className={cn(c, list, fixed, own())} a={c} b={{ c }} d={list.join()} e={c.length} f={fixed} g={own()} />; }`);
    expect(short(component({ className: 'card' }))).toEqual({
      className: 'ON card ON card ON card ON card',
      ...{ a: 'on card', b: { c: 'on card' }, d: 'on,card', e: 7, f: 'ON card', g: 'on card' },
    });
  });

  test("an object that holds a caller's class keeps its other values", () => {
    const component = load(`export default ({ className }) => {
      const item = className ? { className, title: 'card' } : {};
      return <p className={cva('on')(item)} title={item.title} />; }`);
    expect(short(component({ className: 'card' }))).toEqual({ className: 'ON card', title: 'card' });
  });

  test('a constant that only joins classes needs no runtime in a scope', () => {
    const project = createProject({ 'a/a.css': '.card {}' });
    const source =
      "import './a.css'; import clsx from 'clsx'; ({ className }) => { const c = clsx('card', className); return <p className={c} />; }";
    const { code } = transformScript(source, 'a/a.jsx', { root: project, scope: true });
    expect(code).toMatch(/clsx\("a-\w{10}-card", className\); return <p className=\{c\} \/>; \}$/);
  });

  test("a caller's function keeps its result", () => {
    const component = load(
      "export default ({ className }) => <p className={(state) => cn('on', className(state))} />",
    );
    expect(short(component({ className: (state) => state }).className('card'))).toBe('ON card');
  });

  // The oracle is the same script without the preset, in which the script's own words are told by a mark of their own.
  test('generated scripts give what they give without the preset, but for their own names', () => {
    const { value } = fc.letrec((tie) => {
      const pair = (write) => fc.tuple(tie('value'), tie('value')).map(write);
      const forms = [
        ([a, b]) => `cn(${a}, ${b})`,
        ([a, b]) => `clsx(${a}, [${b}])`,
        ([a, b]) => `cva(${a})({ className: ${b} })`,
        ([a, b]) => `(${a} + ' ' + ${b})`,
        ([a, b]) => `\`\${${a}} \${${b}}\``,
        ([a, b]) => `(flag ? ${a} : ${b})`,
        ([a, b]) => `(${a} || ${b})`,
        ([a, b]) => `[${a}, ${b}].join(' ')`,
      ];
      const leaf = fc.constantFrom(
        "'@card'",
        "'@on p-4'",
        "'@root @invalid'",
        'className',
        'props.className',
        'x',
        'y',
      );
      return { value: fc.oneof({ maxDepth: 3 }, leaf, ...forms.map(pair)) };
    });
    const statement = fc
      .tuple(fc.constantFrom('x = %;', "x += ' ' + %;", 'if (flag) y = %;', 'log(x);', 'log({ y });'), value)
      .map(([form, text]) => form.replace('%', () => text));
    fc.assert(
      fc.property(fc.array(statement, { maxLength: 4 }), value, fc.boolean(), (statements, text, flag) => {
        const source = `${HEAD} export default (props, flag, log) => { const { className } = props; let x = '', y = '';
          ${statements.join(' ')} ${flag ? `const z = ${text}; return <p className={z} />` : `return <p className={${text}} />`}; }`;
        const run = (code) => {
          const logged = [];
          const result = runScript(code, MODULES, GLOBALS).default({ className: 'card p-2' }, flag, (each) =>
            logged.push(each),
          );
          return JSON.stringify([short(result), logged]);
        };
        const [own, others] = run(source).split(/(?<=^\[\{[^}]*\})/);
        const expected =
          own.replace(/@([\w-]+)/g, (_word, name) => name.toUpperCase()) + others.replaceAll('@', '');
        expect(run(transform(source.replaceAll('@', ''), undefined))).toBe(expected);
      }),
      SEEDED,
    );
  });
});

test.each([
  "function A({ className = 'card' }) { return <p className={className} />; }",
  "function A({ className: given = 'card' }) { return <p className={cn(given)} />; }",
  'function A(props) { const { className = clsx({ card: true }) } = props; return <p className={`${className}`} />; }',
  "const fallback = 'card'; function A({ className = fallback }) { const c = className; return <p className={c} />; }",
  "function B(props) { return <p className={props.className} />; } B.defaultProps = { className: 'card' }; const A = (props) => B({ ...B.defaultProps, ...props });",
  "class B { static defaultProps = { className: 'card' }; render() { return <p className={this.props.className} />; } } const A = (props) => Object.assign(new B(), { props: { ...B.defaultProps, ...props } }).render();",
])("the script's own default maps, and the caller's class does not: %s", (body) => {
  const component = load(`${body}; export default A;`);
  expect(short([component({}), component({ className: 'card' })])).toEqual([
    { className: 'CARD' },
    { className: 'card' },
  ]);
});

test("a `let className` is the script's own", () => {
  const component = load(
    "export default () => { let className; className = 'size'; className += '-2'; return <p className={className} />; }",
  );
  expect(short(component())).toEqual({ className: 'SIZE-2' });
});

describe('attributes', () => {
  const options = { attributes: ['className', 'classNames', '*ClassName'] };

  test.each([
    [
      'boxClassName="card" ClassName="on" classNamed="on"',
      { boxClassName: 'CARD', ClassName: 'ON', classNamed: 'on' },
    ],
    [
      "classNames={{ a: 'card', b: { c: flag && 'on' }, n: 1 }}",
      { classNames: { a: 'CARD', b: { c: 'ON' }, n: 1 } },
    ],
    ['classNames={table}', { classNames: { card: 'ON' } }],
    [
      'classNames={{ ...table, own, boxClassName }}',
      { classNames: { card: 'ON', own: 'ROOT', boxClassName: 'card' } },
    ],
    [
      "classNames={{ ...classNames, b: cn('on', classNames.a) }}",
      { classNames: { a: 'card', b: 'ON card' } },
    ],
    ['classNames={classNames} className={a}', { classNames: { a: 'card' }, className: 'card' }],
    ['classNames={mixed}', { classNames: { a: 'ON', b: 'card' } }],
    ['className={getClassName()} id={table}', { className: 'ON', id: { card: 'on' } }],
    ["className={{ base: 'card' }}", { className: { base: 'CARD' } }],
  ])('%s', (attributes, expected) => {
    const component = load(
      `const table = { card: 'on' }, own = 'root', flag = true, X = 0; function getClassName() { return 'on'; }
      export default ({ classNames, boxClassName }) => { const { a } = classNames; const mixed = { a: 'on', b: boxClassName }; return <X ${attributes} />; }`,
      options,
    );
    expect(short(component({ classNames: { a: 'card' }, boxClassName: 'card' }))).toEqual(expected);
  });

  test('an object with a text of its own stays that object', () => {
    const rule = Object.defineProperty({ a: 'card' }, 'toString', { value: () => 'css-1' });
    expect(load('export default (rule) => <p className={rule} />')(rule).className).toBe(rule);
  });

  test("a function's object is mapped too", () => {
    const { classNames } = load(
      "const X = 0; export default <X classNames={() => ({ a: 'card' })} />",
      options,
    );
    expect(short(classNames())).toEqual({ a: 'CARD' });
  });
});

describe('a map in prop', () => {
  const options = { prop: { styleName: 'className', cx: 'className', activeStyleName: 'activeClassName' } };

  test.each([
    ['styleName="card" activeStyleName="on"', { className: 'CARD', activeClassName: 'ON' }],
    ['activeClassName="card" activeStyleName={{ on: true }}', { activeClassName: 'card ON' }],
    ['styleName="card" cx={["on"]} className="x"', { className: 'x CARD ON' }],
    ['cx={"on"} styleName="card"', { className: 'ON CARD' }],
    [
      "activeStyleName={'on'} styleName='card' {...{ className: 'a', activeClassName: 'b' }}",
      { className: 'a CARD', activeClassName: 'b ON' },
    ],
  ])('%s', (attributes, expected) => {
    expect(short(load(`export default <a ${attributes} />`, options))).toEqual(expected);
  });

  test.each([
    [{ className: 'x' }, '"classNames.prop.className" must be an attribute other than className'],
    [{ a: 1 }, '"classNames.prop.a" must be letters'],
    [{ a: 'b', b: 'className' }, 'must not merge an attribute into one that is itself removed'],
  ])('%j is refused', (prop, message) => {
    expect(() => transform('', { prop })).toThrow(message);
  });
});

test.each([
  ["export * from 'scoped-style-presets/runtime';", NAMES.card],
  ["export * from './other'; export * from './inner';", NAMES.card],
  ["export * from './inner'; export const scoped = String;", 'card'],
  ["export * from './other';", 'card'],
])('`scoped` through a barrel with `%s`', (barrel, expected) => {
  const folder = createProject({
    'ui/index.ts': barrel,
    'ui/inner.js': "export * from 'scoped-style-presets/runtime';",
    'ui/other.js': "export * from './index';",
  });
  const source =
    "import './text-field.module.less'; import { scoped } from './ui'; export default scoped('card');";
  const code = transformScript(source, 'a.tsx', { root: folder })?.code ?? source;
  expect(runScript(code, { ...MODULES, './ui': { scoped: String } }).default).toBe(expected);
});

describe('scoped', () => {
  const RUNTIME = "'scoped-style-presets/runtime'";
  const IMPORT = `import { scoped } from ${RUNTIME};`;

  test.each([
    [IMPORT, "scoped('card other', ['on', 0], { root: 1, invalid: 0 }, null)", 'CARD other ON ROOT'],
    [IMPORT, "scoped(`size-${2}`, ...['on'], 'card:g', className)", 'SIZE-2 ON card card'],
    [IMPORT, "(<p className={cn(scoped('card:g'), 'on')} />).className", 'card ON'],
    [IMPORT, "((scoped) => scoped('card'))(String)", 'card'],
    [`import { scoped as s } from ${RUNTIME};`, "s('card')", 'CARD'],
    [`import * as runtime from ${RUNTIME};`, "runtime.scoped('card')", 'CARD'],
    [`import * as runtime from ${RUNTIME}; const { scoped } = runtime;`, "scoped('card')", 'CARD'],
    [`const { scoped } = require(${RUNTIME});`, "scoped('card')", 'CARD'],
    [`const s = require(${RUNTIME}).scoped;`, "s('card')", 'CARD'],
    ['', `require(${RUNTIME}).scoped('card')`, 'CARD'],
  ])('%s %s', (head, value, expected) => {
    expect(short(load(`${head} export default (className) => ${value};`)('card'))).toBe(expected);
  });

  test('maps to the scope of its folder, in a script without JSX or a sheet', () => {
    const project = createProject({ 'src/a/index.js': "import './a.css';", 'src/a/a.css': '.cell {}' });
    const { code } = transformScript(`${IMPORT} export default scoped('cell x');`, 'src/a/columns.ts', {
      root: project,
      scope: true,
    });
    expect(runScript(code).default).toMatch(/^a-\w{10}-cell x$/);
  });

  test.each([
    `${IMPORT}\nlist.map(scoped);`,
    `${IMPORT}\nexport { scoped };`,
    `\nexport { scoped } from ${RUNTIME};`,
  ])('is refused where it would map nothing: %s', (source) => {
    expect(() => transform(source, undefined)).toThrow(/a\.tsx:2:10: "scoped" maps only where it is called/);
  });
});

test('the work for top-level constants grows with their number', () => {
  // It counts the reads of the list of statements.
  const readsFor = (size) => {
    const numbers = Array.from({ length: size }, (_item, n) => n);
    const source = `${numbers.map((n) => `const k${n} = 'card';`).join('')} [${numbers.map((n) => `<p className={k${n}} />`)}]`;
    const { Bindings } = require('../tree/bindings');
    const program = require('../tree/parse').parseScript(source, 'a.jsx', root);
    let reads = 0;
    program.body = new Proxy(program.body, { get: (body, key) => (reads++, body[key]) });
    const bindings = new Bindings(program);
    for (const { openingElement } of program.body.at(-1).expression.elements)
      expect(bindings.of(openingElement.attributes[0].value.expression).kind).toBe('const');
    return reads;
  };
  expect(readsFor(2500)).toBeLessThan(15 * readsFor(250));
});
