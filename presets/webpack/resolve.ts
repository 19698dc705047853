import type { Configuration, ResolveOptions } from 'webpack';
import {
  type Alias,
  type Host,
  optionAliases,
  OWN_MODULES,
  PACKAGE,
  type Project,
  typeScriptPaths,
} from '../core';
import { BUNDLED_LOADERS } from './bundled-loaders';

type AliasRecord = Record<string, string | string[] | false>;

/** A linked package has scripts from which this one cannot be found. */
const OWN_ALIASES = Object.fromEntries(
  Object.entries(OWN_MODULES).map(([name, file]) => [`${PACKAGE}/${name}$`, file]),
);

/** How the host resolves, for imports inside sheets. */
export function hostResolution({ resolve = {} }: Configuration): Partial<Host> {
  // This is Rspack's, which goes by these paths before any alias.
  const { tsConfig } = resolve as { tsConfig?: string | { configFile: string } };
  return {
    ...(tsConfig && {
      tsconfig: typeof tsConfig === 'string' ? tsConfig : tsConfig.configFile,
      pathsComeFirst: true,
    }),
    alias: toRecord(resolve.alias),
    moduleFolders: resolve.modules?.filter((folder) => folder !== 'node_modules'),
  };
}

export function withAliases(
  resolve: ResolveOptions = {},
  project: Project,
  ofApp?: AliasRecord,
): ResolveOptions {
  const paths = typeScriptPaths(project).aliases;
  const own = { ...OWN_ALIASES, ...fromAliases(optionAliases(project)) };
  return {
    ...resolve,
    // The first key that matches wins.
    alias: { ...own, ...toRecord(resolve.alias), ...own },
    // `paths` may point at types alone, so they count only for what the host cannot find.
    ...((paths.length > 0 || ofApp) && {
      fallback: { ...ofApp, ...fromAliases(paths), ...toRecord(resolve.fallback) },
    }),
  };
}

/** A rule may name one of the preset's loaders without installing it. An installed one comes first. */
export function withBundledLoaders(resolve: ResolveOptions = {}): ResolveOptions {
  const own = Object.entries(BUNDLED_LOADERS).map(([name, file]) => [`${name}$`, file]);
  return { ...resolve, fallback: { ...Object.fromEntries(own), ...toRecord(resolve.fallback) } };
}

function toRecord(alias: ResolveOptions['alias'] = {}): AliasRecord {
  if (!Array.isArray(alias)) return alias;
  return Object.fromEntries(
    alias.map(({ name, alias: target, onlyModule }) => [onlyModule ? `${name}$` : name, target]),
  );
}

function fromAliases(aliases: Alias[]): AliasRecord {
  const entries = aliases.flatMap(({ name, targets }): [string, string[]][] => {
    if (!name.includes('*')) return [[`${name}$`, targets]];
    if (name.endsWith('/*'))
      return [[name.slice(0, -2), targets.map((target) => target.replace(/[\\/]\*$/, ''))]];
    return name === '*' ? [] : [[name, targets]];
  });
  return Object.fromEntries(entries);
}
