// The ways that people write a config. Running it before and after shows what the edit did.
import { initIn, load, manifestFor } from '../../../test/init.cjs';
import { createProject } from '../../../test/project.cjs';

const HEAD = '// A comment of the user.\n';
const settle = async (config) => (typeof config === 'function' ? config({ mode: 'production' }) : config);

/** `X` stands for the config's object. */
const COMMON_JS = [
  'module.exports = X;',
  "'use strict'\nconst config = X\nmodule.exports = config\n",
  'module.exports = function (env) {\n\treturn X;\n};',
  'module.exports = async () => (X);',
  "const { defineConfig } = require('host'); // Why.\n\n/** @type {object} */\nmodule.exports = defineConfig(X);",
  "module.exports = require('host').withOther(X);",
  'const make = () => (X);\nmodule.exports = make();',
];
const MODULES = [
  'export default X',
  'const config = X;\nexport { config as default };',
  'const config = X;\nexport { config as default, config };',
  'export default function () { return X; }',
  'export default async function config({ mode }) {\n  if (mode === "test") return {};\n  return X;\n}',
  'import { defineConfig } from "host";\nexport default defineConfig(({ mode }) => (mode ? X : {}));',
  'import { defineConfig, withOther } from "host";\nconst base = defineConfig(X);\nexport default withOther(base);',
  'const withScopedStyles = 1, scopedStyles = 2, pluginScopedStyles = 3;\nexport default X;',
];
const TYPESCRIPT = [
  "import type { Config } from 'host';\nconst config: Config = X;\nexport default config;",
  'export default X satisfies object;',
  'export default (async (): Promise<object> => (X as object));',
];
const FORMS = [
  ...COMMON_JS.map((form) => ['js', form]),
  ...MODULES.map((form) => ['mjs', form]),
  ...TYPESCRIPT.map((form) => ['ts', form]),
];
const OBJECTS = ['{}', "{ a: 1, plugins: ['own'] }", "{\n  plugins: [\n    'own' // Mine.\n  ],\n  a: 1,\n}"];

const HOSTS = [
  ['next', 'next.config'],
  ['webpack', 'webpack.config'],
  ['vite', 'vite.config', 'preset'],
  ['rsbuild', 'rsbuild.config', 'preset'],
  ['cra', 'craco.config', { plugin: { name: 'preset' } }],
  ['umi', '.umirc', 'scoped-style-presets/umi'],
];

