/** Adds the lint rules to ESLint and oxlint. */
import type { ObjectExpression } from 'oxc-parser';
import { PACKAGE } from '../../core/base/own-package';
import { lastName } from '../../core/script/tree/walk';
import { LINT_RULES } from '../../inspect/rules';
import type { App } from '../app';
import { CONFIG_EXTENSIONS } from '../config-files';
import type { Draft } from '../draft';
import { addImport, addItem, addProperty } from '../source/add';
import { addToLists, configObjects } from '../source/configs';
import type { SourceFile } from '../source/file';
import { exportOf, outcomesOf, propertyOf, valueOf } from '../source/values';
import { addPreset, type Setup } from './host';

const ESLINT: Setup = {
  entry: 'eslint',
  byHand: `Add scopedStyles.configs.recommended to its list, with the default export of '${PACKAGE}/eslint'.`,
  add(file, request) {
    const item = `${addImport(file, request, 'scopedStyles', false)}.configs.recommended`;
    for (const value of outcomesOf(file, exportOf(file))) {
      const takesConfigs =
        value.type === 'CallExpression' && /^(defineConfig|config)$/.test(lastName(value.callee));
      const only = takesConfigs && value.arguments.length === 1 && value.arguments[0];
      const given = only ? valueOf(file, only) : value;
      if (given.type === 'ArrayExpression') addItem(file, given, item);
      else if (takesConfigs) addItem(file, value, item);
      else if (file.bindings.of(value)?.request) spreadInto(file, item);
      else throw file.error('init cannot tell that this is a list of configs.', value);
    }
  },
};

/** A shared config may be one object or a list. */
function spreadInto(file: SourceFile, item: string): void {
  const { start, end } = exportOf(file);
  if (file.program.body.some(({ type }) => type === 'ExportNamedDeclaration'))
    throw file.error('this passes on the config of another file.', { start, end });
  file.insert(start, '[');
  file.insert(end, `, ${item}].flat()`);
}

const OXLINT: Setup = {
  entry: 'eslint',
  byHand: `Add '${PACKAGE}/eslint' to its "jsPlugins" with the name "scoped-styles", and turn its rules on.`,
  add(file, request) {
    const key = (name: string): string => (file.isJson ? `'${name}'` : name);
    const plugin = file.spell(`{ ${key('name')}: 'scoped-styles', ${key('specifier')}: '${request}' }`);
    addToLists(file, configObjects(file, 'jsPlugins'), 'jsPlugins', plugin);
  },
};

export function addToLinters(app: App, draft: Draft): void {
  const eslint = app.find(['eslint.config'], CONFIG_EXTENSIONS);
  if (eslint && app.isAtLeast('eslint', 9)) addPreset(draft, eslint, ESLINT);
  else if (eslint ?? app.find(['.eslintrc'], ['', '.js', '.cjs', '.json', '.yml', '.yaml']))
    draft.hints.push(
      'The lint rules need ESLint 9 and an eslint.config.js. Until you have those, "scoped-styles check" finds the same.',
    );

  const oxlint = app.find(['.oxlintrc.json', '.oxlintrc.jsonc', 'oxlint.config.ts']);
  const earlier = oxlint && draft.read(oxlint);
  if (oxlint && !app.isAtLeast('oxlint', 1, 39))
    draft.hints.push('The lint rules need oxlint 1.39 or later.');
  else if (oxlint && addPreset(draft, oxlint, OXLINT) && draft.read(oxlint) !== earlier)
    draft.attempt(`Turn the rules of "scoped-styles" on in ${draft.nameOf(oxlint)}.`, () =>
      turnRulesOn(draft, oxlint),
    );
}

function turnRulesOn(draft: Draft, config: string): void {
  const ownerIn = (file: SourceFile): ObjectExpression => configObjects(file, 'rules')[0] as ObjectExpression;
  draft.edit(config, undefined, (file) => {
    if (!propertyOf(ownerIn(file), 'rules')) addProperty(file, ownerIn(file), 'rules', '{}');
  });
  for (const rule of Object.keys(LINT_RULES))
    draft.edit(config, undefined, (file) => {
      const [rules] = configObjects(file, rule, propertyOf(ownerIn(file), 'rules')?.value);
      addItem(file, rules as ObjectExpression, file.spell(`'scoped-styles/${rule}': 'error'`));
    });
}
