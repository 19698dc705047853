// The samples cover next/jest and `craco test`. These cover the other transformers, and Jest's cache.
import { expect, test } from './support/fixtures.mjs';
import { HOSTS } from './support/hosts.mjs';

const files = (extension) => ({
  'scoped-styles.config.js':
    "module.exports = { names: ({ local }) => `n-${local}`, scope: true, classNames: { prop: 'cx' }, alias: { '@': './src' } };",
  'src/a.module.less': "@import 'part';",
  'src/part.less': '.a { top: 0 }',
  'src/b.styl': '.b\n  top 0',
  'src/box.css': '.box {}',
  [`src/View.${extension}`]: `import * as React from 'react'; import './a.module.less'; import b from '@/b.styl'; import './box.css';
    export const view = (rest = { id: 'p' }) => <p className={\`a late box \${b.b}\`} cx="a" {...rest} />;`,
  [`src/View.test.${extension}`]:
    "import { view } from '@/View'; test('names', () => expect(view().props.className).toBe(process.env.NAMES));",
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
  test(`${name} gives real names, and sees an edit to a partial`, async ({ createApp }) => {
    const app = createApp(HOSTS[host]).write(setup);
    const passed = { status: 0, output: expect.stringContaining('1 passed') };
    expect(await app.run(['jest/bin/jest.js'], { NAMES: 'n-a late src-25d902c242-box n-b n-a' })).toEqual(
      passed,
    );
    app.write({ 'src/part.less': '.a, .late { top: 0 }' });
    expect(await app.run(['jest/bin/jest.js'], { NAMES: 'n-a n-late src-25d902c242-box n-b n-a' })).toEqual(
      passed,
    );
  });
}
