import { WINDOWS_NODE } from '../../scripts/lib/wine.mjs';
import { nodeBinary, NODES } from './installs.mjs';

const isCompat = process.env.SUITE === 'compat';
const isWindows = process.env.SUITE === 'windows';

const NEXT = 'next/dist/bin/next';
const CRACO = '@craco/craco/dist/bin/craco.js';
const UMI = 'umi/bin/umi.js';
const WEBPACK = 'webpack/bin/webpack.js';
const VITE = 'vite/bin/vite.js';
const REACT_ROUTER = '@react-router/dev/bin.js';
const RSBUILD = '@rsbuild/core/bin/rsbuild.js';

function next(install, template, ...flags) {
  const listen = (port) => ['--hostname', '127.0.0.1', '--port', port];
  return {
    install,
    template,
    dev: (port) => [NEXT, 'dev', ...flags, ...listen(port)],
    build: [NEXT, 'build', ...flags],
    start: (port) => [NEXT, 'start', ...listen(port)],
    output: '.next/static',
    // The App Router, and the same components in the Pages Router.
    routes: template === 'next' ? ['/', '/legacy'] : ['/'],
    linkedFrom: '/start',
  };
}

/** Every case runs on each of these. `template` is a folder in e2e/hosts. */
const CURRENT = {
  turbopack: next('next', 'next'),
  'next-webpack': next('next', 'next', '--webpack'),
  cra: {
    install: 'cra',
    template: 'cra',
    dev: () => [CRACO, 'start'],
    build: [CRACO, 'build'],
    output: 'build',
  },
  // When a build has warnings as well as an error, umi's client applies it and then misses the mended one, preset or not.
  umi: {
    keepsBrokenUpdate: true,
    install: 'umi',
    template: 'umi',
    dev: () => [UMI, 'dev'],
    build: [UMI, 'build'],
    output: 'dist',
  },
  webpack: {
    install: 'webpack',
    template: 'webpack',
    dev: (port) => [WEBPACK, 'serve', '--mode', 'development', '--host', '127.0.0.1', '--port', port],
    build: [WEBPACK, '--mode', 'production'],
    output: 'dist',
  },
  // Its overlay does not open for an error that an edit brings, preset or not.
  utoopack: {
    showsErrorsInLog: true,
    install: 'umi',
    template: 'utoopack',
    dev: () => [UMI, 'dev'],
    build: [UMI, 'build'],
    output: 'dist',
  },
  vite: {
    install: 'vite',
    template: 'vite',
    dev: (port) => [VITE, '--host', '127.0.0.1', '--port', port],
    build: [VITE, 'build'],
    output: 'dist',
  },
  rsbuild: {
    install: 'rsbuild',
    template: 'rsbuild',
    dev: (port) => [RSBUILD, 'dev', '--host', '127.0.0.1', '--port', port],
    build: [RSBUILD, 'build'],
    output: 'dist',
  },
};

const onNode = (major) =>
  Object.entries(CURRENT).map(([name, host]) => [
    `${name} on node-${major}`,
    { ...host, node: nodeBinary(major) },
  ]);

const ON_WINDOWS = Object.fromEntries(
  ['turbopack', 'next-webpack', 'vite', 'rsbuild'].map((name) => [
    name,
    { ...CURRENT[name], install: `windows-${CURRENT[name].install}`, node: WINDOWS_NODE },
  ]),
);

export const HOSTS = isCompat
  ? {
      'next-14': next('next-14', 'next'),
      'next-15': next('next-15', 'next'),
      // It drops an import of antd's scripts that binds nothing, preset or not.
      'turbopack-16.2': { ...next('next-16.2', 'next'), dropsAntdScripts: true },
      'umi-4.0': { ...CURRENT.umi, install: 'umi-4.0' },
      'cra on webpack-5.64': { ...CURRENT.cra, install: 'webpack-5.64' },
      ...Object.fromEntries(NODES.flatMap(onNode)),
    }
  : isWindows
    ? ON_WINDOWS
    : CURRENT;

/** The Next that builds with Turbopack in this run. */
export const TURBOPACK = HOSTS.turbopack ?? HOSTS['turbopack-16.2'];

/** Next without an app/ folder, which forbids a component's global sheet. */
export const PAGES_ONLY = isCompat
  ? { 'next-14-pages': next('next-14', 'next-pages'), 'next-15-pages': next('next-15', 'next-pages') }
  : isWindows
    ? {}
    : {
        'turbopack-pages': next('next', 'next-pages'),
        'next-webpack-pages': next('next', 'next-pages', '--webpack'),
      };

/** Frameworks that bring their own server and take the Vite plugin. Every case runs on them too. */
export const FRAMEWORKS =
  isCompat || isWindows
    ? {}
    : {
        'react-router': {
          install: 'react-router',
          template: 'react-router',
          dev: (port) => [REACT_ROUTER, 'dev', '--host', '127.0.0.1', '--port', port],
          build: [REACT_ROUTER, 'build'],
          start: () => ['@react-router/serve/bin.js', 'build/server/index.mjs'],
          output: 'build/client',
          linkedFrom: '/start',
        },
      };

const building = (...build) => ({ install: 'library', build, output: 'dist' });

/** What builds a component library. */
export const LIBRARY_HOSTS = {
  vite: building(VITE, 'build'),
  rslib: building('@rslib/core/bin/rslib.js', 'build'),
  tsdown: building('tsdown/dist/run.mjs'),
};

/** The edits that turn each template into the bare host. */
export const WITHOUT_PRESET = {
  next: { 'next.config.mjs': ['export default withScopedStyles(', 'export default ('] },
  cra: { 'craco.config.js': ["{ plugin: require('scoped-style-presets/craco') }", ''] },
  umi: { '.umirc.js': ["plugins: ['scoped-style-presets/umi'], scopedStyles: {},", ''] },
  utoopack: { '.umirc.js': ["plugins: ['scoped-style-presets/umi'], scopedStyles: {},", ''] },
  vite: { 'vite.config.mjs': [', scopedStyles()', ''] },
  rsbuild: { 'rsbuild.config.mjs': [', pluginScopedStyles()', ''] },
  webpack: {
    'webpack.config.js': `module.exports = (env, argv) => {
      const config = require('./base.config')(env, argv);
      const injector = argv.mode === 'production' ? require('mini-css-extract-plugin').loader : 'style-loader';
      config.module.rules.push({ test: /\\.css$/, use: [injector, { loader: 'bare-css-loader', options: { modules: { auto: true, namedExport: false } } }] });
      return config;
    };`,
  },
};
