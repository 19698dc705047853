import path from 'node:path';
import fc from 'fast-check';
import { createProject, SEEDED } from '../../../test/project.cjs';
import { runScript } from '../../../test/render.cjs';
import { sheet } from '../../runtime/sheet';
import { done, runSync } from '../base/steps';
import { openProject } from '../setup/open-project';
import { queryLinker } from './linker';
import { transform } from './transform';

const clsx = require('clsx');
const { twMerge } = require('tailwind-merge');

const root = createProject();
/** tailwind-merge takes the first two for text colours. */
const NAMES = { a: 'text-a_1', b: 'text-b_2', c: 'c_3 a_0', 'size-2': 's_4', 'a-b': '$`\\5' };
const MODULES = {
  './a.module.css': NAMES,
  './css-alone': {},
  clsx,
  'classnames/dedupe': require('classnames/dedupe'),
};
const GLOBALS = { cn: (...parts) => twMerge(clsx(parts)), id: (value) => value };
const resolving = {
  ...queryLinker,
  link: (...given) => ({
    ...queryLinker.link(...given),
    findConstants: () => done({ exports: sheet(NAMES), requests: ['./css-alone'] }),
  }),
};

/** The host names the sheet, so only its classes are known. */
const lookingUp = {
  ...queryLinker,
  link: (...given) => ({ ...queryLinker.link(...given), findAllClasses: () => done(Object.keys(NAMES)) }),
};

const project = openProject({}, { root, production: true });
const rewrite = (source, linker) =>
  runSync(transform(project, path.join(root, 'a.tsx'), source, linker))?.code ?? source;
const run = (code, props) => runScript(code, MODULES, GLOBALS).default(props);
const PROPS = [
  { on: true, word: 'a', size: 2, className: 'b p-2' },
  { on: false, word: 'other', size: 3 },
];

/** Resolves a script, and checks it against the same script with its tables. */
function resolve(source, linker = resolving) {
  const code = rewrite(source, linker);
  for (const props of PROPS) expect(run(code, props)).toEqual(run(rewrite(source, queryLinker), props));
  return code;
}

const component = (
  value,
  head = '',
) => `import './a.module.css'; import clsx from 'clsx'; import dedupe from 'classnames/dedupe';
  ${head} export default ({ on, word, size, className }) => <p className={${value}} />;`;

test.each([
  ["'a b p-2 a:g'"],
  ["on ? 'a' : 'b c'"],
  ["on && 'a-b'"],
  ["`a-b ${on ? 'b' : ''} ${className}`"],
  ["'a ' + (on ? 'b' : 'c')"],
  ["clsx('a', { b: on, 'size-2': !on, other: on }, [on && 'c'], className)"],
  ["['a', on && 'b'].filter(Boolean).join(' ')"],
  ['fixed', "const fixed = 'a b';"],
])('%s needs neither a table nor the runtime', (value, head = undefined) => {
  expect(resolve(component(value, head))).not.toMatch(/runtime|a\.module\.css|default:/);
  expect(resolve(component(value, head), lookingUp)).not.toMatch(/runtime|default:/);
});

test.each([
  ["'a'", '(_ss0.a)'],
  ["'a-b p-2 b'", '`${_ss0["a-b"]} p-2 ${_ss0.b}`'],
  ["'p-2 constructor'", '(_ss0&&"p-2 constructor")'],
  ["'`$ a'", '`\\`\\$ ${_ss0.a}`'],
])("with the host's names, %s becomes %s", (value, right) => {
  expect(resolve(component(value), lookingUp)).toContain(`className={${right}}`);
});

test.each([
  ['word'],
  ["cn('a', 'b', className)"],
  ['`size-${size}`'],
  ["`a${on ? '-b' : ''}`"],
  ["'size-' + 2"],
  ['clsx({ [word]: true })'],
  ["dedupe('c', 'a', word)"],
  ["['a', 'b'].join('-')"],
  ['shared.length + shared', "const shared = ' a';"],
])('%s is mapped as the script runs', (value, head = undefined) => {
  expect(resolve(component(value, head))).toContain('/runtime');
  expect(resolve(component(value, head), lookingUp)).toContain('/runtime');
});

test('a constant that is also read as text keeps its text', () => {
  const source = "import './a.module.css'; const k = 'a'; export default () => <p id={k} className={k} />;";
  expect(run(resolve(source))).toEqual({ id: 'a', className: NAMES.a });
});

