/** babel-plugin-react-css-modules, and the fork that is kept up. */
import type { Node } from 'oxc-parser';
import { isFunction, lastName } from '../../core/script/tree/walk';
import type { SourceFile } from '../source/file';
import { prune } from '../source/remove';
import { namesOf, usesOf } from '../source/values';
import { carryNamer } from './loader-options';
import type { Move } from './move';
import { needless, onlyIf, Option } from './option';
import { adaptScripts } from './style-name-scripts';
import type { OldTool } from './tool';

export const STYLE_NAME: OldTool = {
  packages: ['@dr.pogodin/babel-plugin-react-css-modules', 'babel-plugin-react-css-modules'],
  companions: ['postcss-scss', 'postcss-less'],
  migrate(file, move) {
    const isPlugin = (name: string): boolean =>
      [move.tool, move.tool.replace('babel-plugin-', '')].includes(name);
    const uses = [...namesOf(file, isPlugin), ...usesOf(file, (request) => request === move.tool)];
    for (const use of uses) {
      const pair = file.parentOf(use);
      const options = isPair(file, pair, use) ? pair.elements[1] : undefined;
      carryOptions(move, options ? new Option(move, file, options) : undefined);
      prune(file, isPair(file, pair, use) ? pair : use);
    }
    // The fork has a function for css-loader, which only makes its names agree with the plugin's.
    for (const use of usesOf(file, (request) => request === `${move.tool}/utils`)) {
      const parent = file.parentOf(use) as Node;
      const call = parent.type === 'CallExpression' ? file.parentOf(parent) : parent;
      if (call?.type === 'Property' && lastName(call.key) === 'getLocalIdent') file.removed.add(call);
    }
  },
};

/** `[plugin, options]`, as against the list of all plugins. */
function isPair(
  file: SourceFile,
  list: Node | undefined,
  use: Node,
): list is Node & { type: 'ArrayExpression' } {
  if (list?.type !== 'ArrayExpression' || list.elements[0] !== use) return false;
  const holder = file.parentOf(list);
  const name =
    holder?.type === 'Property' ? holder.key : holder?.type === 'VariableDeclarator' ? holder.id : undefined;
  return !name || !/plugins$/i.test(file.slice(name).replace(/['"]/g, ''));
}

function carryOptions(move: Move, options: Option | undefined): void {
  const attributes = new Map([['styleName', 'className']]);
  const onlyForNames = needless(
    "names now come from the preset, and their paths start from the project's folder.",
  );
  const hot = needless('the host loads and updates the sheets.');
  options?.read({
    attributeNames(option) {
      for (const [name, target] of option.children) {
        if (target.literal === undefined) throw target.refusal('is not written out as a string.');
        if (target.literal === null) attributes.delete(name);
        else attributes.set(name, String(target.literal));
      }
    },
    generateScopedName(option) {
      const { value } = option;
      const isFactory =
        value.type === 'CallExpression' && lastName(value.callee) === 'generateScopedNameFactory';
      if (isFunction(value)) carryNamer(option, ['local', 'file']);
      else (isFactory && value.arguments[0] ? option.part(value.arguments[0]) : option).carry('names');
    },
    context: onlyForNames,
    filetypes: needless(
      "the preset reads each language with its own compiler, and runs the app's PostCSS config.",
    ),
    exclude: needless('a sheet that no styleName uses stays as the host has it.'),
    handleMissingStyleName: needless('an unknown word stays as it is, and "scoped-styles check" reports it.'),
    autoResolveMultipleImports: needless('a word is looked up in each sheet that the script imports.'),
    skip: needless('the preset passes over a script that needs nothing.'),
    webpackHotModuleReloading: hot,
    removeImport: onlyIf(false, `is for a build without a bundler. Use the preset's Babel plugin there.`),
    replaceImport: onlyIf(false, `is for a build without a bundler. Use the preset's Babel plugin there.`),
  });
  const isUsual = attributes.size === 1 && attributes.get('styleName') === 'className';
  move.set(
    'classNames.prop',
    isUsual
      ? "'styleName'"
      : JSON.stringify(Object.fromEntries(attributes), null, 2).replace(/"(\w+)":/g, '$1:'),
  );
  move.set('classNames.bound', 'true');
  move.set('classNames.attributes', '[]', ['// `className` is for global classes.']);
  const auto = adaptScripts(move, [...attributes.keys()]);
  if (auto) move.set('modules.auto', String(auto));
}
