// The sections that build the generated app with the preset and without it.
import { coldBuild, COUNT, createApp, hosts, nextConfig } from './apps.mjs';
import { LARGE_RESOURCE, RESOURCE } from './generate.mjs';
import { interleave, report } from './measure.mjs';

const NAMES = { names: '[name]_[local]_[hash:6]' };
const SHORT = { shortNames: true };

/** The bare host, where each script that imports a sheet goes through a loader that returns it. */
const IDLE_LOADER = {
  'idle-loader.cjs': 'module.exports = (source) => source;',
  ...nextConfig(
    "turbopack: { rules: { '*.jsx': { condition: { content: /\\.css'/ }, loaders: [path.resolve('idle-loader.cjs')] } } }",
  ),
};

async function onTurbopack() {
  const build = (app, more) => coldBuild(createApp('turbopack', app), more);
  const { bare, idle, unused, strings, named, short } = await interleave({
    bare: build({ bare: true }, { warm: true }),
    idle: build({ bare: true, files: IDLE_LOADER }),
    unused: build({ style: 'lookups' }),
    strings: build({}),
    named: build({ style: 'lookups', options: NAMES }),
    short: build({ options: SHORT }, { warm: true }),
  });
  const target = Math.max(1.08, idle.cpu / bare.cpu + 0.04);
  report('turbopack, a loader that does nothing', idle.cpu, bare.cpu, 's');
  report('turbopack, styles.x and no options', unused.cpu, bare.cpu, 's', 1.02);
  report('turbopack, class strings', strings.cpu, bare.cpu, 's', target);
  report('turbopack, styles.x with names', named.cpu, bare.cpu, 's', target);
  report('turbopack, shortNames', short.cpu, bare.cpu, 's');
  report('turbopack, warm rebuild with shortNames', short.warm, bare.warm, 's', 1.15);
  report('turbopack, own gzipped JavaScript with shortNames', short.scripts, bare.scripts, 'kB', 0.5);
  report('turbopack, gzipped HTML, shortNames / names', short.html, named.html, 'kB');
  report('turbopack, gzipped CSS, shortNames / names', short.css, named.css, 'kB');
}

async function withShortNames(name) {
  // umi keeps no cache between builds.
  const warm = name !== 'umi';
  const { bare, short } = await interleave({
    bare: coldBuild(createApp(name, { bare: true }), { warm }),
    short: coldBuild(createApp(name, { options: SHORT }), { warm }),
  });
  const sizeTarget = name === 'cra' ? 0.5 : undefined;
  report(`${name}, shortNames`, short.cpu, bare.cpu, 's', 0.92);
  if (warm) report(`${name}, warm rebuild with shortNames`, short.warm, bare.warm, 's', 1.15);
  report(`${name}, own gzipped JavaScript with shortNames`, short.scripts, bare.scripts, 'kB', sizeTarget);
}

async function withClassStrings(name) {
  const { bare, ours } = await interleave({
    bare: coldBuild(createApp(name, { bare: true })),
    ours: coldBuild(createApp(name)),
  });
  report(`${name}, class strings`, ours.cpu, bare.cpu, 's', /vite|rsbuild/.test(name) ? 1.25 : undefined);
}

export async function builds() {
  for (const name of hosts()) {
    if (name === 'turbopack') await onTurbopack();
    else if (['cra', 'umi', 'next-webpack'].includes(name)) await withShortNames(name);
    else await withClassStrings(name);
  }
}

async function sassOnTurbopack() {
  const sheets = { extension: 'scss', head: "@use '../shared' as *;\n" };
  const build = (app, files) =>
    coldBuild(
      createApp('turbopack', {
        ...app,
        style: 'lookups',
        sheets,
        files: { 'src/_shared.scss': RESOURCE, ...files },
      }),
    );
  const bareWith = (sass) => build({ bare: true }, nextConfig(`sassOptions: { implementation: '${sass}' }`));
  const { plain, embedded, ours } = await interleave({
    plain: bareWith('sass'),
    embedded: bareWith('sass-embedded'),
    ours: build({ options: NAMES }),
  });
  report('turbopack, Sass modules with names', ours.cpu, Math.min(plain.cpu, embedded.cpu), 's', 0.9);
}

async function resourceOnCra() {
  const config = `module.exports = { eslint: { enable: false }, webpack: { configure(config) {
    for (const rule of config.module.rules.find((each) => each.oneOf).oneOf) {
      if (String(rule.test).includes('scss')) rule.use.push({ loader: 'style-resources-loader', options: { patterns: 'src/shared.scss' } });
    }
    return config;
  } } };`;
  // Each sheet compiles Bootstrap again, which takes minutes with all the components.
  const app = { count: COUNT / 5, sheets: { extension: 'scss' } };
  const files = { 'src/shared.scss': LARGE_RESOURCE };
  const { bare, ours } = await interleave({
    bare: coldBuild(createApp('cra', { ...app, bare: true, files: { ...files, 'craco.config.js': config } })),
    ours: coldBuild(createApp('cra', { ...app, files, options: { resources: 'src/shared.scss' } })),
  });
  report('cra, Bootstrap as a Sass resource / style-resources-loader', ours.cpu, bare.cpu, 's');
}

export async function sass() {
  for (const name of hosts(['turbopack', 'cra']))
    await (name === 'cra' ? resourceOnCra() : sassOnTurbopack());
}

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
