import path from 'node:path';
import {
  announceRun,
  cssLoaderProblem,
  findUnportable,
  optionAliases,
  type Options,
  pack,
  PACKAGE,
  packagesPattern,
  type Project,
  redirectHint,
  relativePath,
  requestFor,
  SCRIPT_EXTENSIONS,
  scripts,
  SOURCE_MARKS,
  unportableReason,
} from '../core';
import { workAhead } from './ahead';
import { patternsFor } from './idle-scripts';
import { turbopackLinker } from './linker';
import type { LoaderOptions } from './loaders/run-loader';
import { shareEnvironment } from './environment';
import { copyOwnFiles } from './own-files';
import { NAMES_QUERY } from './requests';
import {
  earlySheetRules,
  FINISHED,
  type Loaders,
  type Rules,
  type SheetHost,
  sheetRules,
} from './sheet-rules';
import { itemsOf, withoutTaken } from './user-rules';
import { startWatch, type WatchingHost } from './watch';

export const SCRIPT_GLOB = `*.{${SCRIPT_EXTENSIONS.join()}}`;

/** What differs between the hosts that build with Turbopack. */
export interface TurbopackHost extends WatchingHost, SheetHost {
  /** The folder that the paths in conditions start from, if that may not be `root`. */
  pathsFrom?: string;
  /** The host's packages, whose scripts are never rewritten. */
  packages: string[];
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
    { ...scriptRules(project, host, idle, loaders), ...earlySheetRules(project, loaders) },
    sheetRules(project, host, loaders),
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
function scriptRules(project: Project, host: TurbopackHost, idle: RegExp[], loaders: Loaders): Rules {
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
