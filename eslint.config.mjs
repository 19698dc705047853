import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const LAYERS = ['next', 'craco', 'umi', 'chain', 'webpack', 'loader-api', 'node', 'cli', 'core', 'runtime'];

export default typescript.config(
  { ignores: ['**/dist', '**/build', '**/.next', '**/.umi*', '**/next-env.d.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: {
      globals: { ...globals.node, ...globals.browser, ...globals.jest },
      parserOptions: { ecmaFeatures: { jsx: true } },
    },
    rules: {
      // `require` is how a feature's dependencies stay unloaded until it is used.
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      'no-control-regex': 'off',
    },
  },
  {
    files: ['presets/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // Imports point down the list of layers. The adapters are one layer.
  LAYERS.slice(4).map((layer) => ({
    files: [`presets/${layer}/**/*.ts`],
    ignores: ['**/*.test.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: `^(\\.\\./)+(${LAYERS.slice(0, LAYERS.indexOf(layer)).join('|')})(/|$)` }] },
      ],
    },
  })),
  { files: ['static/*.d.ts'], rules: { '@typescript-eslint/triple-slash-reference': 'off' } },
);
