import path from 'node:path';
import type { Compiler, Configuration, Resolver, RuleSetCondition, RuleSetRule } from 'webpack';
import {
  type Abilities,
  ASSET_QUERY,
  type Host,
  MODULE_SHEET,
  type ModulesOptions,
  type Options,
  planSheet,
  type Project,
  SHEET,
  splitQuery,
  StyleError,
} from '../core';
import { holds } from '../webpack/rules/conditions';
import { extendWebpack, pluginOf } from '../webpack/extend';
import { isWithoutTable, withoutTable } from '../webpack/linker';
import { isCssLoader, isLoader, usesOf } from '../webpack/rules/uses';
import { isRule, type Rules } from '../webpack/rules/walk';
import { chainsFor, checkBundled, checkCollected, checkLoaderNames } from './webpack-checks';

// Next collects a server component's CSS by how the request ends.
const LOOKS_LIKE_CSS = 'lang.css';
const KNOWN_TO_NEXT = /\.(css|scss|sass)$/;

const NEXT_ON_WEBPACK: Abilities = {
  compiles: (name) => KNOWN_TO_NEXT.test(name),
  names: (name) => KNOWN_TO_NEXT.test(name) && MODULE_SHEET.test(name),
};

export function extendNextWebpack(
  given: Configuration,
  options: Options | undefined,
  root: string,
  facts: Partial<Host>,
): Configuration {
  if (pluginOf(given)) return extendWebpack(given, options, { name: 'Next', root });
  const rules = widenIssuers((given.module?.rules ?? []) as Rules);
  const config = extendWebpack({ ...given, module: { ...given.module, rules } }, options, {
    name: 'Next',
    root,
    isPartial: true,
    facts,
  });
  checkLoaderNames(rules, root);
  refuseLightningCss(config, rules, root);
  const derived = withoutIcssMode((config.module?.rules ?? []) as Rules);
  const module = { ...config.module, rules: allowFromAnyScript(derived, root) };
  const plugins = [...(config.resolve?.plugins ?? []), { apply: markSheets }];
  const check = {
    apply(compiler: Compiler): void {
      if ('rspack' in compiler) markRequests(compiler);
      checkCollected(compiler, root);
      const project = pluginOf(config)?.project;
      if (project) checkBundled(compiler, project);
      if (project?.host.production) dropServerTables(compiler, project);
    },
  };
  // Next goes on to use the object that it passed, as well as the one returned.
  return Object.assign(given, config, {
    module,
    resolve: { ...config.resolve, plugins },
    plugins: [...(config.plugins ?? []), check],
  });
}

/** Next's asset and image rules tell a `url()` from an import by the issuer's extension. */
function widenIssuers(rules: Rules): Rules {
  const widen =
    (issuer: RuleSetCondition): RuleSetCondition =>
    (file: string) =>
      holds(issuer, KNOWN_TO_NEXT.test(file) ? file : file.replace(SHEET, '.css'));
  return rules.map((rule) => {
    if (!isRule(rule)) return rule;
    const isAboutSheets = rule.issuer && holds(rule.issuer, '/a.css') !== holds(rule.issuer, '/a.less');
    const widened: RuleSetRule = isAboutSheets
      ? { ...rule, issuer: widen(rule.issuer as RuleSetCondition) }
      : rule;
    return rule.oneOf ? { ...widened, oneOf: widenIssuers(rule.oneOf) } : widened;
  });
}

/**
 * The Pages Router takes global CSS only from `_app`. Under Turbopack that does not hold for Less and Stylus, and nor did it
 * with next-plugin-antd-less.
 */
function allowFromAnyScript(rules: Rules, root: string): Rules {
  return rules.map((rule) => {
    if (!isRule(rule)) return rule;
    if (rule.oneOf) return { ...rule, oneOf: allowFromAnyScript(rule.oneOf, root) };
    const { issuer, ...others } = rule;
    const isForApp = String((issuer as { and?: unknown } | undefined)?.and).includes('_app');
    const takes = (name: string): boolean => holds(rule.test, path.join(root, name));
    return isForApp && rule.test && ['a.less', 'a.styl', 'a.stylus'].some(takes) ? others : rule;
  });
}