async function expectPreset(host, name, text, item) {
  const before = await settle(load(createProject({ [name]: text }), name));
  const app = initIn({ 'package.json': manifestFor(host), [name]: text });
  expect(app.steps).toBe('');
  const after = app.load(name);
  const plain = (value) => JSON.parse(JSON.stringify(value));
  expect(plain(await settle(item ? after : after.wrapped))).toEqual(
    plain(item ? { ...before, plugins: [...(before.plugins ?? []), item] } : before),
  );
  for (const comment of text.match(/\/\/.*|\/\*.*\*\//g) ?? []) expect(app.read(name)).toContain(comment);
  return app.read(name);
}

describe.each(HOSTS.map(([host, stem, item]) => [host, stem, item]))('%s', (host, stem, item) => {
  test.each(FORMS.map((form, index) => [...form, index]))('%s: %j', async (extension, form, index) => {
    const object = OBJECTS[(index + stem.length) % OBJECTS.length];
    const text = HEAD + form.replace('X', object);
    const name = `${stem}.${extension}`;
    const edited = await expectPreset(host, name, text, item);
    const forWindows = (code) => `\ufeff${code.replaceAll('\n', '\r\n')}`;
    expect(initIn({ 'package.json': manifestFor(host), [name]: forWindows(text) }).read(name)).toBe(
      forWindows(edited),
    );
  });
});

test.each([
  "const plugins = ['own'];\nexport default { plugins };",
  "export default { plugins: ['own', false].filter(Boolean) };",
  "const list = () => ['own'];\nexport default { plugins: list() };",
  "const base = { plugins: ['own'] };\nexport default { ...base, a: 1 };",
  "export default { plugins: ['own'], ...(process.env.NEVER ? { a: 1 } : {}), ...(false && { b: 1 }) };",
  "export default { plugins: process.env.NEVER ? [] : ['own'] };",
  "import { mergeConfig } from 'vite';\nexport default mergeConfig({ plugins: ['own'] }, { a: 1 });",
  'export default {\n  // Nothing yet.\n};',
])('a list of plugins: %j', (text) => expectPreset('vite', 'vite.config.js', text, 'preset'));

test.each([
  "module.exports = { a: 1 };\nmodule.exports = require('host').withOther(module.exports); // Later.",
  'if (process.env.NEVER) module.exports = {};\nelse module.exports = { a: 1 };',
  'module.exports = {};\nmodule.exports.a = 1;',
])('an export that is set in steps: %j', (text) => expectPreset('next', 'next.config.js', text));

test('an edit looks like the code around it', () => {
  const text = '// @ts-check\n/** Ours. */\nconst config = {\n\tbase: "/"\n}\n\nexport default config\n';
  expect(initIn({ 'package.json': manifestFor('vite'), 'vite.config.js': text }).read('vite.config.js')).toBe(
    '// @ts-check\nimport { scopedStyles } from "scoped-style-presets/vite"\n\n/** Ours. */\nconst config = {\n\tbase: "/",\n\tplugins: [scopedStyles()]\n}\n\nexport default config\n',
  );
});

test.each([
  [
    "import { make } from 'shared';\nexport default make({ name: 'a' });",
    '2:16: init cannot tell what this config holds',
  ],
  ["import base from './base.js';\nexport default { ...base };", '2:21: this may have "plugins" of its own'],
  ["const config = {};\nconfig.plugins = ['own'];\nexport default config;", '2:1: this may replace'],
  ["export { default } from './base.js';", 'init finds no config'],
  ['export default {', 'syntax error'],
  ['', 'init finds no config'],
  [Buffer.from('// caf\xe9\nexport default {};', 'latin1'), 'not UTF-8'],
])('what cannot be edited safely stays whole: %j', (text, reason) => {
  const app = initIn({ 'package.json': manifestFor('vite'), 'vite.config.js': text, 'base.js': '' });
  expect(app.read('vite.config.js')).toBe(text.toString());
  expect(app.steps).toMatch(/^Add the preset to vite\.config\.js\. Add scopedStyles\(\).*\nvite\.config\.js/);
  expect(app.steps).toContain(reason);
});

test.each([
  ['next', 'next.config.mjs', { wrapped: {} }],
  ['vite', 'vite.config.mjs', { plugins: ['preset'] }],
  ['rsbuild', 'rsbuild.config.mjs', { plugins: ['preset'] }],
  ['umi', '.umirc.ts', { plugins: ['scoped-style-presets/umi'] }],
])('%s with no config gets one, and no options', (host, name, config) => {
  const app = initIn({ 'package.json': manifestFor(host) });
  expect([app.load(name), app.read('scoped-styles.config.js')]).toEqual([config, null]);
});

test('each config that a script names gets the preset, unless it has it from a shared file', () => {
  const scripts = {
    build: 'webpack -c prod.js',
    start: 'cross-env A=1 webpack serve --config=dev.js',
    'build:a': 'webpack',
  };
  const shared = "module.exports = require('./shared');";
  const app = initIn({
    'package.json': manifestFor('webpack', [], { scripts }),
    'prod.js': 'module.exports = { a: 1 };',
    'dev.js': 'module.exports = [{ a: 2 }];',
    'webpack.config.js': shared,
    'shared.js': "module.exports = require('scoped-style-presets/webpack').withScopedStyles({});",
  });
  expect([app.load('prod.js'), app.load('dev.js'), app.read('webpack.config.js')]).toEqual([
    { wrapped: { a: 1 } },
    { wrapped: [{ a: 2 }] },
    shared,
  ]);
});

test('Create React App gets craco, which has no "eject"', () => {
  const scripts = {
    start: 'PORT=1 react-scripts --max_old_space_size=4096 start',
    build: 'react-scripts build && echo "react-scripts"',
    eject: 'react-scripts eject',
  };
  const app = initIn({
    'package.json': JSON.stringify({ type: 'module', scripts, dependencies: { 'react-scripts': '5' } }),
  });
  expect(JSON.parse(app.read('package.json')).scripts).toEqual({
    start: 'PORT=1 craco --max_old_space_size=4096 start',
    build: 'craco build && echo "react-scripts"',
    eject: 'react-scripts eject',
  });
  expect([app.packages['@craco/craco'], app.load('craco.config.cjs').plugins.length]).toEqual(['^7.1.0', 1]);
});

test('an app on react-app-rewired keeps its scripts', () => {
  const app = initIn({
    'package.json': manifestFor('cra', [], { scripts: { build: 'react-app-rewired build' } }),
  });
  expect([app.steps, app.read('craco.config.js')]).toEqual([
    expect.stringContaining('config-overrides.js'),
    null,
  ]);
});

test('native CSS, which would stop the build, is a step to do first', () => {
  const text = "module.exports = { module: { rules: [{ type: 'css/auto' }] } };";
  const app = initIn({ 'package.json': manifestFor('webpack'), 'webpack.config.js': text });
  expect([app.read('webpack.config.js'), app.steps]).toEqual([
    text,
    expect.stringContaining('not native CSS'),
  ]);
});
