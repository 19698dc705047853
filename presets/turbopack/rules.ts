import path from 'node:path';
import { ASSET_QUERY, SCRIPT_EXTENSIONS, SHEET_MENTION } from '../core/base/languages';
import { PACKAGE } from '../core/base/own-package';
import { escapeRegExp, relativePath, requestFor } from '../core/base/paths';
import { pack } from '../core/options/portable';
import type { Options } from '../core/options/types';
import type { Project } from '../core/project/project';
import { optionAliases } from '../core/resolve/aliases';
import { redirectHint } from '../core/resolve/redirects';
import type { LoaderOptions } from './loaders/run-loader';
import { copyOwnFiles, ownFile } from './own-files';
import { carriedFolder, CSS_QUERY, LINK_QUERY, NAMES_QUERY } from './requests';
import { startWatch } from './watch';

type Rules = Record<string, object[]>;

const OWN_CSS = { query: new RegExp(`[?&]${CSS_QUERY}=`) };
const MODULE = { path: /\.module\.\w+$/i };
/** `as` adds to a file's name, and rules are then matched again. */
const RENAMED = { path: /\.(css|scss|sass|less|styl|stylus)\.(module\.)?css$/i };

/** What differs between the hosts that build with Turbopack. */
export interface TurbopackHost {
  /** The user's own rules, by glob. */
  rules?: Record<string, unknown>;
  /** The folder beyond which Turbopack reads nothing, or one inside it. */
  root: string;
  /** The host's packages, whose scripts are never rewritten. */
  packages: string[];
  /** The paths of the CSS that the host makes and must read itself. */
  ownCss: RegExp;
  /** Why the host cannot build with these options, or is not expected to. The loaders then fail with it, if they ever run. */
  problem?: string;
}

/** The user's rules among the preset's. `options` are the inline ones. */
export function turbopackRules(
  project: Project,
  options: Options | undefined,
  host: TurbopackHost,
): Record<string, unknown> {
  const { problem } = host;
  if (!problem && project.host.copiesOwnFiles) copyOwnFiles(project.host);
  const loaderOptions: LoaderOptions = problem
    ? { problem }
    : { options: pack(options ?? {}), host: pack(project.host), ...startWatch(project, options, host.root) };
  const loaders = (name: string): object[] => [
    { loader: path.join(__dirname, 'loaders', `${name}.js`), options: loaderOptions },
  ];

  // Loaders run in the order of their rules. A script must still have its JSX, and a sheet may need a user's loader first.
  const [before, after] = [scriptRules(project, host, loaders), sheetRules(project, host, loaders('sheet'))];
  const rules: Record<string, unknown> = { ...before, ...host.rules };
  for (const glob of Object.keys({ ...before, ...after }))
    rules[glob] = [...(before[glob] ?? []), ...itemsOf(host.rules?.[glob]), ...(after[glob] ?? [])];
  return rules;
}

/** The `alias` option, as Turbopack takes it. */
export function turbopackAliases(project: Project): Record<string, unknown> {
  const aliases = optionAliases(project).map(({ name, targets }) => {
    const requests = targets.map((target) =>
      path.isAbsolute(target) ? requestFor(project.host.root, target) : target,
    );
    return [name, requests.length === 1 ? requests[0] : requests];
  });
  return Object.fromEntries(aliases);
}

/** A user's rule may be a list of loaders, one item, or a list of items. */
function itemsOf(rule: unknown): unknown[] {
  const list = rule ? [rule].flat() : [];
  const isLoader = (item: unknown): boolean => typeof item === 'string' || 'loader' in (item as object);
  return list.length > 0 && list.every(isLoader) ? [{ loaders: list }] : list;
}

/** Each file that goes to a loader costs, so only those go that may need it. */
function scriptRules({ settings }: Project, host: TurbopackHost, loaders: (name: string) => object[]): Rules {
  const { classNames, scope, redirects } = settings;
  const attributes = [scope ? (classNames?.attributes ?? []) : [], classNames?.prop ?? []]
    .flat()
    .map((name) => `${escapeRegExp(name)}\\s*=`);
  const mentions = { content: new RegExp([SHEET_MENTION.source, ...attributes].join('|'), 'i') };
  const hint = redirectHint(redirects);
  const ownCode = { not: { path: new RegExp(`node_modules/(${[...host.packages, PACKAGE].join('|')})/`) } };
  const condition =
    redirects.length > 0
      ? { all: [ownCode, { any: [{ not: 'foreign' }, { content: hint ?? /import|require|export/ }] }] }
      : { all: [{ not: 'foreign' }, ownCode, mentions] };
  return {
    [`*.{${SCRIPT_EXTENSIONS.join()}}`]: [{ condition, loaders: loaders('script') }],
    'carrier.mjs': [{ condition: { query: new RegExp(`[?&]${NAMES_QUERY}=`) }, loaders: loaders('names') }],
  };
}

function sheetRules(project: Project, host: TurbopackHost, loaders: object[]): Rules {
  const carrier = { path: /\/static\/carrier\.css$/ };
  const own = [
    { condition: { all: [OWN_CSS, { not: RENAMED }, { not: carrier }] }, loaders, as: '*.css' },
    { condition: { all: [carrier, { query: new RegExp(`[?&]${LINK_QUERY}=`) }] }, loaders },
    // Moved out of node_modules, which PostCSS plugins often skip. `*` stands for the file's whole path, which
    // Turbopack does not normalise: behind a name that exists as a file, `..` would be an error.
    {
      condition: { all: [carrier, OWN_CSS] },
      loaders,
      as: `*.moved/${relativePath(ownFile(project.host, 'CSS carrier'), carriedFolder(project))}/scoped.css.css`,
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
        condition: plain({ path: /\.css$/ }, { not: { path: host.ownCss } }, ...needsHelp),
        loaders,
      },
    ],
  };
}
