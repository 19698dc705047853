import path from 'node:path';
import fc from 'fast-check';
import { createProject, SEEDED } from '../../../test/project.cjs';
import { runSync } from '../base/steps';
import { areHarmless } from '../options/harmless';
import { openProject } from '../setup/open-project';
import { isIdle } from './idle';
import { queryLinker } from './linker';
import { transform } from './transform';

const root = createProject({ 'a.module.css': '.a {}', 'g.css': '.a {}' });
const file = path.join(root, 'a.tsx');
const keeping = { ...queryLinker, skipsIdle: true };
const projectWith = (options = {}) => openProject(options, { root, production: true });

const PLAIN = [
  "import s from './a.module.css';",
  'import * as t from "./a.module.css"',
  "import u, {\n  a as b,\n} from './a.module.css';",
  "import{c}from'./a.module.css';",
  "import './g.css';",
];
const OTHERS = [
  "import './a.module.css';",
  "import {} from './a.module.css';",
  "import v from './g.css';",
  "import w from './a.module.css:label';",
  "import './g.css?modules';",
  "export { default as x } from './g.css';",
  "const y = require('./g.css');",
  "import /* from */ './a.module.css';",
  "import { scoped } from 'scoped-style-presets/runtime'; scoped('a');",
];

test.each(PLAIN)('%s needs no parser', (source) => {
  expect(isIdle(projectWith(), file, source, keeping)).toBe(true);
});

test('an option turns the look off, unless it is declared harmless', () => {
  expect(areHarmless({ names: '[local]', scope: false, redirects: [], classNames: { bound: true } })).toBe(
    true,
  );
  for (const options of [{ scope: true }, { brandNew: true }, { classNames: { brandNew: 'a' } }])
    expect(areHarmless(options)).toBe(false);
  expect(isIdle(projectWith({ scope: true }), file, PLAIN[0], keeping)).toBe(false);
});

test('a script that passes for idle is one that parsing would leave as it is', () => {
  const options = fc.constantFrom(
    {},
    { scope: true },
    { classNames: { bound: true } },
    { classNames: { prop: 'styleName' } },
    { modules: { auto: /g\.css/ } },
    { redirects: [{ from: /g\.css/, to: false }] },
  );
  const lines = fc.shuffledSubarray([...PLAIN, ...OTHERS], { maxLength: 3 });
  fc.assert(
    fc.property(options, lines, (given, imports) => {
      const source = `${imports.join('\n')}\nexport default <p className="a" styleName="a" />;`;
      const outcome = (linker) => {
        try {
          return runSync(transform(projectWith(given), file, source, linker))?.code;
        } catch (error) {
          return error.message;
        }
      };
      expect(outcome(keeping)).toBe(outcome(queryLinker));
    }),
    SEEDED,
  );
});
