import path from 'node:path';
import { StyleError } from '../core/base/errors';
import { ASSET_QUERY, SCRIPT_EXTENSIONS, SHEET_MENTION } from '../core/base/languages';
import { PACKAGE } from '../core/base/own-package';
import { escapeRegExp, relativePath, requestFor } from '../core/base/paths';
import { findUnportable, pack, unportableReason } from '../core/options/portable';
import type { Options } from '../core/options/types';
import type { Host, Project } from '../core/project/project';
import { optionAliases } from '../core/resolve/aliases';
import { redirectHint } from '../core/resolve/redirects';
import type { LoaderOptions } from '../turbopack/loaders/run-loader';
import { carriedFolder, CSS_CARRIER, CSS_QUERY, LINK_QUERY, NAMES_QUERY } from '../turbopack/requests';
import { isTurbopack } from './environment';
import type { NextConfig } from './extend';

type Rules = Record<string, object[]>;

const OWN_CSS = { query: new RegExp(`[?&]${CSS_QUERY}=`) };
const MODULE = { path: /\.module\.\w+$/i };
/** `as` adds to a file's name, and rules are then matched again. */
const RENAMED = { path: /\.(css|scss|sass|less|styl|stylus)\.(module\.)?css$/i };

export function turbopackHost(config: NextConfig, root: string): Host {
  const production = process.env.NODE_ENV === 'production';
  const { prependData, ...sass } = config.sassOptions ?? {};
  const alias = Object.entries(config.turbopack?.resolveAlias ?? {}).filter(
    ([, target]) => typeof target === 'string',
  );
  return {
    root,
    production,
    hasWorkers: true,
    watching: !production,
    sourceMaps: !production || Boolean(config.productionBrowserSourceMaps),
    cacheDir: path.join(root, config.distDir ?? '.next', 'cache/scoped-styles'),
    alias: Object.fromEntries(alias) as Record<string, string>,
    compilers: { sass: { ...(prependData !== undefined && { additionalData: prependData }), ...sass } },
  };
}

/** The keys of the Next config that Turbopack needs. It is always configured: not every command says that it will run. */
export function turbopackConfig(
  config: NextConfig,
  options: Options | undefined,
  project: Project,
): NextConfig {
  const problem = findProblem(options, project);
  if (problem && isTurbopack()) throw new StyleError(problem);
  const loaderOptions: LoaderOptions = problem
    ? { problem }
    : { options: pack(options ?? {}), host: pack(project.host), fingerprint: project.fingerprint };
  const loaders = (name: string): object[] => [
    { loader: path.join(__dirname, `../turbopack/loaders/${name}.js`), options: loaderOptions },
  ];

  const rules = { ...config.turbopack?.rules };
  for (const [glob, items] of Object.entries({
    ...scriptRules(project, loaders),
    ...sheetRules(project, loaders('sheet')),
  })) {
    rules[glob] = [...itemsOf(rules[glob]), ...items];
  }
  const aliases = optionAliases(project).map(({ name, targets }) => {
    const requests = targets.map((target) =>
      path.isAbsolute(target) ? requestFor(project.host.root, target) : target,
    );
    return [name, requests.length === 1 ? requests[0] : requests];
  });
  return {
    turbopack: {
      ...config.turbopack,
      rules,
      resolveAlias: { ...config.turbopack?.resolveAlias, ...Object.fromEntries(aliases) },
    },
    // Otherwise the Pages Router loads the carrier with Node on the server, as it is on disk.
    transpilePackages: [...new Set([...(config.transpilePackages ?? []), PACKAGE])],
    experimental: { turbopackUseBuiltinSass: !project.alters('sass'), ...config.experimental },
  };
}

