// A production build writes names into a script, and dev looks them up. Each component must render the same either way.
import path from 'node:path';
import fc from 'fast-check';
import { createProject, SEEDED } from '../../../test/project.cjs';
import { components, PROPS } from '../../../test/components.cjs';
import { runScript } from '../../../test/render.cjs';
import { sheet } from '../../runtime/sheet';
import { done, runSync } from '../base/steps';
import { openProject } from '../setup/open-project';
import { queryLinker } from './linker';
import { transform } from './transform';

const { twMerge } = require('tailwind-merge');

const NAMES = { a: 'text-a_1', b: 'text-b_2', c: 'c_3 text-a_1', 'a-b': 'ab_4', 2: 'two_5' };
const MODULES = {
  './a.module.css': NAMES,
  './css-alone': {},
  ...Object.fromEntries(
    ['clsx', 'clsx/lite', 'classnames', 'classnames/dedupe'].map((name) => [name, require(name)]),
  ),
};
const GLOBALS = {
  cn: (...parts) => twMerge(MODULES.clsx(parts)),
  h: (type, props, ...children) => ({ type, ...props, children }),
};
const production = {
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

const root = createProject();
const project = openProject({ classNames: { prop: 'cx' } }, { root, production: true });
const rewrite = (source, linker) =>
  runSync(transform(project, path.join(root, 'a.tsx'), source, linker))?.code ?? source;

/** As a page has it, where a class attribute is a list of words. */
function render(code) {
  const asWords = (key, value) =>
    key === 'className' && value ? String(value).split(/\s+/).filter(Boolean) : value;
  const { default: Component, ...others } = runScript(code, MODULES, GLOBALS);
  return PROPS.map((props) => JSON.stringify([Component(props), others], asWords));
}

function compare(source) {
  const code = rewrite(source, production);
  const inDev = render(rewrite(source, queryLinker));
  expect(render(code)).toEqual(inDev);
  expect(render(rewrite(source, lookingUp))).toEqual(inDev);
  return code;
}

test('a generated component renders in production what it renders in dev', () => {
  const seen = { tables: 0, none: 0 };
  const numRuns = Number(process.env.RUNS ?? 600);
  fc.assert(
    fc.property(
      components,
      (source) => void seen[/mapper|a\.module\.css/.test(compare(source)) ? 'tables' : 'none']++,
    ),
    { ...SEEDED, numRuns },
  );
  // To keep every table would be sound too.
  expect(Math.min(seen.tables, seen.none)).toBeGreaterThan(numRuns / 10);
});

test.each([
  ["import classes from 'clsx';", "classes(['a', 'b'])", 'text-a_1 text-b_2'],
  [
    "import { classes as join } from 'scoped-style-presets/runtime';",
    "join(['a', 'b'], [0, 'c'])",
    'text-b_2',
  ],
  ["import s from './a.module.css'; import q = s.a;", 'q', 'text-a_1'],
  ["import clsx from 'clsx/lite';", "clsx({ a: true }, ['c'], 'b')", 'text-b_2'],
  ["import clsx from 'clsx/lite';", "clsx({ a: true }, 'b', className)", 'text-b_2 a'],
  ["import clsx from 'clsx';", "clsx({ z: true, 'z:g': false })", 'z'],
  ["import clsx from 'clsx';", "clsx({ a: false } || 'b', className)", 'a'],
  ["const Boolean = (word) => word === 'b';", "['a', 'b'].filter(Boolean).join(' ')", 'text-b_2'],
  ["const undefined = 'a';", '`b ${undefined}`', 'text-b_2 text-a_1'],
  ["import s from './a.module.css'; const undefined = 'a';", '`${s.missing}`', 'undefined'],
])('%s %s', (head, value, expected) => {
  const source = `import './a.module.css'; ${head} export default ({ className }) => <p className={${value}} />;`;
  expect(runScript(compare(source), MODULES, GLOBALS).default({ className: 'a' }).className).toBe(expected);
});
