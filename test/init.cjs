// Runs `init` in process, and loads what it wrote with stand-ins for the packages.
const fs = require('node:fs');
const path = require('node:path');
const { lazyEsm } = require('../presets/core/base/loading');
const { plan } = require('../presets/init');
const { App } = require('../presets/init/app');
const { createProject, write } = require('./project.cjs');

const HOSTS = {
  next: [{ next: '^16.2.0' }, 'next build'],
  cra: [{ 'react-scripts': '5.0.1', '@craco/craco': '^7.1.0' }, 'craco build'],
  umi: [{ umi: '^4.0.0' }, 'umi build'],
  vite: [{ vite: '^8.0.0' }, 'vite build'],
  rsbuild: [{ '@rsbuild/core': '^2.0.0' }, 'rsbuild build'],
  webpack: [{ webpack: '^5.0.0' }, 'webpack'],
};

/** The text of a package.json for a host, with more packages and keys. */
exports.manifestFor = (host, packages = [], more = {}) => {
  const [own, build] = HOSTS[host];
  const listed = Array.isArray(packages) ? Object.fromEntries(packages.map((name) => [name, '*'])) : packages;
  return `${JSON.stringify({ scripts: { build }, dependencies: { ...own, ...listed }, ...more }, null, 2)}\n`;
};

/** Each of the preset's functions leaves a mark. */
const wrap = (config) => ({ wrapped: config });
const STAND_INS = {
  'scoped-style-presets': { defineConfig: (config) => config },
  'scoped-style-presets/next': { withScopedStyles: wrap },
  'scoped-style-presets/webpack': { withScopedStyles: wrap },
  'scoped-style-presets/jest': { withScopedStyles: wrap },
  'scoped-style-presets/vite': { scopedStyles: () => 'preset' },
  'scoped-style-presets/rsbuild': { pluginScopedStyles: () => 'preset' },
  'scoped-style-presets/craco': { name: 'preset' },
  'scoped-style-presets/eslint': { configs: { recommended: 'preset' } },
  host: { defineConfig: (...all) => (all.length > 1 ? all : all[0]), withOther: (config) => config },
  'next-compose-plugins': (plugins, config) => ({ plugins, config }),
  vite: { mergeConfig: (a, b) => ({ ...a, ...b, plugins: [...(a.plugins ?? []), ...(b.plugins ?? [])] }) },
};

/** What a config exports. */
exports.load = (root, name) => {
  const filename = path.join(root, name);
  const options = { fsCache: false, moduleCache: false, virtualModules: STAND_INS };
  const jiti = lazyEsm('jiti')().createJiti(filename, options);
  const loaded = jiti.evalModule(fs.readFileSync(filename, 'utf8'), { filename, forceTranspile: true });
  return loaded.__esModule ? loaded.default : loaded;
};

/** Makes an app and applies the plan. A second plan must find nothing to change, and the same steps to do by hand. */
exports.initIn = (files) => {
  const root = createProject(files);
  const draft = plan(new App(root));
  for (const { file, after } of draft.changes)
    if (after === null) fs.rmSync(file);
    else write(root, { [path.relative(root, file)]: after });
  const again = plan(new App(root));
  expect([again.changes, again.steps.length]).toEqual([[], draft.steps.length]);

  const read = (name) =>
    fs.existsSync(path.join(root, name)) ? fs.readFileSync(path.join(root, name), 'utf8') : null;
  const { dependencies, devDependencies } = JSON.parse(read('package.json').replace('\ufeff', ''));
  return {
    root,
    read,
    load: (name = 'scoped-styles.config.js') => exports.load(root, name),
    packages: { ...dependencies, ...devDependencies },
    steps: draft.steps.join('\n'),
    dropped: draft.dropped.join('\n'),
    hints: draft.hints.join('\n'),
  };
};
