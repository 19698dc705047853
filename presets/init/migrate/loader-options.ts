/** The options of less-loader and css-loader, which several old tools pass on. */
import type { Node } from 'oxc-parser';
import { familyOf, MODULE_SHEET } from '../../core/base/languages';
import { isFunction, lastName } from '../../core/script/tree/walk';
import { needless, onlyIf, type Option, type Readers, to } from './option';

export const SOURCE_MAP = needless("source maps follow the host's setting.");
export const NO_EFFECT = needless('the old tool ignored it too.');

export const LESS_LOADER: Readers = {
  lessOptions: carryLessOptions,
  additionalData: to('less.additionalData'),
  implementation: to('less.implementation'),
  sourceMap: SOURCE_MAP,
  webpackImporter: onlyIf(true),
};

function carryLessOptions(option: Option): void {
  const { value } = option;
  if (isFunction(value)) throw option.refusal('is a function, and "less" takes an object.');
  const isPlain =
    value.type === 'ObjectExpression' &&
    value.properties.every((each) => each.type === 'Property' && !each.computed);
  if (!isPlain) return option.carry('less.*');
  option.read(Object.fromEntries([...option.children.keys()].map((key) => [key, to(`less.${key}`)])));
}

/** The old tools gave css-loader these for Less alone, and the preset's options hold for every language. */
export const CSS_LOADER: Readers = {
  sourceMap: SOURCE_MAP,
  esModule: needless('the host decides that.'),
  importLoaders: needless('the preset compiles what a sheet imports.'),
  url: onlyIf(true, 'holds for Less alone. "cssLoader.url" would hold for every language.'),
  import: onlyIf(true, 'holds for Less alone. "cssLoader.import" would hold for every language.'),
};

export const CSS_MODULES: Readers = {
  localIdentName: to('names'),
  getLocalIdent: (option) => carryNamer(option, ['context', undefined, 'local']),
  localIdentHashSalt: to('modules.hashSalt'),
  localIdentContext: needless("paths in names start from the project's folder."),
  mode: (option) =>
    option.literal === 'local' ? option.drop('that is the default.') : carryForAll(option, 'mode'),
  exportLocalsConvention: (option) =>
    /^(as-?is|camel-?case|dashes)$/i.test(String(option.literal))
      ? option.carry('modules.exportLocalsConvention')
      : carryForAll(option, 'exportLocalsConvention'),
  namedExport: to('modules.namedExport'),
  exportGlobals: to('modules.exportGlobals'),
  exportOnlyLocals: needless('the host decides that.'),
};

/** For a setting that would break a module which did not have it. */
function carryForAll(option: Option, key: string): void {
  const { app, draft } = option.move;
  const other = app.sources.sheets.find((sheet) => MODULE_SHEET.test(sheet) && familyOf(sheet) !== 'less');
  if (other)
    throw option.refusal(`holds for Less alone. "modules.${key}" would also change ${draft.nameOf(other)}.`);
  option.carry(`modules.${key}`);
}

const ARGUMENTS = {
  local: 'local',
  file: "require('node:path').resolve(file)",
  context: "{ resourcePath: require('node:path').resolve(file) }",
};

/** Makes a function that names a class into `names`, if it reads no more than the class and the sheet's path. */
export function carryNamer(option: Option, parameters: (keyof typeof ARGUMENTS | undefined)[]): void {
  const { value, file, move } = option;
  const { params } = value as { params?: Node[] };
  const reads = (params ?? []).map((param) => {
    const binding = file.bindings.of(param);
    return binding ? file.bindings.referencesTo(binding) : [param];
  });
  const isKnown = (use: Node, index: number): boolean =>
    parameters[index] === 'context'
      ? lastName(file.parentOf(use) as Node) === 'resourcePath'
      : parameters[index] !== undefined;
  if (!params || !reads.every((uses, index) => uses.every((use) => isKnown(use, index))))
    throw option.refusal('may read what a "names" function does not get. That gets { local, file }.');
  const given = parameters.map((kind, index) =>
    kind && reads[index]?.length ? ARGUMENTS[kind] : 'undefined',
  );
  const { code } = option;
  const folder = move.isModule ? 'import.meta.dirname' : '__dirname';
  const list = given.join(', ').replaceAll('resolve(', `resolve(${folder}, `);
  option.carry('names', `({ local${list.includes('file') ? ', file' : ''} }) => (${code})(${list})`);
}
