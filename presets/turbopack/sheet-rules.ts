/** Turbopack's rules for sheets. */
import path from 'node:path';
import {
  ASSET_QUERY,
  escapeRegExp,
  listSources,
  NEW_LANGUAGE,
  planSheet,
  postcssFor,
  type Project,
  readBytes,
} from '../core';
import { hostModules, MODULE_CSS, MODULE_QUERY, turbopackAbilities } from './abilities';
import { FINISHED_PATH } from './finished';
import { SVG_FRAGMENT } from './fragments';
import { CSS_QUERY, ERROR_QUERY, LINK_QUERY } from './requests';
import { takenForOtherUse } from './user-rules';

export type Rules = Record<string, object[]>;
/** Gives a rule's list for one of the files in `loaders/`. */
export type Loaders = (name: string) => object[];

/** What differs between the hosts. */
export interface SheetHost {
  /** The user's own rules, by glob. */
  rules?: Record<string, unknown>;
  /** The paths of the CSS that the host makes and must read itself. */
  ownCss?: RegExp;
  /** Whether core compiles Sass even when no option needs that. */
  compilesSass?: boolean;
}

const OWN_CSS = { query: new RegExp(`[?&]${CSS_QUERY}=`) };
const VIRTUAL = {
  all: [{ path: /\/static\/virtual\.css$/ }, { query: new RegExp(`[?&](${CSS_QUERY}|${LINK_QUERY})=`) }],
};
const NAMED = { query: new RegExp(`[?&]${CSS_QUERY}=(module|scoped),`) };
const URL_OF_CSS = /\bnew URL\(\s*["'`]([^"'`\n]+\.css)["'`]/g;
const IS_CSS = { path: /\.css$/ };
const FAILED = { query: new RegExp(`[?&]${ERROR_QUERY}=`) };
/** CSS that has been through the user's loaders and PostCSS in core, or that only links to other CSS. */
export const FINISHED = { any: [NAMED, VIRTUAL, FAILED] };
const MODULE = { path: /\.module\.\w+$/i };
/** `as` adds to a file's name, and rules are then matched again. */
const RENAMED = { path: /\.(css|scss|sass|less|styl|stylus)\.(module\.)?css$/i };

export function sheetRules(project: Project, host: SheetHost, loadersOf: Loaders): Rules {
  const loaders = loadersOf('sheet');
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
      ...(project.hasLastStep ? lastRules(project, host, loadersOf) : []),
    ],
  };
}

/** Those that come before the user's own. Their glob is spelled so that it equals none of those. */
export function earlySheetRules({ host, settings }: Project, loaders: Loaders): Rules {
  if (!host.sheetRules || settings.layers.length === 0) return {};
  const condition = {
    all: [{ content: /@import/ }, { not: { any: [FINISHED, RENAMED, { path: FINISHED_PATH }] } }],
  };
  return { '*.{css,CSS}': [{ condition, loaders: loaders('layer-marks') }] };
}

/**
 * No loader can follow Turbopack's own PostCSS, and a layer must. So where there are both, a type keeps that away, and the
 * loader stands in for it. Turbopack panics if one of its modules gets a type, and takes what has one for no asset.
 */
function lastRules(project: Project, host: SheetHost, loaders: Loaders): object[] {
  const left = [
    FINISHED,
    { path: FINISHED_PATH },
    { query: ASSET_QUERY },
    ...takenForOtherUse(host.rules),
    ...(host.ownCss ? [{ path: host.ownCss }] : []),
  ];
  const rule = (condition: object, name: string, effect?: object): object => ({
    condition: { all: [IS_CSS, { not: { any: left } }, condition] },
    loaders: loaders(name),
    ...effect,
  });
  const modules = [
    { path: MODULE_CSS },
    ...(project.host.ownModules?.byQuery ? [{ query: MODULE_QUERY }] : []),
  ];
  if (project.settings.layers.length === 0) return [rule({ not: { any: modules } }, 'last')];
  if (!postcssFor(project, path.join(project.host.root, 'a.css'))?.file) return [rule(IS_CSS, 'last')];
  const untyped = { any: [...modules, ...cssAssets(project)] };
  return [rule(untyped, 'last'), rule({ not: untyped }, 'last-with-postcss', { type: 'css' })];
}

/** Conditions for the files whose address a script asks for. */
function cssAssets(project: Project): object[] {
  const names = listSources(project).scripts.flatMap((file) =>
    Array.from(readBytes(file).toString().matchAll(URL_OF_CSS), ([, request = '']) => path.basename(request)),
  );
  return names.map((name) => ({ path: new RegExp(`(^|/)${escapeRegExp(name)}$`) }));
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
