/** The kinds of request that a sheet can come by, and which of the host's rules each is modelled on. */
import {
  extensionOf,
  type Host,
  familyOf,
  findPackage,
  MODULE_SHEET,
  planSheet,
  type Project,
  type Role,
  SCOPE_QUERY,
  SHEET,
  SHEET_EXTENSIONS,
  splitQuery,
  versionAt,
} from '../../core';
import { holds } from './conditions';
import type { StyleRules } from './find';
import { loadsCss, type Use } from './uses';
import type { Probe } from './walk';

export interface Variant {
  name: string;
  extension: string;
  role: Role;
  presetNames: boolean;
  presetCompiles: boolean;
  /** The request whose rules are copied. */
  model: Probe;
  /** Whether the host's rules compile this language. */
  hostCompiles: boolean;
  /** Whether the host made a module of this request before, and so has names for it. */
  hostNames: boolean;
  /** Whether the host's settings for modules hold here: it is one by its name, or the host made it one. */
  followsHost: boolean;
  /** Set for the requests that rules with a query of their own take, such as `?inline`. */
  isForOtherRules?: boolean;
  /** Whether the host's rules take this request where they stand. */
  isNative: boolean;
  takesFile(file: string): boolean;
  takesQuery(query: string): boolean;
  /** The path by which the host's conditions are asked about a file. */
  disguise(file: string): string;
}

/** Other queries, such as `?raw`, belong to other rules. A Vue block and Next's marker do not. */
const PLAIN_QUERY = /^$|[?&]lang[.=]\w+($|&)/;

export function variantsFor(project: Project, { walker, forSheets: rules, created }: StyleRules): Variant[] {
  const { moduleQuery, scope } = project.settings;
  const marked = (mark: string) => (query: string) => query.split(/[?&]/).includes(mark);
  const [isModule, isScoped] = [marked(moduleQuery), marked(SCOPE_QUERY)];
  const hostRules = rules.filter((rule) => !created.includes(rule));
  const makesModule = (probe: Probe): boolean =>
    hostRules.some((rule) =>
      walker
        .chains(rule, probe)
        .flat()
        .some((use) => isModuleLoader(use, probe)),
    );

  return SHEET_EXTENSIONS.flatMap((extension): Variant[] => {
    const takes = (name: string): boolean =>
      rules.some((rule) => walker.chains(rule, { name, query: '' }).length > 0);
    const hasExtension = (file: string): boolean => file.toLowerCase().endsWith(`.${extension}`);

    const variant = (name: string, role: Variant['role'], model: Probe, picks: Partial<Variant>): Variant => {
      const isTaken = (each: string): boolean =>
        picks.isForOtherRules ? rules.some((rule) => walker.takesName(rule, each)) : takes(each);
      const hostCompiles = isTaken(model.name);
      // A host may have no rule for modules, and then its global one is the model.
      const names = [model.name, `a.${extension}`, model.name.replace(SHEET, '.css'), 'a.css'];
      const modelName = names.find(isTaken) ?? 'a.css';
      const suffix = modelName.slice(1);
      const compiles = modelName.endsWith(`.${extension}`);
      const hostNames = hostCompiles && picks.hostNames === true;
      // Older sass-loaders call `render`, which Sass 2 removed.
      const isOutdated =
        familyOf(model.name) === 'sass' && project.memo('sass 2', () => isSass2(project.root));
      const plan = planSheet(project, model, {
        compiles: () => compiles && !isOutdated,
        names: () => hostNames,
      });
      return {
        presetNames: Boolean(plan.presetNames),
        presetCompiles: Boolean(plan.presetCompiles),
        name: `${extension}-${name}`,
        extension,
        role,
        model: { ...model, name: modelName },
        hostCompiles: compiles,
        isNative: false,
        takesFile: hasExtension,
        takesQuery: (query) => !isModule(query) && !isScoped(query) && (compiles || PLAIN_QUERY.test(query)),
        disguise: (file) => file.replace(MODULE_SHEET.test(file) ? MODULE_SHEET : SHEET, suffix),
        followsHost: hostNames,
        ...picks,
        hostNames,
        ...(!hostCompiles && { isNative: false }),
      };
    };

    const plain = { name: `a.${extension}`, query: '' };
    const named = { name: `a.module.${extension}`, query: '' };
    const queried = { ...plain, query: `?${moduleQuery}` };
    const knowsQuery = makesModule(queried);
    const { modulesByName } = project.host;
    const hostNames = modulesByName ? takes(named.name) : makesModule(named);
    const followsHost =
      hostNames ||
      (!takes(named.name) && (Boolean(modulesByName) || makesModule({ ...named, name: 'a.module.css' })));
    const isByName = (file: string): boolean =>
      hasExtension(file) && (modulesByName?.(file) ?? MODULE_SHEET.test(file));
    const isAuto = (file: string): boolean =>
      hasExtension(file) && !isByName(file) && project.isModuleByName(file);
    return [
      variant('query', 'module', knowsQuery ? queried : named, {
        takesFile: (file) => hasExtension(file) && !isByName(file),
        takesQuery: isModule,
        hostNames: knowsQuery,
      }),
      variant(
        'named-query',
        'module',
        { ...named, query: queried.query },
        { takesFile: isByName, takesQuery: isModule, hostNames, followsHost },
      ),
      ...(scope ? [variant('scoped', 'scoped', named, { takesQuery: isScoped })] : []),
      ...(project.settings.modules?.auto ? [variant('auto', 'module', named, { takesFile: isAuto })] : []),
      variant('named', 'module', named, { takesFile: isByName, hostNames, followsHost, isNative: true }),
      variant('global', 'global', plain, {
        takesFile: (file) => hasExtension(file) && !project.isModuleByName(file),
        isNative: true,
      }),
      variant('other', 'global', plain, { isNative: true, isForOtherRules: true }),
    ];
  });
}

