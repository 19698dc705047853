// The index must know of each class that a build maps, or `check` would call it unused and a renaming would miss it.
import path from 'node:path';
import fc from 'fast-check';
import { components, PROPS } from '../../../test/components.cjs';
import { createProject, SEEDED } from '../../../test/project.cjs';
import { runScript } from '../../../test/render.cjs';
import { transformScript } from '../..';
import { nodeHost, openProject } from '../../core/setup/open-project';
import { Script } from '../../core/script/tree/script';
import { matcherOf } from '../words';
import { usesOfScript } from './read-strings';

const options = { root: createProject(), classNames: { prop: 'cx' } };
const project = openProject(options, nodeHost());
const PACKAGES = Object.fromEntries(
  ['clsx', 'clsx/lite', 'classnames', 'classnames/dedupe'].map((name) => [name, require(name)]),
);
const GLOBALS = { cn: PACKAGES.clsx, h: (type, props, ...children) => [type, props, children] };

test('a class string that renders a class is one that the index has found', () => {
  let mapped = 0;
  fc.assert(
    fc.property(components, (given) => {
      // Only a string can give this class, and no lookup.
      const source = given
        .replaceAll("'b c'", "'b only'")
        .replace("import './a.module.css'", "import './b.module.css'");
      const modules = { ...PACKAGES, './a.module.css': {}, './b.module.css': { only: 'ONLY' } };
      const { default: Component } = runScript(
        transformScript(source, 'a.tsx', options)?.code ?? source,
        modules,
        GLOBALS,
      );
      if (!JSON.stringify(PROPS.map(Component)).includes('ONLY')) return;
      mapped++;
      const uses = usesOfScript(new Script(project, path.join(project.root, 'a.tsx'), source));
      expect(uses.filter(({ way, word }) => way === 'class string' && matcherOf(word)('only'))).not.toEqual(
        [],
      );
    }),
    { ...SEEDED, numRuns: Number(process.env.RUNS ?? 600) },
  );
  expect(mapped).toBeGreaterThan(10);
});
