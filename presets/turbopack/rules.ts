import path from 'node:path';
import {
  announceRun,
  ASSET_QUERY,
  cssLoaderProblem,
  findUnportable,
  NEW_LANGUAGE,
  optionAliases,
  type Options,
  pack,
  PACKAGE,
  packagesPattern,
  planSheet,
  type Project,
  redirectHint,
  relativePath,
  requestFor,
  SCRIPT_EXTENSIONS,
  scripts,
  SOURCE_MARKS,
  unportableReason,
} from '../core';
import { hostModules, MODULE_CSS, MODULE_QUERY, turbopackAbilities } from './abilities';
import { workAhead } from './ahead';
import { FINISHED_PATH } from './finished';
import { patternsFor } from './idle-scripts';
import { turbopackLinker } from './linker';
import type { LoaderOptions } from './loaders/run-loader';
import { shareEnvironment } from './environment';
import { copyOwnFiles } from './own-files';
import { CSS_QUERY, ERROR_QUERY, LINK_QUERY, NAMES_QUERY } from './requests';
import { SVG_FRAGMENT } from './fragments';
import { itemsOf, withoutTaken } from './user-rules';
import { startWatch, type WatchingHost } from './watch';

type Rules = Record<string, object[]>;

export const SCRIPT_GLOB = `*.{${SCRIPT_EXTENSIONS.join()}}`;

const OWN_CSS = { query: new RegExp(`[?&]${CSS_QUERY}=`) };
const VIRTUAL = {
  all: [{ path: /\/static\/virtual\.css$/ }, { query: new RegExp(`[?&](${CSS_QUERY}|${LINK_QUERY})=`) }],
};
const NAMED = { query: new RegExp(`[?&]${CSS_QUERY}=(module|scoped),`) };
const IS_CSS = { path: /\.css$/ };
const FAILED = { query: new RegExp(`[?&]${ERROR_QUERY}=`) };
/** CSS that has been through the user's loaders and PostCSS in core, or that only links to other CSS. */
const FINISHED = { any: [NAMED, VIRTUAL, FAILED] };
const MODULE = { path: /\.module\.\w+$/i };
/** `as` adds to a file's name, and rules are then matched again. */
const RENAMED = { path: /\.(css|scss|sass|less|styl|stylus)\.(module\.)?css$/i };

/** What differs between the hosts that build with Turbopack. */
export interface TurbopackHost extends WatchingHost {
  /** The user's own rules, by glob. */
  rules?: Record<string, unknown>;
  /** The folder that the paths in conditions start from, if that may not be `root`. */
  pathsFrom?: string;
  /** The host's packages, whose scripts are never rewritten. */
  packages: string[];
  /** The paths of the CSS that the host makes and must read itself. */
  ownCss?: RegExp;
  /** Whether core compiles Sass even when no option needs that. */
  compilesSass?: boolean;
  /** Finds the files that a build starts from. Left out, the loaders do all the work. */
  findEntries?(): string[];
  /** Whether loaders start with an empty environment. */
  hidesEnvironment?: boolean;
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
  if (!problem) announceRun(project.host.cacheDir ?? '');
  const idle = project.host.production && !problem ? prepareBuild(project, host) : [];
  const loaderOptions: LoaderOptions = problem
    ? { problem }
    : {
        options: pack(options ?? {}),
        host: pack(project.host),
        ...startWatch(project, options, host),
        ...(host.hidesEnvironment && { environment: shareEnvironment() }),
      };
  const loaders = (name: string): object[] => [
    { loader: path.join(__dirname, 'loaders', `${name}.js`), options: loaderOptions },
  ];

  // Loaders run in the order of their rules. A script must still have its JSX, and a sheet may need a user's loader first.
  const [before, after] = [
    scriptRules(project, host, idle, loaders),
    sheetRules(project, host, loaders('sheet'), loaders('last')),
  ];
  const theirs = withoutTaken(host.rules, FINISHED);
  const rules: Record<string, unknown> = { ...before, ...theirs };
  for (const glob of Object.keys({ ...before, ...after }))
    rules[glob] = [...(before[glob] ?? []), ...itemsOf(theirs[glob]), ...(after[glob] ?? [])];
  return rules;
}

/** Does what it can before a build, and gives patterns for the scripts that need no loader. */
function prepareBuild(project: Project, host: TurbopackHost): RegExp[] {
  const { idle, hasOthers } = scripts().idleScripts(project, turbopackLinker);
  if (hasOthers && host.findEntries) workAhead(project, host.findEntries(), new Set(idle));
  return patternsFor(idle.map((file) => relativePath(host.pathsFrom ?? host.root, file)));
}

