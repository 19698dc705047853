import path from 'node:path';
import { StyleError } from '../../core/base/errors';
import { SCRIPT_EXTENSIONS } from '../../core/base/languages';
import { requireIn } from '../../core/base/loading';
import { toPosix } from '../../core/base/paths';
import { findPackage } from '../../core/files/packages';
import { mainExport } from '../../core/options/interop';
import { findUnportable, pack, unportableReason } from '../../core/options/portable';
import type { Options } from '../../core/options/types';
import { packagesPattern } from '../../core/project/project';
import { nodeHost } from '../../core/setup/open-project';
import { followHost, openAsHostDoes } from '../../host-config';
import { extendMappers, isAboutSheets, type Mappers, SHEETS } from './mappers';
import { homeOf } from './project-folder';
import type { TransformerConfig } from './transformer';

type Transform = string | [string, unknown];

/** The keys of a Jest config that the preset reads. */
export interface JestConfig {
  rootDir?: string;
  preset?: string | null;
  projects?: (string | JestConfig)[];
  transform?: Record<string, Transform>;
  transformIgnorePatterns?: string[];
  moduleNameMapper?: Mappers;
}

const TRANSFORMER = path.join(__dirname, 'transformer.js');
const DEFAULT_TRANSFORM = { '\\.[jt]sx?$': 'babel-jest' };
const DEFAULT_IGNORED = ['/node_modules/', '\\.pnp\\.[^\\/]+$'];

/** `folder` is that of the config file. */
export function extendJest(config: JestConfig, options: Options | undefined, folder = '.'): JestConfig {
  if (config.transform?.[SHEETS]) return config;
  const rootDir = path.resolve(folder, config.rootDir?.replace(/^<rootDir>/, '.') ?? '.');
  const unportable = findUnportable(options);
  if (unportable) throw new StyleError(unportableReason(unportable, "Jest's workers"));
  if (config.projects) {
    return {
      ...config,
      projects: config.projects.map((entry) =>
        typeof entry === 'string' ? entry : extendJest(entry, options, folder),
      ),
    };
  }

  const root = homeOf(rootDir);
  const host = nodeHost({ root });
  const followed = followHost(options, host);
  const project = openAsHostDoes(options, host, followed ?? null);
  const preset = presetOf(config, rootDir);
  const { transform } = config;
  const transforms = Object.entries(
    transform || preset.transform ? { ...transform, ...preset.transform, ...transform } : DEFAULT_TRANSFORM,
  );
  const forScripts = transforms.filter(([pattern]) =>
    SCRIPT_EXTENSIONS.some((name) => new RegExp(pattern).test(`${toPosix(rootDir)}/src/a.${name}`)),
  );
  const wrapped = forScripts.map(([pattern, inner]): TransformerConfig['wrapped'][number] => [
    pattern,
    ...resolveInner(inner, rootDir),
  ]);
  const own: Transform = [
    TRANSFORMER,
    { root, options: pack(options ?? {}), followed, wrapped } satisfies TransformerConfig,
  ];
  // Hosts keep sheets from transformers.
  const ignored = (
    config.transformIgnorePatterns ??
    preset.transformIgnorePatterns ??
    DEFAULT_IGNORED
  ).filter((pattern) => !isAboutSheets(pattern, true));
  const ownPackages = packagesPattern(project);
  const notOwn = ownPackages ? `^(?!.*${ownPackages}(?!.*node_modules/)).*?` : '';
  return {
    ...config,
    transform: {
      [SHEETS]: own,
      ...Object.fromEntries(
        transforms.map((entry) => (forScripts.includes(entry) ? [entry[0], own] : entry)),
      ),
    },
    transformIgnorePatterns: ignored.map((pattern) => `${notOwn}(?!.*${SHEETS})(?:${pattern})`),
    moduleNameMapper: extendMappers(project, config.moduleNameMapper, preset.moduleNameMapper),
  };
}

/** What the config's `preset` holds. Jest reports one that is missing. */
function presetOf({ preset }: JestConfig, rootDir: string): JestConfig {
  if (!preset) return {};
  const name = preset.replace('<rootDir>', rootDir);
  const requests = ['', '.cjs', '.mjs'].map((extension) => `${name}/jest-preset${extension}`);
  const file = [...requests, name].map((request) => findPackage(request, rootDir)).find(Boolean);
  return file ? (mainExport(requireIn(rootDir)(file)) as JestConfig) : {};
}

/** babel-jest comes with Jest. A strict package manager shows it only to the package that depends on it. */
function resolveInner(inner: Transform, rootDir: string): [string, unknown] {
  const [name, settings = {}] = typeof inner === 'string' ? [inner] : inner;
  const folders = [rootDir];
  for (const owner of ['jest', '@jest/core', 'jest-config'])
    folders.push(path.dirname(findPackage(owner, ...folders.toReversed()) ?? path.join(rootDir, '_')));
  const file = findPackage(name.replace('<rootDir>', rootDir), rootDir, ...folders.toReversed());
  if (!file)
    throw new StyleError(
      `the Jest transformer "${name}" is not installed. Install it, or correct "transform".`,
    );
  return [file, settings];
}
