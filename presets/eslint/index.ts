/** The plugin for ESLint and oxlint. */
import { MANIFEST } from '../core/base/own-package';
import { ruleFor } from './rule';
import type { Plugin } from './types';

const NAME = 'scoped-styles';
const { name, version } = require(MANIFEST) as { name: string; version: string };

const plugin = {
  meta: { name, version, namespace: NAME },
  rules: {
    'no-unknown-class': ruleFor('unknown', 'Disallow a misspelt class, and a lookup that its module lacks'),
    'no-unreachable-class': ruleFor(
      'unreachable',
      'Disallow a use of a class that does not reach its renamed rule',
    ),
  },
  configs: {},
} as Plugin;

plugin.configs.recommended = {
  name: `${NAME}/recommended`,
  // The second pattern takes the files that other configs match, and adds none that may need another parser.
  files: ['**/*.jsx', '**/*'],
  plugins: { [NAME]: plugin },
  languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
  rules: { [`${NAME}/no-unknown-class`]: 'error', [`${NAME}/no-unreachable-class`]: 'error' },
};

// Node finds the names for an `import { configs }` in the text of a CommonJS file.
module.exports.meta = plugin.meta;
module.exports.rules = plugin.rules;
module.exports.configs = plugin.configs;

export = plugin;