/** Next's css-loader has the `icss` mode by another name, and only for a whole rule. For one sheet, `global` gives the same. */
function withoutIcssMode(rules: Rules): Rules {
  for (const rule of rules.filter(isRule)) {
    withoutIcssMode(rule.oneOf ?? []);
    for (const use of Array.isArray(rule.use) ? usesOf(rule, {}).filter(isCssLoader) : []) {
      const modules = use.options?.modules as ModulesOptions | undefined;
      const { mode } = modules ?? {};
      if (mode === 'icss') Object.assign(modules ?? {}, { compileType: 'icss', mode: 'global' });
      if (!modules || typeof mode !== 'function') continue;
      modules.mode = (file) => (mode(file) === 'icss' ? 'global' : mode(file));
    }
  }
  return rules;
}

function markSheets(resolver: Resolver): void {
  resolver.getHook('result').tap('ScopedStylesPlugin', (request) => {
    const {
      path: file,
      query = '',
      context,
    } = request as { path: string | false; query?: string; context?: { issuer?: string } };
    // A loader that resolves an import for its compiler names no issuer, and wants a plain path.
    if (file && context?.issuer) request.query = marked(file, query);
    return undefined as never;
  });
}

/** Rspack has no resolver plugins, so there only a request that spells the sheet's extension is marked. */
function markRequests(compiler: Compiler): void {
  compiler.hooks.normalModuleFactory.tap('ScopedStylesPlugin', (factory) => {
    factory.hooks.beforeResolve.tap('ScopedStylesPlugin', (data) => {
      const [request, query] = splitQuery(data.request);
      const hasLoaders = request.includes('!') && !isWithoutTable(request);
      if (SHEET.test(request) && !hasLoaders) data.request = request + marked(request, query);
    });
  });
}

/** A page's entry for the browser imports its server components' modules, of which it needs only the CSS. */
function dropServerTables(compiler: Compiler, project: Project): void {
  compiler.hooks.normalModuleFactory.tap('ScopedStylesPlugin', (factory) => {
    factory.hooks.beforeResolve.tap('ScopedStylesPlugin', (data) => {
      const { issuer, issuerLayer } = data.contextInfo;
      const [file, query] = splitQuery(data.request);
      if (issuer || issuerLayer !== 'app-pages-browser' || !SHEET.test(file) || file.includes('!')) return;
      const mark = new URLSearchParams(query).has(project.settings.moduleQuery) ? 'its query' : undefined;
      const plan = planSheet(project, { name: file, mark }, NEXT_ON_WEBPACK);
      if (plan.role === 'module' && plan.presetNames) data.request = withoutTable(data.request);
    });
  });
}

/** The query with which Next takes `file` for CSS. */
function marked(file: string, query: string): string {
  const needsMark = SHEET.test(file) && !KNOWN_TO_NEXT.test(file) && !query.endsWith(LOOKS_LIKE_CSS);
  return needsMark && !ASSET_QUERY.test(query) ? `${query}${query ? '&' : '?'}${LOOKS_LIKE_CSS}` : query;
}

function refuseLightningCss(config: Configuration, rules: Rules, root: string): void {
  const uses = chainsFor(rules, root, 'a.module.css').flat();
  const { names, shortNames, modules, scope, cssLoader = {} } = pluginOf(config)?.project.settings ?? {};
  const option = Object.entries({
    names,
    shortNames,
    modules,
    scope,
    cssLoader: Object.keys(cssLoader)[0],
  }).find(([, value]) => value)?.[0];
  if (option && uses.some((use) => isLoader(use, 'lightningcss-loader'))) {
    throw new StyleError(
      `the option "${option}" needs css-loader, which Next drops for "experimental.useLightningcss". Remove that, or use Turbopack.`,
    );
  }
}
