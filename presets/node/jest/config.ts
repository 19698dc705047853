import path from 'node:path';
import { StyleError } from '../../core/base/errors';
import { SCRIPT_EXTENSIONS, SHEET_EXTENSIONS } from '../../core/base/languages';
import { requireIn } from '../../core/base/loading';
import { PACKAGE } from '../../core/base/own-package';
import { escapeRegExp, toPosix } from '../../core/base/paths';
import { findPackage } from '../../core/files/packages';
import { isFile } from '../../core/files/stat';
import { findUnportable, pack, unportableReason } from '../../core/options/portable';
import type { Options } from '../../core/options/types';
import type { Project } from '../../core/project/project';
import { optionAliases, typeScriptPaths } from '../../core/resolve/aliases';
import { nodeHost, openProject } from '../../core/setup/open-project';
import type { TransformerConfig } from './transformer';

type Transform = string | [string, unknown];

/** The keys of a Jest config that the preset reads. */
export interface JestConfig {
  rootDir?: string;
  preset?: string | null;
  projects?: (string | JestConfig)[];
  transform?: Record<string, Transform>;
  transformIgnorePatterns?: string[];
  moduleNameMapper?: Record<string, string | string[]>;
}

const TRANSFORMER = path.join(__dirname, 'transformer.js');
const SHEETS = `\\.(${SHEET_EXTENSIONS.flatMap((extension) => [extension, extension.toUpperCase()]).join('|')})$`;
const SHEET_NAMES = SHEET_EXTENSIONS.flatMap((extension) => [`./a.${extension}`, `./a.module.${extension}`]);
const DEFAULT_TRANSFORM = '\\.[jt]sx?$';

export function extendJest(config: JestConfig, options: Options | undefined, folder?: string): JestConfig {
  if (config.transform?.[SHEETS]) return config;
  const root = path.resolve(folder ?? '.', config.rootDir ?? '.');
  const unportable = findUnportable(options);
  if (unportable) throw new StyleError(unportableReason(unportable, "Jest's workers"));
  if (config.projects) {
    return {
      ...config,
      projects: config.projects.map((entry) =>
        typeof entry === 'string' ? entry : extendJest(entry, options, root),
      ),
    };
  }

  // `rootDir` is often `src`, and names are made from the package's folder.
  const home =
    [root, process.cwd()].find((candidate) => isFile(path.join(candidate, 'package.json'))) ?? root;
  const project = openProject(options, nodeHost({ root: home }));
  const transforms = Object.entries(transformsOf(config, root));
  const forScripts = transforms.filter(([pattern]) =>
    SCRIPT_EXTENSIONS.some((name) => new RegExp(pattern).test(`${toPosix(root)}/src/a.${name}`)),
  );
  const wrapped = forScripts.map(([pattern, inner]): TransformerConfig['wrapped'][number] => [
    pattern,
    ...resolveInner(inner, root),
  ]);
  const own: Transform = [
    TRANSFORMER,
    { root: home, options: pack(options ?? {}), wrapped } satisfies TransformerConfig,
  ];
  // Hosts map sheets to a stub, and keep them from transformers.
  const mappers = Object.entries(config.moduleNameMapper ?? {}).filter(
    ([pattern]) => !isAboutSheets(pattern),
  );
  const ignored = (config.transformIgnorePatterns ?? ['/node_modules/']).filter(
    (pattern) => !isAboutSheets(pattern, true),
  );
  const others = Object.entries(config.moduleNameMapper ?? {}).filter(
    ([pattern]) => isAboutSheets(pattern) && !isAboutSheets(pattern, true),
  );
  return {
    ...config,
    transform: {
      [SHEETS]: own,
      ...Object.fromEntries(
        transforms.map((entry) => (forScripts.includes(entry) ? [entry[0], own] : entry)),
      ),
    },
    transformIgnorePatterns: ignored.map((pattern) => `(?!.*${SHEETS})(?:${pattern})`),
    moduleNameMapper: {
      [`^${PACKAGE}/runtime$`]: path.join(__dirname, '../../runtime/index.js'),
      ...Object.fromEntries([
        ...mappers,
        ...others.map(([pattern, target]) => [`^(?!.*${SHEETS}).*?(?:${pattern})`, target]),
      ]),
      ...aliasMappers(project, config),
    },
  };
}

/** With `only`, a pattern that takes images too does not count. */
function isAboutSheets(pattern: string, only = false): boolean {
  const takes = (name: string): boolean => new RegExp(pattern).test(name);
  return SHEET_NAMES.some(takes) && !takes('./a.js') && !(only && ['./a.png', './a.svg'].some(takes));
}

/** What Jest would have used: the config's, its preset's, and babel-jest for what those leave. */
function transformsOf({ transform, preset }: JestConfig, root: string): Record<string, Transform> {
  const file =
    preset &&
    (findPackage(`${preset}/jest-preset`, root) ?? findPackage(preset.replace('<rootDir>', root), root));
  const inherited = file ? (requireIn(root)(file) as JestConfig).transform : undefined;
  if (!transform && !inherited) return { [DEFAULT_TRANSFORM]: 'babel-jest' };
  return { ...transform, ...inherited, ...transform };
}

function resolveInner(inner: Transform, root: string): [string, unknown] {
  const [name, settings = {}] = typeof inner === 'string' ? [inner] : inner;
  const jest = findPackage('jest', root);
  const configFolder = findPackage('jest-config', root, path.dirname(jest ?? root));
  const file = findPackage(name.replace('<rootDir>', root), root, path.dirname(configFolder ?? root));
  if (!file)
    throw new StyleError(
      `the Jest transformer "${name}" is not installed. Install it, or correct "transform".`,
    );
  return [file, settings];
}

function aliasMappers(project: Project, { moduleNameMapper = {} }: JestConfig): Record<string, string[]> {
  const aliases = [...optionAliases(project), ...typeScriptPaths(project).aliases].filter(
    ({ name }) => name !== '*',
  );
  const entries = aliases.map(({ name, targets }): [string, string[]] => [
    `^${escapeRegExp(name).replace('\\*', '(.*)')}$`,
    targets.map((target) => target.replace('*', '$$1')),
  ]);
  return Object.fromEntries(
    entries.filter(
      ([pattern, targets]) => !(pattern in moduleNameMapper) && !/@types|\.d\.ts$/.test(targets.join()),
    ),
  );
}
