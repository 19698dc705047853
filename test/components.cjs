// Generates components in the many forms of JS and TS that can hold a class. They import ./a.module.css.
const fc = require('fast-check');

const one = (...choices) => fc.constantFrom(...choices);
/** One of the forms, with $1 and $2 filled in. */
const filled = (forms, first, second = first) =>
  fc
    .tuple(one(...forms), first, second)
    .map(([form, a, b]) => form.replace(/\$[12]/g, (hole) => (hole === '$1' ? a : b)));

const LITERALS = [
  "'a'",
  "'b c'",
  "' a-b '",
  "''",
  '`a`',
  "'z a:g'",
  "'2'",
  'null',
  'undefined',
  'false',
  'k',
];
const LOOKUPS = ['s.a', "s['a-b']", 's?.b', '(s as any).c!', 's.missing', 'ns.default.a', 'ns.b', 'named'];
const OTHERS = ['word', 'className', '0', 's[word]', "'a-'"];
const VALUES = [
  ...[
    '(on ? $1 : $2)',
    '(on && $1)',
    '($1 || $2)',
    '($1 ?? $2)',
    '(on, $1)',
    '($1 as string)',
    '($1 satisfies any)',
  ],
  ...[
    "($1 + ' ' + $2)",
    '($1 + $2)',
    '`a ${$1} b ${$2}`',
    '`${$1}${$2}`',
    "`a${on ? ' b' : ''} ${$1}`.trim()",
  ],
  ...["[$1, $2].filter(Boolean).join(' ')", "[$1, , $2].join(' ')", "[$1, ...[$2]].join(' ')"],
  ...[
    'join($1, $2)',
    'join([$1, $2])',
    'join([[$1, $2], $1, on])',
    'join(...[$1, $2])',
    'join?.($1)',
    'cn($1, $2)',
  ],
  ...[
    'join({ a: on, b: !on }, $1)',
    "join({ z: on, 'z:g': !on })",
    "join({ b: on, '2': on }, $1)",
    'join({ on, c: 1 })',
  ],
  ...[
    'join({ [$1]: on })',
    'join({ [$1]: on, [$2]: !on })',
    'join({ a: !on, [$1]: on })',
    'join({ a: on } || $1, $2)',
  ],
  ...['join(on ? { a: on } : [$1], $2)', 'join({ ...{ a: on }, b: on })', '(() => $1)()'],
];
const HELPERS = [
  ...["import join from 'clsx';", "import { clsx as join } from 'clsx';", "import join from 'clsx/lite';"],
  ...["import join from 'classnames';", "import join from 'classnames/dedupe';"],
  "import classes from 'clsx'; const join = classes;",
  "import { classes as join } from 'scoped-style-presets/runtime';",
  "let join = require('clsx').default; join = (...parts) => parts.length + ' a';",
  "const join = (...parts) => parts.filter((part) => part !== 'a').join(' ');",
];
/** Each declares `k`. Some also read it as text, or hide a name. */
const HEADS = [
  ...[
    "const k = 'b';",
    "const k = 'b' as const;",
    "let k = 'b';",
    "var k = 'a'; k += ' b';",
    "export const k = 'b';",
  ],
  ...[
    "const k = 'b'; export { k };",
    "const k = 'b'; export const other = { k };",
    'const { a: k } = s;',
    'const k = s.b;',
  ],
  ...[
    "const k = 'b'; enum E { size = k.length } export const size = E.size;",
    'import k = s.a;',
    'import k = ns.b;',
  ],
  ...[
    "const k = 'b'; namespace N { export const text = k; } export const text = N.text;",
    "const k = 'b'; type K = typeof k;",
  ],
  ...[
    "const k = 'b'; class C { static [k] = 1 } export const keys = Object.keys(C);",
    "const k = 'b', Boolean = (v) => v !== 'a';",
  ],
  ...[
    "const k = 'b', undefined = 'a';",
    "const k = 'b'; export const seen = eval('k');",
    'const k = named; export { named };',
  ],
  ...[
    "const k = 'b'; export const own = (function s() { return s.name })();",
    "const k = 'b'; export const size = (class s { static a = s.name }).a;",
  ],
  ...[
    "const k = 'b'; export const first = ((x = s.a) => { var s = {}; return x })();",
    "const k = 'b'; for (const s of [{ a: 1 }]) s.a;",
  ],
];
const ELEMENTS = [
  ...[
    'return <p className={$1} />;',
    'return <p className={$1}><b className={$2} /></p>;',
    'return <p className="a z" id={$1} />;',
  ],
  ...['return <p cx={[$1, { a: on }]} className={$2} />;', 'return <p {...{ className }} cx={$1} />;'],
  ...[
    'const name = $1; return <p className={name} />;',
    'const name = $1; return <p className={name} title={name} />;',
  ],
  ...[
    'const name = $1; return <p className={name}>{name}</p>;',
    'const Tag = $1; return <Tag className={Tag} />;',
  ],
  ...[
    'const name = $1; return [<p className={name} />, <b className={join(name, $2)} />];',
    'let name = $1; name += " a"; return <p className={name} />;',
  ],
  ...[
    'const name = $1; { const name = $2; return <p className={name} />; }',
    'const table = { x: $1 }; return <p className={table.x} />;',
  ],
  ...[
    'const name = $1; switch (name) { case 1: let name; } return <p className={name} />;',
    'function name() { return $1; } return <p className={name()} />;',
  ],
];
const SHAPES = [
  'export default ({ on, word, className }) => { $1 };',
  'export default function View({ on, word, className = "b" }: any) { $1 }',
  'const View = <T,>(props: T) => { const { on, word, className } = props; $1 }; export default View;',
  'class View { constructor(public props) {} render() { const { on, word, className } = this.props; $1 } } export default (props) => new View(props).render();',
];

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      { weight: 6, arbitrary: one(...LITERALS) },
      { weight: 2, arbitrary: one(...LOOKUPS) },
      one(...OTHERS),
    ),
    filled(VALUES, tie('value')),
    filled(VALUES, tie('value')),
  ),
}));

const IMPORTS = `import './a.module.css'; import s, { c as named } from './a.module.css'; import * as ns from './a.module.css';`;

exports.components = fc
  .tuple(one(...HELPERS), one(...HEADS), filled(SHAPES, filled(ELEMENTS, value)))
  .map((parts) => [IMPORTS, ...parts, 'export const used = [s.a, ns.a, named];'].join('\n'));

exports.PROPS = [
  { on: true, word: 'a', className: 'b p-2' },
  { on: false, word: 'other' },
];
