/** Extends a webpack config. Every webpack host's adapter calls this. */
import type { Configuration, RuleSetRule } from 'webpack';
import { merge } from 'webpack-merge';
import {
  ASSET_QUERY,
  checkReapplied,
  type Host,
  isAskedByTool,
  openProject,
  type Options,
  type Project,
  SCRIPT,
  SHEET,
  tellTool,
  warnOfSourcePackage,
} from '../core';
import { describeHost } from './host';
import { TABLE_QUERY } from './loaders/table';
import { moduleRules } from './rules/css-loader';
import { deriveRules } from './rules/derive';
import { findStyleRules } from './rules/find';
import { ownLoader } from './rules/loader-chain';
import { withPackages } from './rules/packages';
import type { Naming } from './linker';
import { scriptOptions } from './loaders/script-options';
import { ScopedStylesPlugin } from './plugin';
import { withAliases, withBundledLoaders } from './resolve';
import { withSharedBases } from './shared-bases';
import { type Variant, variantOf, variantsFor } from './rules/variants';

export interface WebpackHost {
  /** For messages. */
  name: string;
  root?: string;
  /** Makes the rule for CSS when the config has none. */
  createRule?: () => RuleSetRule;
  /** Set when the app is built by several compilers, so that none can tell that a redirect is unused. */
  isPartial?: boolean;
  /** What the host knows, and its webpack config does not show. */
  facts?: Partial<Host>;
  /** What the app's host knows, where this config is a tool's. The config's own settings come first. */
  app?: Partial<Host>;
  whenBound?: Naming['whenBound'];
}

/** A new config; the given one is not changed. */
export function extendWebpack(
  config: Configuration,
  options: Options | undefined,
  host: WebpackHost,
): Configuration {
  const applied = pluginOf(config);
  if (applied) return (checkReapplied(applied.project, options), config);

  const root = host.root ?? config.context ?? process.cwd();
  const found = findStyleRules(config, root, host.name, host.createRule);
  const described = describeHost(config, root, found);
  const inherited = host.app && {
    alias: { ...host.app.alias, ...described.alias },
    compilers: { ...host.app.compilers, ...described.compilers },
  };
  const project = openProject(options, { ...described, ...inherited, ...host.facts });
  const variants = variantsFor(project, found);
  if (isAskedByTool())
    tellTool({ project, modules: moduleRules(found, variants, project, host.whenBound ?? String) });
  const rules = [
    ...withPackages(deriveRules(found.all, variants, found.walker, project), project),
    scriptRule(project, variants, options, host),
    ...tableRules(project),
    sourcePackageRule(project),
  ];
  return {
    ...merge(withoutRules(config), withSharedBases(config, project), {
      module: { rules },
      plugins: [new ScopedStylesPlugin(project, !host.isPartial)],
    }),
    ...versionedCache(config, project),
    resolve: withAliases(config.resolve, project, host.app?.alias),
    resolveLoader: withBundledLoaders(config.resolveLoader),
  };
}

export function pluginOf(config: Configuration): ScopedStylesPlugin | undefined {
  return config.plugins?.find((plugin) => plugin instanceof ScopedStylesPlugin);
}

function withoutRules(config: Configuration): Configuration {
  return { ...config, module: { ...config.module, rules: [] } };
}

function scriptRule(
  project: Project,
  variants: Variant[],
  options: Options | undefined,
  host: WebpackHost,
): RuleSetRule {
  const naming: Naming = {
    presetNames: (request) => variantOf(variants, request)?.presetNames ?? project.namesEveryModule,
    whenBound: host.whenBound ?? ((request) => request),
  };
  return {
    enforce: 'pre',
    test: SCRIPT,
    exclude: (file: string) => project.isForeign(file),
    resourceQuery: { not: [ASSET_QUERY] },
    use: [ownLoader('script', scriptOptions(project, naming, options))],
  };
}

/** It adds no loader. A loader for each of the dependencies' scripts would cost far more than this look at their sheets' importers. */
function sourcePackageRule(project: Project): RuleSetRule {
  return {
    enforce: 'pre',
    // Next drops its own rules for CSS if it finds one with such a `test`.
    resource: SHEET,
    issuer: /node_modules/,
    use: ({ issuer }) => (warnOfSourcePackage(project, issuer ?? ''), []),
  };
}

function tableRules(project: Project): RuleSetRule[] {
  const resourceQuery = (query: string): boolean => query.startsWith(TABLE_QUERY);
  return project.settings.scope
    ? [{ enforce: 'post', resourceQuery, use: [ownLoader('table', { project })] }]
    : [];
}

/** A host's cache misses options, above all those that come from the environment. */
function versionedCache({ cache }: Configuration, project: Project): Configuration {
  // webpack calls the one on disk `filesystem`, and Rspack `persistent`.
  if (typeof cache !== 'object' || cache.type === 'memory') return {};
  return { cache: { ...cache, version: `${cache.version ?? ''}|scoped-styles:${project.fingerprint}` } };
}