test.each([
  ["const Tag = on ? 'a' : 'b'; return <Tag className={Tag} />;"],
  ["const Tag = 'a'; return <Tag><p className={`${Tag} b`} /></Tag>;"],
  ["const _tag = 'a'; return <_tag className={clsx(_tag)} />;"],
  ["const name = 'a'; const Tag = name; return <Tag className={Tag} />;"],
  ["const Tag = on ? 'a' : 'b'; return <Tag className={clsx(Tag, className)} />;"],
  ["const ui = { Tag: 'a', own: on ? 'b' : className }; return <ui.Tag className={ui.own}></ui.Tag>;"],
])('a variable that is also a tag keeps its text: %s', (body) => {
  const source = `import './a.module.css'; import clsx from 'clsx'; export default ({ on, className }) => { ${body} };`;
  const tagOf = (code) => runScript(code, MODULES, { h: (tag) => tag }).default(PROPS[0]);
  expect([tagOf(resolve(source)), tagOf(rewrite(source, queryLinker))]).toEqual(['a', 'a']);
});

test("a tag in lower case is the browser's, and no use of a variable", () => {
  expect(resolve(component('p', "const p = 'a';"))).not.toContain('/runtime');
});

test('any class expression gives what it gives with a table', () => {
  const leaf = fc.constantFrom(
    ...["'a'", "' b c'", "'a-'", "'b '", "''", "'p-2 a:g'", 'word', 'className', 'null', '0', 'k', 'size'],
  );
  const { value } = fc.letrec((tie) => {
    const pair = (write) => fc.tuple(tie('value'), tie('value')).map(([a, b]) => write(a, b));
    return {
      value: fc.oneof(
        { maxDepth: 3 },
        leaf,
        pair((a, b) => `(on ? ${a} : ${b})`),
        pair((a, b) => `(${a} || ${b})`),
        pair((a) => `(on && ${a})`),
        pair((a, b) => `(${a} + ${b})`),
        pair((a, b) => `(${a} + ' ' + ${b})`),
        pair((a, b) => `\`a \${${a}} b\${${b}}\``),
        pair((a, b) => `\`\${${a}} \${${b}} c\``),
        pair((a, b) => `clsx(${a}, [${b}], { b: on })`),
        pair((a, b) => `cn(${a}, { [${b}]: on })`),
        pair((a, b) => `[${a}, ${b}].filter(Boolean).join(' ')`),
        pair((a, b) => `[${a}, ${b}].join(' ').trim()`),
      ),
    };
  });
  fc.assert(
    fc.property(value, (code) => {
      for (const linker of [resolving, lookingUp]) resolve(component(code, "const k = 'b';"), linker);
    }),
    SEEDED,
  );
});

const reader = (names, body) =>
  `import ${names} from './a.module.css'; export default ({ word }) => { ${body} };`;

test.each([
  ['s', "return [s.a, s['size-2'], s?.b, s[`c`], (s as any).a!, s.missing, typeof s.missing, s.a.length];"],
  ['s', 'const { a, b: other, missing = 1 } = s; return [a, other, missing];'],
  ['s', 'type T = typeof s; return [s.a, ((s) => s.a)({ a: 1 }), { s: 2 }.s];'],
  ['{ a, "a-b" as ab }', 'return [a, ab];'],
  ['* as s', 'return [s.a, s.default.b];'],
])('import %s: `%s` needs no table', (names, body) => {
  expect(resolve(reader(names, body))).not.toContain('a.module.css');
});

test.each([
  ['s', 'return [s.a, s[word]];'],
  ['s', 'return [s.a, id(s)];'],
  ['s', 'return { s };'],
  ['s', 'const { a, ...rest } = s; return [a, rest];'],
  ['s', "return ['a' in s, s.a];"],
  ['s', "return s.hasOwnProperty('a');"],
  ['s', 'return <p {...s} />;'],
  ['{ missing }', 'return missing;'],
])('import %s: `%s` keeps the module', (names, body) => {
  expect(resolve(reader(names, body))).toContain('a.module.css');
});

test.each(['s.a = word', 'delete s.a', '[s.a] = [word]', 's.a++'])('`%s` keeps the module', (body) => {
  expect(rewrite(reader('s', body), resolving)).toContain('a.module.css');
});
