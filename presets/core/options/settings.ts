import path from 'node:path';
import { placeAt, StyleError } from '../base/errors';
import { SHEET_EXTENSIONS } from '../base/languages';
import { escapeRegExp, foldersUp } from '../base/paths';
import { isFile, isFolder, realPath } from '../files/ask';
import { readText } from '../files/text';
import { areHarmless } from './harmless';
import { mainExport } from './interop';
import { loadUserFile } from './load';
import { checkOptions } from './schema';
import type * as Input from './types';

const CONFIG_NAMES = ['js', 'cjs', 'mjs', 'ts', 'json'].map(
  (extension) => `scoped-styles.config.${extension}`,
);
const HELPERS = ['clsx', 'classnames', 'classNames', 'cn', 'cx', 'classes', 'twMerge', 'twJoin'];

export type ResourceGroup = Required<Input.ResourceOptions> & { patterns: string[] };
export type ClassNames = Required<Omit<Input.ClassNamesOptions, 'prop' | 'autoImport'>> & {
  autoImport?: string;
  /** Each attribute of `prop`, with the one that it is merged into. */
  props: Record<string, string>;
};

/** Options with their defaults filled in. A feature that is off is `undefined`. */
export interface Settings extends Pick<
  Input.Options,
  'names' | 'modules' | 'tokens' | 'postcss' | 'warnings'
> {
  root: string;
  /** Whether a script's imports of sheets tell all that it needs. */
  importsTellAll: boolean;
  moduleQuery: string;
  /** The extensions that a bound import makes modules. */
  autoExtensions: string[];
  classNames?: ClassNames;
  scope?: Input.ScopeOptions & { globalsPrefix: string[] };
  shortNames?: Input.ShortNamesOptions & { separator: string; applyInDev: boolean };
  /** In their order. */
  layers: [name: string, picks: Input.FilePattern][];
  packages: string[];
  resources: ResourceGroup[];
  redirects: Input.Redirect[];
  alias: Record<string, string | string[]>;
  replace: Input.Replacement[];
  less: Input.CompilerOptions;
  sass: Input.CompilerOptions;
  stylus: Input.CompilerOptions;
  cssLoader: Record<string, unknown>;
  hostConfig: boolean;
}

export function loadSettings(given: unknown, hostRoot: string): Settings {
  const inline = defined(checkOptions(given ?? {}));
  const folder = realPath(path.resolve(hostRoot, inline.root ?? '.'));
  const stored = readConfig(folder) ?? (inline.root ? readConfig(realPath(hostRoot)) : {});
  const root = inline.root ? folder : realPath(path.resolve(folder, stored?.root ?? '.'));
  if (!isFolder(root)) throw new StyleError(`the option "root" names ${root}, which is not a folder.`);
  return withDefaults({ ...stored, ...inline }, root);
}

/** Why a bundler that has no css-loader cannot build with these settings. */
export function cssLoaderProblem(
  { cssLoader }: Settings,
  bundler: string,
  wayOut: string,
): string | undefined {
  const passed = Object.keys(cssLoader).map((key) => `"cssLoader.${key}"`);
  if (passed.length === 0) return undefined;
  return `${bundler} has no css-loader, so it cannot apply ${passed.join(', ')}. Remove it, or ${wayOut}.`;
}

export function hasConfigFile(folder: string): boolean {
  return configFilesIn(folder).length > 0;
}

/** The nearest folder from `start` up that has a package.json or the config file, or else `start`. */
export function nearestProject(start: string): string {
  const isProject = (folder: string): boolean =>
    isFile(path.join(folder, 'package.json')) || hasConfigFile(folder);
  return foldersUp(start).find(isProject) ?? start;
}

export function configFilesIn(folder: string): string[] {
  return CONFIG_NAMES.map((name) => path.join(folder, name)).filter(isFile);
}

function readConfig(root: string): Input.Options | undefined {
  const [file, second] = configFilesIn(root);
  if (!file) return undefined;
  if (second)
    throw new StyleError(`${path.basename(second)} is a config file too. Keep one.`, { root, file });
  return checkOptions(mainExport(loadUserFile(root, file)), (key) => {
    const source = readText(file, root);
    const offset = source.search(new RegExp(`\\b${escapeRegExp(key)}["']?\\s*[:(,]`));
    return { root, ...(key && offset >= 0 ? placeAt(file, source, offset) : { file }) };
  });
}

function defined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}

function feature<T extends object>(value: boolean | T | undefined): Partial<T> | undefined {
  return value === true ? {} : value ? defined(value) : undefined;
}

/** A negated pattern that stands in the list by itself holds for every entry. */
function resourceGroups(entries: (string | Input.ResourceOptions)[]): ResourceGroup[] {
  const negated = entries.filter((entry) => typeof entry === 'string' && entry.startsWith('!')) as string[];
  return entries
    .filter((entry) => !negated.includes(entry as string))
    .map((entry) => {
      const group = typeof entry === 'string' ? { patterns: entry } : defined(entry);
      const patterns = [group.patterns, negated].flat();
      return { injector: 'prepend', globOptions: {}, resolveUrl: true, ...group, patterns };
    });
}

function withDefaults(options: Input.Options, root: string): Settings {
  const autoModules = feature(options.autoModules ?? true);
  const classNames = feature(options.classNames ?? true);
  const { prop = {} } = classNames ?? {};
  const props = typeof prop === 'string' ? { [prop]: 'className' } : prop;
  const scope = feature(options.scope);
  const shortNames = feature(options.shortNames);
  if (scope && !classNames) {
    throw new StyleError(
      'the option "scope" renames classes in markup, which "classNames: false" forbids. Remove one.',
    );
  }
  if (classNames?.autoImport && Object.keys(props).length === 0) {
    throw new StyleError(
      `the option "classNames.autoImport" needs "classNames.prop". Add one, such as prop: 'cx'.`,
    );
  }
  return {
    root,
    importsTellAll: areHarmless(options),
    moduleQuery: autoModules?.query ?? 'modules',
    autoExtensions: autoModules
      ? (autoModules.extensions ?? SHEET_EXTENSIONS).map((name) => name.replace('.', ''))
      : [],
    classNames: classNames && {
      bound: false,
      attributes: ['className'],
      ignoreElements: [],
      ...classNames,
      props,
      helpers: [...HELPERS, ...(classNames.helpers ?? [])],
    },
    scope: scope && { ...scope, globalsPrefix: [scope.globalsPrefix ?? 'app'].flat() },
    names: options.names,
    shortNames: shortNames && { separator: '', applyInDev: false, ...shortNames },
    modules: options.modules,
    layers: Object.entries(options.layers ?? {}),
    packages: options.packages ?? [],
    resources: resourceGroups([options.resources ?? []].flat()),
    tokens: options.tokens,
    redirects: options.redirects ?? [],
    alias: options.alias ?? {},
    replace: options.replace ?? [],
    less: options.less ?? {},
    sass: options.sass ?? {},
    stylus: options.stylus ?? {},
    cssLoader: options.cssLoader ?? {},
    postcss: options.postcss,
    hostConfig: options.hostConfig ?? true,
    warnings: options.warnings,
  };
}
