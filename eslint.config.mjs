import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const READERS = String.raw`/^(node:)?(fs(\Wpromises)?|child_process|tinyglobby)$|files\Wprobes$/`;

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
    files: ['{presets,editors}/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    // Core has one door to the disk and the environment, which records what passes.
    files: ['presets/core/**/*.ts'],
    ignores: ['presets/core/files/**', '**/*.test.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, CallExpression) > Literal[value=${READERS}]`,
          "MemberExpression[object.name='process'][property.name='env']",
        ].map((selector) => ({ selector, message: 'Ask core/files, so that caches know of it.' })),
      ],
    },
  },
  { files: ['static/*.d.ts'], rules: { '@typescript-eslint/triple-slash-reference': 'off' } },
);
