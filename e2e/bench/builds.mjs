// The section that builds the generated app with the preset and without it. Each row can run alone, as `host:row`.
import { coldBuild, countInstructions, createApp, hosts, NAMES, nextConfig, SHORT } from './apps.mjs';
import { interleave, report } from './measure.mjs';

/** The bare host, where each script that imports a sheet goes through a loader that returns it. */
const IDLE_LOADER = {
  'idle-loader.cjs': 'module.exports = (source) => source;',
  ...nextConfig(
    "turbopack: { rules: { '*.jsx': { condition: { content: /\\.css'/ }, loaders: [path.resolve('idle-loader.cjs')] } } }",
  ),
};
const LIGHTNING_CSS = { 'vite.config.mjs': ['plugins:', "css: { transformer: 'lightningcss' }, plugins:"] };

const strings = (targets) => ({ title: 'class strings', app: {}, targets });
const named = (targets) => ({ title: 'class strings and names', app: { options: NAMES }, targets });
const short = (targets) => ({ title: 'class strings and shortNames', app: { options: SHORT }, targets });
const peer = (title, files, targets) => ({ title, app: { bare: true, files }, targets });

/** A row reports its CPU time, and each other figure that `targets` has a key for. */
const ROWS = {
  turbopack: {
    idle: peer('no preset, but a loader that does nothing', IDLE_LOADER, { workers: null }),
    unused: { title: 'styles.x and no options', app: { style: 'lookups' }, targets: { cpu: 1.02 } },
    strings: strings({ workers: null }),
    names: {
      title: 'styles.x and names',
      app: { style: 'lookups', options: NAMES },
      targets: { cpu: 1.15, workers: 1.12, scripts: null, css: null, html: null },
    },
    short: short({ warm: 1.3, scripts: 0.5, css: null, html: null }),
  },
  'next-webpack': { short: short({ cpu: 0.92, warm: 1.15, scripts: null }) },
  cra: { short: short({ cpu: 0.92, warm: 1.15, scripts: 0.5 }) },
  // umi keeps no cache between builds.
  umi: { short: short({ cpu: 0.92, scripts: null }) },
  webpack: { strings: strings({}) },
  utoopack: { strings: strings({}) },
  vite: {
    strings: strings({ cpu: 1.25, instructions: null, scripts: 1.05 }),
    names: named({ cpu: 1, instructions: 0.8, scripts: null, css: null }),
    lightning: peer('no preset, but Lightning CSS', LIGHTNING_CSS, { instructions: null }),
  },
  rsbuild: {
    strings: strings({ cpu: 1.25, scripts: 1.05 }),
    names: named({ cpu: 1.15, scripts: null }),
  },
};

const FIGURES = {
  cpu: ['CPU time', 's'],
  instructions: ['instructions', 'G'],
  workers: ['the whole build / the same less its loader workers', 's'],
  warm: ['warm rebuild', 's'],
  scripts: ['own gzipped JavaScript', 'kB'],
  css: ['gzipped CSS', 'kB'],
  html: ['gzipped HTML', 'kB'],
};

async function compare(host, keys) {
  const rows = Object.fromEntries(keys.map((key) => [key, ROWS[host][key]]));
  const targets = Object.assign({}, ...keys.map((key) => rows[key].targets));
  const all = Object.entries({ bare: { app: { bare: true }, targets }, ...rows });
  const apps = Object.fromEntries(all.map(([key, row]) => [key, createApp(host, row.app)]));
  const results = await interleave(
    Object.fromEntries(all.map(([key, row]) => [key, coldBuild(apps[key], { warm: 'warm' in row.targets })])),
  );
  for (const [key, row] of all)
    if ('instructions' in row.targets) results[key].instructions = await countInstructions(apps[key]);
  for (const [key, row] of Object.entries(rows)) {
    for (const [figure, target] of Object.entries({ cpu: null, ...row.targets })) {
      const [what, unit] = FIGURES[figure];
      const { cpu, workers, [figure]: ours } = results[key];
      const pair = figure === 'workers' ? [cpu, cpu - workers] : [ours, results.bare[figure]];
      report(`${host}, ${row.title}, ${what}`, ...pair, unit, target ?? undefined);
    }
  }
}

export async function builds() {
  for (const host of hosts()) await compare(host, Object.keys(ROWS[host]));
}

export const singleRows = Object.fromEntries(
  Object.entries(ROWS).flatMap(([host, rows]) =>
    Object.keys(rows).map((key) => [`${host}:${key}`, () => compare(host, [key])]),
  ),
);
