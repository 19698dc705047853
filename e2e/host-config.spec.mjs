// Every setting here is in the host's config alone. The tools must agree with the page that the host builds from it.
import fs from 'node:fs';
import path from 'node:path';
import { checkout } from '../scripts/lib/run.mjs';
import { Editor } from '../test/editor.cjs';
import { expect, open, QUICK, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';
import { installFolder } from './support/installs.mjs';

const CLI = 'scoped-style-presets/dist/cli/index.js';
const OPTIONS = "{ names: '[name]-[local]-inline', scope: { globals: [] }, tokens: { gap: '3px' } }";
const AT = "const at = (name) => process.cwd() + '/' + name;\n";
const SASS = "{ loadPaths: [at('styles')] }";
const LESS = "{ modifyVars: { tone: 'themed' } }";

const next = (keys) => ({
  'next.config.mjs': `${AT}import { withScopedStyles } from 'scoped-style-presets/next';
    export default withScopedStyles({ outputFileTracingRoot: at('../..'), outputFileTracingExcludes: { 'next-server': ['**/*'] },
      sassOptions: ${SASS}, ${keys} }, { ...${OPTIONS}, less: ${LESS} });`,
});
const umi = (keys) => ({
  '.umirc.js': `${AT}export default { plugins: ['scoped-style-presets/umi'], scopedStyles: { ...${OPTIONS}, sass: ${SASS} },
    theme: { tone: 'themed' }, chainWebpack: (chain) => void chain.resolve.alias.set('#ui', at('src/ui')), ${keys} };`,
});

/** `key` is how the host's settings for modules let a script spell `.sub-title`. */
const SETUPS = {
  turbopack: { files: next("turbopack: { resolveAlias: { '#ui/*': './src/ui/*' } }") },
  'next-webpack': {
    files: next(
      "webpack: (config) => (Object.assign(config.resolve.alias, { '#ui': at('src/ui') }), config)",
    ),
  },
  cra: {
    key: 'subTitle',
    files: {
      'craco.config.js': `${AT}module.exports = { eslint: { enable: false }, webpack: { alias: { '#ui': at('src/ui') } },
        style: { sass: { loaderOptions: { sassOptions: { includePaths: [at('styles')] } } },
          css: { loaderOptions: (options) => (Object.assign(options.modules, { exportLocalsConvention: 'camelCase' }), options) } },
        plugins: [{ plugin: require('scoped-style-presets/craco'), options: { ...${OPTIONS}, less: ${LESS} } }] };`,
    },
  },
  umi: {
    key: 'subTitle',
    files: umi("esbuildMinifyIIFE: true, cssLoaderModules: { exportLocalsConvention: 'camelCase' }"),
  },
  utoopack: { files: umi('utoopack: {}') },
  webpack: {
    files: {
      'webpack.config.js': `${AT}const base = require('./base.config');
        module.exports = require('scoped-style-presets/webpack').withScopedStyles((...args) => {
          const config = base(...args);
          return { ...config, resolve: { ...config.resolve, alias: { '#ui': at('src/ui') } } };
        }, { ...${OPTIONS}, names: ({ local }) => 'card-' + local + '-inline', sass: ${SASS}, less: ${LESS} });`,
    },
  },
  vite: {
    key: 'subTitle',
    files: {
      'vite.config.mjs': `${AT}import react from '@vitejs/plugin-react'; import { scopedStyles } from 'scoped-style-presets/vite';
        export default { plugins: [react(), scopedStyles(${OPTIONS})], resolve: { alias: { '#ui': at('src/ui') } },
          css: { modules: { localsConvention: 'camelCase' }, preprocessorOptions: { scss: ${SASS}, less: ${LESS} } } };`,
    },
  },
  rsbuild: {
    key: 'subTitle',
    files: {
      'rsbuild.config.mjs': `${AT}import { pluginReact } from '@rsbuild/plugin-react'; import { pluginSass } from '@rsbuild/plugin-sass';
        import { pluginScopedStyles } from 'scoped-style-presets/rsbuild';
        export default { resolve: { alias: { '#ui': './src/ui' } },
          plugins: [pluginReact(), pluginSass({ sassLoaderOptions: { sassOptions: ${SASS} } }), pluginScopedStyles({ ...${OPTIONS}, less: ${LESS} })] };`,
    },
  },
};

const sources = (key) => ({
  'styles/_sizes.scss': '$wide: 5px;',
  'src/ui/card.module.scss': "@use 'sizes'; .title { left: sizes.$wide } .sub-title { top: $gap }",
  'src/ui/tone.module.less': '@tone: plain; .@{tone} { order: 7 }',
  'src/ui/text.js': "export const text = 'text';",
  'src/box.css': '.box { right: 1px }',
  'src/names.js': `import { scoped } from 'scoped-style-presets/runtime';
import card from '#ui/card.module.scss'; import tone from '#ui/tone.module.less'; import { text } from '#ui/text.js'; import './box.css';
export const names = [card.title, card['${key}'], tone.themed, scoped('box'), text].join(' ');
export const slip = () => card.titel;`,
  'src/App.jsx': `import { names } from './names'; export default () => <p id="p" title={names} className={names} />;`,
  'names.test.js': "import { names } from './src/names'; test('prints', () => console.log(`SEEN ${names}`));",
  'to-commonjs.cjs': `exports.process = (source) => require(${JSON.stringify(path.join(checkout, 'node_modules/esbuild'))}).transformSync(source, { format: 'cjs' });`,
  'jest.config.cjs': `module.exports = require('scoped-style-presets/jest').withScopedStyles({
    modulePathIgnorePatterns: ['<rootDir>/.next'], transform: { '\\\\.js$': '<rootDir>/to-commonjs.cjs' } });`,
  'vitest.config.mjs':
    "import { scopedStyles } from 'scoped-style-presets/vite'; export default { plugins: [scopedStyles()], test: { globals: true } };",
  'eslint.config.mjs':
    "import { configs } from 'scoped-style-presets/eslint'; export default [configs.recommended];",
});

for (const [name, { files, key = 'sub-title' }] of Object.entries(SETUPS)) {
  const tags = ['vite', 'umi'].includes(name) ? QUICK : {};
  test(`${name}: the tools follow the host's config`, tags, async ({ createApp, page }) => {
    const app = createApp(HOSTS[name])
      .withCase()
      .write({ ...files, ...sources(key) });
    const elsewhere = (file, ...args) => app.run([path.relative(app.folder, file), ...args]);
    const seen = ({ output }) => /(?<=SEEN )[\w -]+/.exec(output)?.[0] ?? output;

    const checked = await app.run([CLI, 'check']);
    const [finding, ...rest] = checked.output.trim().split('\n');
    expect(finding).toBe(
      'src/names.js:4:32: error: src/ui/card.module.scss has no "titel". Did you mean "title"?',
    );
    expect(rest).toEqual(['1 error, 0 warnings.']);
    const message = finding.split('error: ')[1];
    const linted = await elsewhere(
      path.join(checkout, 'node_modules/eslint/bin/eslint.js'),
      '-f=json',
      'src/names.js',
    );
    expect(JSON.parse(linted.output)[0].messages.map((each) => each.message)).toEqual([message]);
    const editor = new Editor(app.folder, { cli: path.join(app.modules, CLI) });
    await editor.type('src/names.js');
    await editor.findings('src/names.js', 'missing');
    expect(editor.diagnostics.get('src/names.js').map((each) => each.message)).toEqual([message]);
    await editor.stop();
    expect(fs.existsSync(app.at(app.host.output))).toBe(false);

    app.write({ 'src/names.js': ['card.titel', 'card.title'] });
    await open(page, await app.start('production'));
    for (const [property, value] of Object.entries({ left: '5px', top: '3px', order: '7', right: '1px' }))
      await expect(page.locator('#p')).toHaveCSS(property, value);
    const built = await page.locator('#p').getAttribute('title');
    expect(built).toMatch(/^card\S*-title-inline card\S*-sub-title-inline \S+-themed-inline \S+-box text$/);
    expect(seen(await elsewhere(path.join(checkout, 'node_modules/jest/bin/jest.js')))).toBe(built);
    if (name === 'vite') return;
    expect(
      seen(await elsewhere(path.join(installFolder('vite'), 'node_modules/vitest/vitest.mjs'), 'run')),
    ).toBe(built);
  });
}

test("rslib: the tools follow the host's config", async ({ createApp }) => {
  const app = createApp({
    install: 'library',
    build: ['@rslib/core/bin/rslib.js', 'build'],
    output: 'dist',
  }).write({
    'rslib.config.mjs': `import { pluginScopedStyles } from 'scoped-style-presets/rsbuild';
      export default { lib: [{ format: 'esm' }], output: { target: 'web' }, plugins: [pluginScopedStyles({ names: 'kit-[local]-[hash:4]' })] };`,
    'src/index.js': "export { default } from './a.module.css';",
    'src/a.module.css': '.a { top: 0 }',
  });
  const { output } = await app.run([CLI, 'explain', 'src/a.module.css']);
  await app.build();
  expect(output).toContain(`a -> ${/kit-a-\w+/.exec(app.built('.css').join())[0]}`);
});