export function variantOf(variants: Variant[], request: string): Variant | undefined {
  const [file, query] = splitQuery(request);
  return variants.find(({ takesFile, takesQuery }) => takesFile(file) && takesQuery(query));
}

/** The sheets that css-loader's `auto` makes modules, where the host has set that to a rule of its own. */
export function modulesByName({ walker, forSheets, created }: StyleRules): Host['modulesByName'] {
  const autoFor = (extension: string): [string, unknown] => {
    const probe = { name: `a.module.${extension}`, query: '' };
    const uses = forSheets.flatMap((rule) =>
      created.includes(rule) ? [] : walker.chains(rule, probe).flat(),
    );
    return [
      extension,
      (uses.find(loadsCss)?.options?.modules as { auto?: unknown } | undefined)?.auto ?? true,
    ];
  };
  const autos = new Map(SHEET_EXTENSIONS.map(autoFor).filter(([, auto]) => auto !== true));
  if (autos.size === 0) return undefined;
  return (file) => {
    const auto = autos.get(extensionOf(file) ?? '') ?? MODULE_SHEET;
    return typeof auto === 'function' ? Boolean(auto(file, '', '')) : auto !== false && holds(auto, file);
  };
}

function isSass2(root: string): boolean {
  const entry = findPackage('sass', root);
  return parseInt((entry && versionAt(entry)) ?? '') >= 2;
}

function isModuleLoader(use: Use, { name, query }: Probe): boolean {
  if (!loadsCss(use)) return false;
  const { modules = { auto: true } } = use.options ?? {};
  const { auto, mode } = (typeof modules === 'object' ? modules : { mode: modules }) as {
    auto?: unknown;
    mode?: unknown;
  };
  if (mode === false || mode === 'icss' || auto === false) return false;
  if (typeof auto === 'function') return Boolean(auto(name, query));
  return auto === undefined || holds(auto === true ? MODULE_SHEET : auto, name);
}
