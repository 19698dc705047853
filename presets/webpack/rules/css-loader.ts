import {
  type Convention,
  findPackage,
  memo,
  type ModulesOptions,
  type Project,
  sheets,
  versionAt,
} from '../../core';
import type { Context } from '../../loader-api/context';
import { BUNDLED_LOADERS, type BundledLoader } from '../bundled-loaders';
import { enterBuild } from '../loaders/build-state';
import type { Use } from './uses';
import type { Variant } from './variants';

type Options = Record<string, unknown>;

interface ModuleSettings {
  modules: ModulesOptions;
  convention?: Convention;
  presetNames: boolean;
  /** Whether nothing is left for css-loader to decide, so that core can rename the sheet. */
  coreNames: boolean;
}

/** How one rule's modules are made: by the preset's options, or as the host made them. */
export function moduleSettings(css: Use, variant: Variant, project: Project): ModuleSettings {
  const passed = modulesOf(project.settings.cssLoader);
  const { presetNames } = variant;
  const { mode, exportGlobals, exportLocalsConvention, namedExport } = {
    ...(presetNames
      ? variant.hostNames && {
          exportLocalsConvention: sheets().alsoAsWritten(
            modulesOf(css.options).exportLocalsConvention as Convention,
          ),
        }
      : {
          exportLocalsConvention: hostConvention(css, project),
          ...modulesOf(css.options),
          namedExport: undefined,
        }),
    ...passed,
    ...project.settings.modules,
  } as ModulesOptions;
  return {
    modules: { mode, exportGlobals, namedExport },
    convention: exportLocalsConvention,
    presetNames,
    coreNames: presetNames && !isNamedByUser(project),
  };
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

  const { modules, convention, presetNames, coreNames } = moduleSettings(css, variant, project);
  const { auto: _passedAuto, ...passedModules } = modulesOf(project.settings.cssLoader);
  const naming = presetNames && {
    mode: isShaped && coreNames ? 'icss' : (modules.mode ?? 'local'),
    exportGlobals: modules.exportGlobals ?? false,
    getLocalIdent: coreNames ? localIdent(project) : passedModules.getLocalIdent,
  };
  const shape = isShaped
    ? { namedExport: false, exportLocalsConvention: 'asIs' }
    : presetNames && { namedExport: false, exportLocalsConvention: convention ?? 'asIs' };
  // A host's own function would win over the template that the user passed.
  const ownName = passedModules.localIdentName !== undefined && { getLocalIdent: undefined };
  return { ...result, modules: { ...host, ...ownName, ...passedModules, ...naming, ...shape } };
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
