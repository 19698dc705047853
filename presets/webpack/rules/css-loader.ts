import {
  type Convention,
  type CssLoaderRule,
  type Mode,
  findPackage,
  memo,
  type ModuleRule,
  type ModulesOptions,
  type Project,
  sheets,
  type Spelling,
  versionAt,
} from '../../core';
import type { Context } from '../../loader-api/context';
import { BUNDLED_LOADERS, type BundledLoader } from '../bundled-loaders';
import { enterBuild } from '../loaders/build-state';
import { staysGlobal } from '../loaders/global-imports';
import type { StyleRules } from './find';
import { isNextsLoader, loadsCss, type Use } from './uses';
import type { Variant } from './variants';

type Options = Record<string, unknown>;

interface ModuleSettings extends Omit<CssLoaderRule, 'project'> {
  presetNames: boolean;
  /** Whether nothing is left for css-loader to decide, so that core can rename the sheet. */
  coreNames: boolean;
}

/** How one rule's modules are made: by the host's settings, less those that the preset's options replace. */
export function moduleSettings(css: Use, variant: Variant, project: Project): ModuleSettings {
  const own = { ...modulesOf(project.settings.cssLoader), ...project.settings.modules } as ModulesOptions;
  const { presetNames } = variant;
  const given = modulesOf(css.options);
  const host = (
    !presetNames
      ? { exportLocalsConvention: hostConvention(css, project), ...given }
      : variant.followsHost
        ? given
        : {}
  ) as ModulesOptions;
  // Next's `pure` is no setting of the user's, and the preset's modules have never had it.
  const hostMode = presetNames && isNextsLoader(css) ? undefined : withoutQuery(host.mode);
  return {
    modules: {
      mode: own.mode ?? hostMode,
      exportGlobals: own.exportGlobals ?? host.exportGlobals,
      namedExport: own.namedExport,
    },
    spelling: {
      convention: own.exportLocalsConvention ?? host.exportLocalsConvention,
      keepsWritten: presetNames && !own.exportLocalsConvention,
    },
    importsStayGlobal: Boolean(variant.followsHost && given.auto),
    presetNames,
    coreNames: presetNames && !isNamedByUser(project),
  };
}

/** The same for a tool, which has no rules. */
export function moduleRules(
  { walker, forSheets }: StyleRules,
  variants: Variant[],
  project: Project,
  whenBound: (request: string) => string,
): ModuleRule[] {
  return variants.flatMap((variant) => {
    const { name, extension, model } = variant;
    const isMarked = whenBound(`a.module.${extension}`).includes('?');
    const isByName = name === `${extension}-${isMarked ? 'named-query' : 'named'}`;
    const css = forSheets.flatMap((rule) => walker.chains(rule, model).flat()).find(loadsCss);
    if (!css || !(isByName || name === `${extension}-query`)) return [];
    const { modules, spelling } = moduleSettings(css, variant, project);
    const exportLocalsConvention = conventionOf(spelling);
    return [{ ...modules, exportLocalsConvention, isByName, test: new RegExp(`\\.${extension}$`, 'i') }];
  });
}

function conventionOf({ convention, keepsWritten }: Spelling): Convention | undefined {
  return keepsWritten ? sheets().alsoAsWritten(convention) : convention;
}

/** css-loader also gives such a function the query and the fragment. */
function withoutQuery(mode: ModulesOptions['mode']): ModulesOptions['mode'] {
  return typeof mode === 'function' ? (file) => (mode as (...parts: string[]) => Mode)(file, '', '') : mode;
}

/** Whether a sheet that goes through these loaders is a value for its script, such as its text, and no style on the page. */
export function givesValue(uses: Use[]): boolean {
  return uses.some(
    ({ options = {} }) =>
      (options.exportType ?? 'array') !== 'array' || /^lazy/.test(String(options.injectType)),
  );
}

/** Whether css-loader is told to make no module of anything. */
export function hasModulesOff(css: Use): boolean {
  return css.options?.modules === false;
}

