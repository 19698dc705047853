/** The plugin for ESLint and oxlint. */
import { MANIFEST } from '../core/base/own-package';
import { LINT_RULES, type LintRule } from '../inspect/rules';
import { ruleFor } from './rule';
import type { Plugin } from './types';

const NAME = 'scoped-styles';
const { name, version } = require(MANIFEST) as { name: string; version: string };

const names = Object.keys(LINT_RULES) as LintRule[];
const plugin = {
  meta: { name, version, namespace: NAME },
  rules: Object.fromEntries(names.map((rule) => [rule, ruleFor(rule)])),
  configs: {},
} as Plugin;

plugin.configs.recommended = {
  name: `${NAME}/recommended`,
  // The second pattern takes the files that other configs match, and adds none that may need another parser.
  files: ['**/*.jsx', '**/*'],
  plugins: { [NAME]: plugin },
  languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
  rules: Object.fromEntries(names.map((rule) => [`${NAME}/${rule}`, 'error'])),
};

// Node finds the names for an `import { configs }` in the text of a CommonJS file.
module.exports.meta = plugin.meta;
module.exports.rules = plugin.rules;
module.exports.configs = plugin.configs;

export = plugin;