/** Why `bundler` cannot build with these options. `wayOut` says how to build with webpack. */
export function findProblem(
  { settings }: Project,
  options: Options | undefined,
  bundler: string,
  wayOut: string,
): string | undefined {
  const inline = findUnportable(options);
  return (
    cssLoaderProblem(settings, bundler, wayOut) ??
    (inline && unportableReason(inline, `${bundler}'s loaders`))
  );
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

/** Each file that goes to a loader costs, so only those go that may need it. */
function scriptRules(
  project: Project,
  host: TurbopackHost,
  idle: RegExp[],
  loaders: (name: string) => object[],
): Rules {
  const { redirects } = project.settings;
  const mentions = { content: scripts().scriptMarks(project) };
  const hint = redirectHint(redirects);
  const ownCode = { not: { path: new RegExp(`node_modules/(${[...host.packages, PACKAGE].join('|')})/`) } };
  const packages = packagesPattern(project);
  const isOwn = { any: [{ not: 'foreign' }, ...(packages ? [{ path: new RegExp(packages) }] : [])] };
  const own = redirects.length > 0 ? isOwn : { all: [isOwn, mentions] };
  const redirected = redirects.length > 0 ? [{ content: hint ?? /import|require|export/ }] : [];
  const unrewritten = { all: [{ path: /node_modules\// }, { content: SOURCE_MARKS }] };
  // A dependency's Less and Stylus need the virtual modules too.
  const condition = {
    all: [
      ownCode,
      ...idle.map((pattern) => ({ not: { path: pattern } })),
      { any: [own, { content: /\.(less|styl|stylus)["'?]/ }, unrewritten, ...redirected] },
    ],
  };
  return {
    [SCRIPT_GLOB]: [{ condition, loaders: loaders('script') }],
    'virtual.mjs': [{ condition: { query: new RegExp(`[?&]${NAMES_QUERY}=`) }, loaders: loaders('names') }],
  };
}

function sheetRules(project: Project, host: TurbopackHost, loaders: object[], last: object[]): Rules {
  const rule = (conditions: object[], effect: object): object => ({
    condition: { all: [...conditions, { not: RENAMED }] },
    loaders,
    ...effect,
  });
  const own = [
    // A type keeps Turbopack's own PostCSS away. It does not work beside `as`, so another language gets it by its new name.
    rule([IS_CSS, FINISHED, { not: FAILED }], { type: 'css' }),
    rule([OWN_CSS, { not: IS_CSS }], { as: '*.css' }),
    { condition: { any: [{ all: [NAMED, RENAMED] }, { path: FINISHED_PATH }] }, type: 'css' },
    // Renamed, CSS would go through PostCSS under both its names.
    rule([OWN_CSS, IS_CSS, { not: FINISHED }], {}),
    rule([FAILED, { not: { path: hostModules(project.host) } }], { as: '*.css' }),
    rule([FAILED, { path: hostModules(project.host) }], { as: '*.module.css' }),
  ];
  const plain = (...more: object[]): object => ({
    all: [{ not: { any: [OWN_CSS, RENAMED, VIRTUAL, FAILED, { path: FINISHED_PATH }] } }, ...more],
  });
  const compiled = (...more: object[]): object[] => [
    { condition: plain({ not: MODULE }, ...more), loaders, as: '*.css' },
    // The script loader sends most imports of these through the virtual modules. This is for the rest, such as those in MDX.
    { condition: plain(MODULE, ...more), loaders, as: '*.module.css' },
  ];
  const unknown =
    host.compilesSass || presetCompiles(project, 'scss') ? /\.(less|styl|stylus|scss|sass)$/i : NEW_LANGUAGE;
  const capitals = { all: [{ path: /\.(css|scss|sass)$/i }, { not: { path: /\.(css|scss|sass)$/ } }] };
  return {
    '*': [
      ...own,
      ...compiled({ any: [{ path: unknown }, capitals] }, { not: { query: ASSET_QUERY } }),
      {
        condition: plain(
          IS_CSS,
          ...(host.ownCss ? [{ not: { path: host.ownCss } }] : []),
          ...cssNeeds(project),
        ),
        loaders,
      },
      ...(project.hasLastStep ? lastRules(project, host, last) : []),
    ],
  };
}

function lastRules(project: Project, host: TurbopackHost, loaders: object[]): object[] {
  const left = [
    FINISHED,
    { path: FINISHED_PATH },
    { query: ASSET_QUERY },
    ...(host.ownCss ? [{ path: host.ownCss }] : []),
  ];
  const isModule = {
    any: [{ path: MODULE_CSS }, ...(project.host.ownModules?.byQuery ? [{ query: MODULE_QUERY }] : [])],
  };
  const rule = (condition: object, type?: object): object => ({
    condition: { all: [IS_CSS, { not: { any: left } }, condition] },
    loaders,
    ...type,
  });
  // Turbopack panics if a rule gives one of its modules a type, so its own PostCSS follows there.
  return [
    rule({ not: isModule }, { type: 'css' }),
    ...(project.settings.layers.length > 0 ? [rule(isModule)] : []),
  ];
}

export function presetCompiles(project: Project, extension: string): boolean {
  return Boolean(planSheet(project, { name: `a.${extension}` }, turbopackAbilities(project)).presetCompiles);
}

/** What CSS must hold for the loader to change it. Turbopack knows neither `~` nor a byte-order mark. */
function cssNeeds(project: Project): object[] {
  if (project.rewritesCss) return [];
  // A request that may be redirected is in quotes or in a `url()`.
  if (presetCompiles(project, 'css')) return [{ content: /["']|url\(|^\ufeff/i }];
  return [{ content: new RegExp(`["'(]~|^\ufeff|${SVG_FRAGMENT.source}`, 'i') }];
}