function isNamedByUser({ namesEveryModule, settings }: Project): boolean {
  const { localIdentName, getLocalIdent } = modulesOf(settings.cssLoader);
  return !namesEveryModule && Boolean(localIdentName ?? getLocalIdent);
}

/** With `isShaped`, other loaders apply the key convention and add named exports. */
export function cssLoaderOptions(css: Use, variant: Variant, project: Project, isShaped: boolean): Options {
  const { modules: _modules, ...passed } = project.settings.cssLoader;
  const result = { ...css.options, ...adaptFilters(passed, css.options) };
  const { auto: _auto, ...host } = modulesOf(css.options);
  if (variant.role === 'global') return result;
  // `icss` leaves every selector alone, and keeps what the host does with a module on the server.
  if (variant.role === 'scoped') return { ...result, modules: { ...host, mode: 'icss' } };

  const { modules, spelling, presetNames, coreNames, importsStayGlobal } = moduleSettings(
    css,
    variant,
    project,
  );
  const { auto: _passedAuto, ...passedModules } = modulesOf(project.settings.cssLoader);
  const naming = presetNames && {
    mode: isShaped && coreNames ? 'icss' : (modules.mode ?? 'local'),
    exportGlobals: modules.exportGlobals ?? false,
    getLocalIdent: coreNames ? localIdent(project) : passedModules.getLocalIdent,
  };
  const shape = isShaped
    ? { namedExport: false, exportLocalsConvention: 'asIs' }
    : project.host.library?.isBundleless
      ? // Class strings are looked up as they are written.
        { exportLocalsConvention: sheets().alsoAsWritten(spelling.convention) }
      : presetNames &&
        !givesValue([css]) && {
          namedExport: false,
          exportLocalsConvention: conventionOf(spelling) ?? 'asIs',
        };
  const auto = isShaped &&
    importsStayGlobal && { auto: (_file: string, resourceQuery = '') => !staysGlobal({ resourceQuery }) };
  // A host's own function would win over the template that the user passed.
  const ownName = passedModules.localIdentName !== undefined && { getLocalIdent: undefined };
  return { ...result, modules: { ...host, ...ownName, ...passedModules, ...naming, ...shape, ...auto } };
}

function modulesOf(options: Options | undefined): Options {
  const { modules } = options ?? {};
  return typeof modules === 'string' ? { mode: modules } : typeof modules === 'object' ? { ...modules } : {};
}

/** css-loader's default depends on its version and on whether it writes named exports. */
function hostConvention({ loader, options }: Use, project: Project): Convention {
  const entry = findPackage(loader, project.root) ?? BUNDLED_LOADERS[loader as BundledLoader];
  const isLatest = parseInt((entry && versionAt(entry)) ?? '') >= 7;
  const named = modulesOf(options).namedExport ?? (isLatest && options?.esModule !== false);
  return Boolean(named) === isLatest ? 'as-is' : 'camel-case-only';
}

/** A filter adds to the host's, in the form that the host's css-loader takes: Next's takes bare functions. */
function adaptFilters(passed: Options, host: Options = {}): Options {
  type Filter = (...args: unknown[]) => boolean;
  const filterOf = (value: unknown): Filter | undefined =>
    typeof value === 'function' ? (value as Filter) : (value as { filter?: Filter } | undefined)?.filter;
  const adapted = { ...passed };
  for (const key of ['url', 'import']) {
    const [own, hosts] = [filterOf(passed[key]), filterOf(host[key])];
    if (!own) continue;
    const filter: Filter = (...args) => own(...args) && (hosts?.(...args) ?? true);
    adapted[key] = typeof host[key] === 'function' ? filter : { filter };
  }
  return adapted;
}

function localIdent(project: Project): (context: Context, template: string, local: string) => string {
  const namers = new WeakMap<Context, (local: string) => string>();
  return (context, _template, local) =>
    memo(namers, context, () =>
      sheets().namerOf(project, context.resourcePath, enterBuild(context, project)),
    )(local);
}
