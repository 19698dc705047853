// The section that builds larger apps.
import { coldBuild, COUNT, createApp, hosts, SHORT } from './apps.mjs';
import { interleave, report } from './measure.mjs';

/** An app of `count` components that `filesOf` writes. Each is the default export of its last file. */
function appOf(name, count, filesOf, more) {
  const components = Array.from({ length: count }, (_item, n) => Object.entries(filesOf(n)));
  const imports = components.map(
    (files, n) => `import C${n} from './${files.at(-1)[0].slice('src/'.length)}';`,
  );
  const files = {
    ...Object.fromEntries(components.flat()),
    'src/s.module.css': '.badge { order: 1 }',
    'src/App.jsx': `'use client';${imports.join('\n')}
      export default () => [${components.map((_files, n) => `C${n}`)}].map((C, n) => <C key={n} n={n} />);`,
  };
  return coldBuild(createApp(name, { count: 1, files, ...more }));
}

/** Each component builds a word as it runs, and so needs the table of the whole folder. */
async function oneFolder(name) {
  const filesOf = (n) => ({
    [`src/ui/c${n}.css`]: `.c${n}-0 { order: 1 } .c${n}-1 { order: 2 } .c${n}-text { order: 3 } .badge { top: 0 }`,
    [`src/ui/C${n}.jsx`]: `import './c${n}.css'; export default ({ n }) => <p className={\`c${n}-\${n % 2}\`}>Nothing to show</p>;`,
  });
  const options = { scope: { globals: [] } };
  const { small, large } = await interleave({
    small: appOf(name, COUNT / 10, filesOf, { options }),
    large: appOf(name, COUNT, filesOf, { options }),
  });
  report(`${name}, 10 times the components of one scope, scripts`, large.scripts, small.scripts, 'kB', 11);
  report(`${name}, 10 times the components of one scope, peak memory`, large.memory, small.memory, 'MB', 11);
}

async function manyFolders(name) {
  const filesOf = (n) => ({
    [`src/f/${n}/C.jsx`]:
      "import s from '../../s.module.css'; export default () => <p className={s.badge} />;",
  });
  const { bare, preset } = await interleave({
    bare: appOf(name, COUNT * 6, filesOf, { bare: true }),
    preset: appOf(name, COUNT * 6, filesOf),
  });
  report(`${name}, ${COUNT * 6} folders with no options, peak memory`, preset.memory, bare.memory, 'MB', 1.2);
}

export async function scale() {
  for (const name of hosts(['turbopack'])) {
    const { small, large } = await interleave({
      small: coldBuild(createApp(name, { options: SHORT })),
      large: coldBuild(createApp(name, { options: SHORT, count: COUNT * 10 })),
    });
    report(`${name}, 10 times the components`, large.cpu, small.cpu, 's', 11);
    report(`${name}, 10 times the components, peak memory`, large.memory, small.memory, 'MB', 11);
    await oneFolder(name);
    await manyFolders(name);
  }
}
