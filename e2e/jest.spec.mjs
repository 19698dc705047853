// The samples cover next/jest and `craco test`. These cover the other transformers, and Jest's cache.
import { expect, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';

const files = (extension) => ({
  'scoped-styles.config.js':
    "module.exports = { names: ({ local }) => `n-${local}`, scope: true, classNames: { prop: { cx: 'className', activeStyleName: 'activeClassName' } }, alias: { '@': './src' } };",
  'src/a.module.less': "@import 'part';",
  'src/part.less': '.a { top: 0 }',
  'src/b.styl': '.b\n  top 0',
  'src/box.css': '.box {}',
  [`src/View.${extension}`]: `import * as React from 'react'; import './a.module.less'; import b from '@/b.styl'; import './box.css';
    import { scoped } from 'scoped-style-presets/runtime';
    const first = (props = { className: '' }) => props.className;
    const Link = (_props = { title: '', className: '', activeClassName: '' }) => null;
    export const other = (props = { className: 'a' }) => {
      let c = scoped('late') + ' box ' + props.className;
      return <Link title={c} {...props} className={c + ' ' + first(props)} activeClassName="" activeStyleName="box" />;
    };
    export const view = (rest = { id: 'p' }) => <p className={\`a late box \${b.b}\`} cx="a" {...rest} />;`,
  [`src/View.test.${extension}`]: `import { other, view } from '@/View'; test('names', () => { expect(view().props.className).toBe(process.env.NAMES);
      expect(other().props).toEqual({ title: expect.stringMatching(/late box a$/), className: expect.stringMatching(/late \\S*box a a$/), activeClassName: expect.stringMatching(/box$/) }); });`,
});

const jestConfig = (config) => ({
  'jest.config.js': `module.exports = require('scoped-style-presets/jest').withScopedStyles({ cacheDirectory: '<rootDir>/node_modules/.cache', ...${config} });`,
});
const TSCONFIG = {
  compilerOptions: {
    strict: true,
    jsx: 'react',
    module: 'commonjs',
    types: ['jest', 'node', 'scoped-style-presets/client'],
    paths: { '@/*': ['./src/*'] },
    rootDir: '.',
  },
};

const SETUPS = {
  'Jest 27 with babel-jest': [
    'cra',
    { ...files('jsx'), ...jestConfig('{}'), '.babelrc': '{ "presets": ["react-app"] }' },
  ],
  'Jest 30 with babel-jest': [
    'turbopack',
    { ...files('jsx'), ...jestConfig('{}'), '.babelrc': '{ "presets": ["next/babel"] }' },
  ],
  'Jest 30 with ts-jest': [
    'turbopack',
    { ...files('tsx'), ...jestConfig("{ preset: 'ts-jest' }"), 'tsconfig.json': JSON.stringify(TSCONFIG) },
  ],
};

for (const [name, [host, setup]] of Object.entries(SETUPS)) {
  test(`${name} gives real names, and sees an edit to a partial and a new list of global classes`, async ({
    createApp,
  }) => {
    const app = createApp(HOSTS[host]).write(setup);
    const passed = { status: 0, output: expect.stringContaining('1 passed') };
    expect(await app.run(['jest/bin/jest.js'], { NAMES: 'n-a late src-25d902c242-box n-b n-a' })).toEqual(
      passed,
    );
    app.write({ 'src/part.less': '.a, .late { top: 0 }' });
    expect(await app.run(['jest/bin/jest.js'], { NAMES: 'n-a n-late src-25d902c242-box n-b n-a' })).toEqual(
      passed,
    );
    app.write({ 'scoped-styles.globals.json': '{ "version": 1, "classes": { "box": "" } }' });
    expect(await app.run(['jest/bin/jest.js'], { NAMES: 'n-a n-late box n-b n-a' })).toEqual(passed);
  });
}

const COVERED = (extension) => ({
  'src/a.module.less': '.a { top: 0 }',
  [`src/View.${extension}`]: `import React from 'react';
    import './a.module.less';

    export const Icon = () => <b className="a" />;

    export function view(isOn = true, rest = { id: 'p' }, className = 'own') {
      return <p className={\`a \${isOn ? 'on' : 'off'} \${className}\`} cx="a" {...rest} />;
    }

    export function unused() {
      return <i className="a" />;
    }
  `,
  [`src/View.test.${extension}`]:
    "import { view } from './View'; test('renders', () => expect(view().type).toBe('p'));",
  'src/any.d.ts': 'declare namespace React { interface Attributes { cx?: string } }',
  'stub.js': '',
});

const TRANSFORMERS = {
  'Jest 27 with babel-jest': ['cra', 'jsx', '{}', { '.babelrc': '{ "presets": ["react-app"] }' }],
  'Jest 30 with babel-jest': ['turbopack', 'jsx', '{}', { '.babelrc': '{ "presets": ["next/babel"] }' }],
  'Jest 30 with ts-jest': [
    'turbopack',
    'tsx',
    "{ preset: 'ts-jest' }",
    { 'tsconfig.json': JSON.stringify(TSCONFIG) },
  ],
  'Jest 30 with next/jest': ['turbopack', 'jsx', "await require('next/jest')()({})()", {}],
};

for (const [name, [host, extension, config, setup]] of Object.entries(TRANSFORMERS)) {
  test(`${name} reports the coverage that it does without the preset`, async ({ createApp }) => {
    const app = createApp(HOSTS[host]).write({ ...COVERED(extension), ...setup });
    const bare = `async () => { const base = ${config};
      return { ...base, moduleNameMapper: { '\\\\.less$': '<rootDir>/stub.js' }, collectCoverageFrom: ['src/View.?sx'], cacheDirectory: '<rootDir>/node_modules/.cache' }; }`;
    const coverage = async (exported, provider) => {
      app.write({ 'jest.config.js': `module.exports = ${exported};` });
      const { output } = await app.run(['jest/bin/jest.js', '--coverage', `--coverageProvider=${provider}`]);
      expect(output).toContain('1 passed');
      return /View\.\wsx +\|.*/.exec(output)[0];
    };
    const wrapped = `require('scoped-style-presets/jest').withScopedStyles(${bare}, { classNames: { prop: 'cx' } })`;
    for (const provider of ['babel', 'v8'])
      expect.soft(await coverage(wrapped, provider), provider).toBe(await coverage(bare, provider));
  });
}
