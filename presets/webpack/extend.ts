/** Extends a webpack config. Every webpack host's adapter calls this. */
import path from 'node:path';
import type { Configuration, RuleSetRule } from 'webpack';
import { merge } from 'webpack-merge';
import { StyleError } from '../core/base/errors';
import { ASSET_QUERY, EXTENSIONS, type Preprocessor, SCRIPT } from '../core/base/languages';
import { isInstalled } from '../core/base/paths';
import type { Options } from '../core/options/types';
import type { Host, Project } from '../core/project/project';
import { checkReapplied, openProject } from '../core/setup/open-project';
import { TABLE_QUERY } from './loaders/table';
import { hostOptionsOf, isCompiler } from './rules/compilers';
import { deriveRules } from './rules/derive';
import { ownLoader } from './rules/loader-chain';
import type { Naming } from './linker';
import { scriptOptions } from './loaders/script-options';
import { ScopedStylesPlugin } from './plugin';
import { hostPostcss } from './rules/postcss';
import { hostResolution, withAliases, withBundledLoaders } from './resolve';
import { loadsCss } from './rules/uses';
import { variantOf, variantsFor } from './rules/variants';
import { type Rules, RuleWalker } from './rules/walk';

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
  whenBound?: Naming['whenBound'];
}

/** A new config; the given one is not changed. */
export function extendWebpack(
  config: Configuration,
  options: Options | undefined,
  host: WebpackHost,
): Configuration {
  const root = host.root ?? config.context ?? process.cwd();
  const applied = pluginOf(config);
  if (applied) {
    checkReapplied(applied.project, options);
    return config;
  }

  const walker = new RuleWalker(root);
  const given = (config.module?.rules ?? []) as Rules;
  const created = host.createRule && !takesCss(walker, given, false) ? [host.createRule()] : [];
  const rules = [...given, ...created];
  if (!takesCss(walker, rules, true)) {
    const native = walker.styleRules(rules).find(({ type }) => type?.startsWith('css'));
    if (native) {
      throw new StyleError(
        `${host.name}'s config has a rule of the type "${native.type}", but the preset needs css-loader to link names. ` +
          'Remove the rules of that type, and the preset makes its own.',
      );
    }
    throw new StyleError(
      `${host.name}'s config has no rule to extend. The preset looked, at every depth of "rules" and "oneOf", for one ` +
        'that matches .css files and uses css-loader. Add such a rule before the preset is applied.',
    );
  }

  const styleRules = walker.styleRules(rules);
  const project = openProject(options, { ...describeHost(config, root, walker, styleRules), ...host.facts });
  const variants = variantsFor(project, walker, styleRules, created);
  const derived = deriveRules(rules, variants, walker, project);
  const naming: Naming = {
    presetNames: (request) => variantOf(variants, request)?.presetNames ?? project.namesEveryModule,
    whenBound: host.whenBound ?? ((request) => request),
  };
  const extended = merge(withoutRules(config), {
    module: { rules: [...derived, scriptRule(project, naming, options), ...tableRules(project)] },
    plugins: [new ScopedStylesPlugin(project, !host.isPartial)],
  });
  return {
    ...extended,
    ...versionedCache(config, project),
    resolve: withAliases(config.resolve, project),
    resolveLoader: withBundledLoaders(config.resolveLoader),
  };
}

export function pluginOf(config: Configuration): ScopedStylesPlugin | undefined {
  return config.plugins?.find((plugin) => plugin instanceof ScopedStylesPlugin);
}

function withoutRules(config: Configuration): Configuration {
  return { ...config, module: { ...config.module, rules: [] } };
}

function takesCss(walker: RuleWalker, rules: Rules, byCssLoader: boolean): boolean {
  // A server's config may load only modules with css-loader.
  const names = byCssLoader ? ['a.css', 'a.module.css'] : ['a.css'];
  const chains = walker
    .styleRules(rules)
    .flatMap((rule) => names.flatMap((name) => walker.chains(rule, { name, query: '' })));
  return byCssLoader ? chains.flat().some(loadsCss) : chains.length > 0;
}

function describeHost(config: Configuration, root: string, walker: RuleWalker, rules: RuleSetRule[]): Host {
  const compilers = (['less', 'sass', 'stylus'] as Preprocessor[]).flatMap((family) => {
    const probe = { name: `a.${EXTENSIONS[family][0]}`, query: '' };
    const use = rules
      .flatMap((rule) => walker.chains(rule, probe).flat())
      .find((item) => isCompiler(item, family));
    return use
      ? [
          [
            family,
            hostOptionsOf(use, family)({ rootContext: root, resourcePath: path.join(root, probe.name) }),
          ],
        ]
      : [];
  });
  return {
    root,
    production: (config.mode ?? 'production') === 'production',
    sourceMaps: Boolean(config.devtool) || config.mode === 'development',
    cacheDir: path.join(root, 'node_modules/.cache/scoped-styles'),
    outputs: config.output?.path ? [config.output.path] : [],
    compilers: Object.fromEntries(compilers),
    postcss: hostPostcss(root, config.mode ?? 'production', walker, rules),
    ...hostResolution(config),
  };
}

function scriptRule(project: Project, naming: Naming, options: Options | undefined): RuleSetRule {
  return {
    enforce: 'pre',
    test: SCRIPT,
    exclude: (file: string) => isInstalled(project.root, file),
    resourceQuery: { not: [ASSET_QUERY] },
    use: [ownLoader('script', scriptOptions(project, naming, options))],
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