function findProblem(options: Options | undefined, project: Project): string | undefined {
  const { settings, host } = project;
  const passed = Object.keys(settings.cssLoader).map((key) => `"cssLoader.${key}"`);
  if (passed.length > 0)
    return `Turbopack has no css-loader, so it cannot apply ${passed.join(', ')}. Remove it, or run Next with --webpack.`;
  const inline = findUnportable(options);
  if (inline) return unportableReason(inline, "Turbopack's loaders");
  // Next drops these from its own Sass too, so an app that builds without them goes on doing so.
  const sassOption = project.alters('sass') ? findUnportable(host.compilers?.sass) : undefined;
  return (
    sassOption &&
    `"sassOptions.${sassOption}" is not plain data, so it cannot reach Turbopack's loaders. Move it to "sass" in scoped-styles.config.js.`
  );
}

/** A user's rule may be a list of loaders, one item, or a list of items. */
function itemsOf(rule: unknown): unknown[] {
  const list = rule ? [rule].flat() : [];
  const isLoader = (item: unknown): boolean => typeof item === 'string' || 'loader' in (item as object);
  return list.length > 0 && list.every(isLoader) ? [{ loaders: list }] : list;
}

/** Each file that goes to a loader costs, so only those go that may need it. */
function scriptRules({ settings }: Project, loaders: (name: string) => object[]): Rules {
  const { classNames, scope, redirects } = settings;
  const attributes = [scope ? (classNames?.attributes ?? []) : [], classNames?.prop ?? []]
    .flat()
    .map((name) => `${escapeRegExp(name)}\\s*=`);
  const mentions = { content: new RegExp([SHEET_MENTION.source, ...attributes].join('|'), 'i') };
  const hint = redirectHint(redirects);
  const ownCode = { not: { path: new RegExp(`node_modules/(next|${PACKAGE})/`) } };
  const condition =
    redirects.length > 0
      ? { all: [ownCode, { any: [{ not: 'foreign' }, { content: hint ?? /import|require|export/ }] }] }
      : { all: [{ not: 'foreign' }, ownCode, mentions] };
  return {
    [`*.{${SCRIPT_EXTENSIONS.join()}}`]: [{ condition, loaders: loaders('script') }],
    'carrier.mjs': [{ condition: { query: new RegExp(`[?&]${NAMES_QUERY}=`) }, loaders: loaders('names') }],
  };
}

function sheetRules(project: Project, loaders: object[]): Rules {
  const carrier = { path: /\/static\/carrier\.css$/ };
  const own = [
    { condition: { all: [OWN_CSS, { not: RENAMED }, { not: carrier }] }, loaders, as: '*.css' },
    { condition: { all: [carrier, { query: new RegExp(`[?&]${LINK_QUERY}=`) }] }, loaders },
    // Moved out of node_modules, which PostCSS plugins often skip. `*` stands for the file's whole path, which
    // Turbopack does not normalise: behind a name that exists as a file, `..` would be an error.
    {
      condition: { all: [carrier, OWN_CSS] },
      loaders,
      as: `*.moved/${relativePath(CSS_CARRIER, carriedFolder(project))}/scoped.css.css`,
    },
  ];
  const plain = (...more: object[]): object => ({
    all: [{ not: OWN_CSS }, { not: RENAMED }, { not: carrier }, ...more],
  });
  const compiled = (...more: object[]): object[] => [
    { condition: plain({ not: MODULE }, ...more), loaders, as: '*.css' },
    // The script loader sends the project's own imports of these through the carrier. This is for dependencies.
    { condition: plain(MODULE, ...more), loaders, as: '*.module.css' },
  ];
  const unknown = project.alters('sass') ? /\.(less|styl|stylus|scss|sass)$/i : /\.(less|styl|stylus)$/i;
  const capitals = { all: [{ path: /\.(css|scss|sass)$/i }, { not: { path: /\.(css|scss|sass)$/ } }] };
  // Turbopack knows neither `~` nor a byte-order mark.
  const needsHelp = project.alters('css') ? [] : [{ content: /["'(]~|^\ufeff/ }];
  return {
    '*': [
      ...own,
      ...compiled({ any: [{ path: unknown }, capitals] }, { not: { query: ASSET_QUERY } }),
      {
        condition: plain(
          { path: /\.css$/ },
          { not: { path: /next[\\/]+font|internal\/font/ } },
          ...needsHelp,
        ),
        loaders,
      },
    ],
  };
}
