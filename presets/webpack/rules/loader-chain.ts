/** Extends one rule's list of loaders. webpack runs a list from its last loader to its first. */
import path from 'node:path';
import { type CssLoaderRule, type Family, familyOf, type Project } from '../../core';
import { compilerUse, hostOptionsOf, isCompiler, resourcesUse } from './compilers';
import { cssLoaderOptions, givesValue, hasModulesOff, moduleSettings } from './css-loader';
import type { SheetOptions } from '../loaders/build-state';
import type { CssOptions } from '../loaders/css';
import type { LastOptions } from '../loaders/last';
import type { SourceOptions } from '../loaders/source';
import { isPostcssLoader } from './postcss';
import { isCssLoader, isLoader, isNextsLoader, loadsCss, type Use } from './uses';
import type { Variant } from './variants';

/** Loaders that put CSS on the page and export a module's names. */
const WITH_ES_MODULE = 'style-loader|mini-css-extract-plugin|cssExtractLoader';
const INJECTORS = `${WITH_ES_MODULE}|next-style-loader|vue-style-loader|next-flight-css-loader`;

export function isInjector(use: Use): boolean {
  return isLoader(use, INJECTORS);
}

export function ownLoader(name: string, options: object): Use {
  return { loader: path.join(__dirname, '../loaders', `${name}.js`), options: options as Use['options'] };
}

/** Where the host gives a sheet's text, as for `?inline`, that is a module only if the host makes it one. */
function variantFor(uses: Use[], variant: Variant): Variant {
  const isModule = variant.hostNames && !uses.filter(loadsCss).some(hasModulesOff);
  return variant.role === 'module' && givesValue(uses) && !isModule
    ? { ...variant, role: 'global' }
    : variant;
}

export function extendUses(given: Use[], asked: Variant, project: Project): Use[] {
  const variant = variantFor(given, asked);
  // A sheet's loaders share its reader, which cannot go to a worker. Rsbuild's server empties a sheet that has no module's name.
  const leftOut = variant.role === 'module' ? 'thread-loader|ignoreCssLoader' : 'thread-loader';
  const hostUses = given.filter((use) => !isLoader(use, leftOut));
  const uses = withScope(withLanguage(hostUses, variant, project), variant, project);
  const at = uses.findIndex(loadsCss);
  const css = uses[at];
  if (!css) return uses;
  const [before, after] = [uses.slice(0, at), uses.slice(at + 1)];
  const onlyNames = Boolean(
    (css.options?.modules as { exportOnlyLocals?: boolean } | undefined)?.exportOnlyLocals,
  );
  // Behind any other loader, the exports are not known to be a module's names.
  const isShaped =
    variant.role === 'module' &&
    isCssLoader(css) &&
    !givesValue(uses) &&
    (before[0] ? isInjector(before[0]) : onlyNames);

  const { coreNames, modules, spelling, importsStayGlobal } = moduleSettings(css, variant, project);
  const rule: CssLoaderRule = { project, modules, spelling, importsStayGlobal };
  if (isShaped) after.unshift(ownLoader(coreNames ? 'names' : 'describe', rule));
  if (
    project.hasLastStep &&
    (project.settings.layers.length > 0 || variant.role !== 'module' || importsStayGlobal)
  )
    after.unshift(
      ownLoader('last', {
        project,
        role: variant.role,
        isValue: givesValue(uses),
        followsImports: css.options?.import !== false,
      } satisfies LastOptions),
    );
  const options = cssLoaderOptions(css, variant, project, isShaped);
  const added = before.length + 1 + after.length - hostUses.length;
  // Only decoding, the last loader, may be left out for imported sheets.
  if (added > 1 || variant.presetCompiles) {
    options.importLoaders = Math.max(after.length, Number(css.options?.importLoaders ?? 0) + added);
  }
  // Class strings are looked up in the default export, which Rslib leaves out beside named ones.
  const withDefault = (use: Use): Use =>
    isLoader(use, 'libCssExtractLoader')
      ? { loader: use.loader, options: { ...use.options, defaultExport: true } }
      : use;
  if (!isShaped) return [...before.map(withDefault), { loader: css.loader, options }, ...after];

  const asCommonJs = (use: Use): Use =>
    isLoader(use, WITH_ES_MODULE)
      ? { loader: use.loader, options: { ...use.options, esModule: false } }
      : use;
  return [
    ownLoader('exports', { named: modules.namedExport, isLibrary: project.host.library !== undefined }),
    ...before.map(asCommonJs),
    // With no injector, css-loader's own script is the module.
    { loader: css.loader, options: before.length > 0 ? options : { ...options, esModule: false } },
    ...after,
  ];
}

/** Adds the loader that gives a scope's sheet, ahead of those whose work core has then done. */
function withScope(uses: Use[], variant: Variant, project: Project): Use[] {
  if (variant.role !== 'scoped') return uses;
  const { postcss } = project.host;
  const runsPostcss = typeof postcss === 'object' && postcss.families?.includes(familyFor(variant));
  const at = uses.findIndex(
    (use) => use.loader === ownLoader('css', {}).loader || (runsPostcss && isPostcssLoader(use)),
  );
  return at < 0 ? uses : uses.toSpliced(at, 0, ownLoader('scope', { project }));
}

function familyFor({ extension }: Variant): Family {
  return familyOf(`.${extension}`) ?? 'css';
}

/** Adds or replaces the loaders that turn a sheet's language into CSS. */
function withLanguage(uses: Use[], variant: Variant, project: Project): Use[] {
  const family = familyFor(variant);
  const at = uses.findIndex((use) => isCompiler(use, family));
  const compiler = uses[at];
  const hasCssLoader = uses.some(loadsCss);
  if (!compiler && !(hasCssLoader && (family === 'css' || !variant.hostCompiles))) return uses;

  const [before, after] = compiler ? [uses.slice(0, at), uses.slice(at + 1)] : [uses, []];
  const sheet: SheetOptions = { project, extension: variant.extension };
  const css = (passive: boolean): Use => ownLoader('css', { ...sheet, passive } satisfies CssOptions);
  const source = (until: SourceOptions['until']): Use =>
    ownLoader('source', { ...sheet, until } satisfies SourceOptions);
  const movesUrls = (use: Use): boolean => isLoader(use, 'resolve-url-loader');

  if (family === 'css' && !variant.presetCompiles) {
    return variant.role === 'global' ? [...uses, source('decode')] : [...uses, css(true), source('decode')];
  }
  if (compiler && !variant.presetCompiles) {
    const mover = before.findIndex(movesUrls);
    const { loader, options } = uses[mover] ?? {};
    // Next's copy of that loader would drop a URL's query and fragment.
    const moving = loader && {
      loader,
      options: isNextsLoader({ loader }) ? { ...options, keepQuery: true } : options,
    };
    if (moving) return [...uses.toSpliced(mover, 1, css(true), moving), source('decode')];
    // URLs in Sass partials are moved by the map.
    const mapped =
      family === 'sass'
        ? { loader: compiler.loader, options: { ...compiler.options, sourceMap: true } }
        : compiler;
    return [...before, css(false), mapped, ...after, source('decode')];
  }

  sheet.hostOptions = compiler && hostOptionsOf(compiler, family, project.host.root);
  const injects = project.settings.resources.length > 0;
  return [
    ...before.filter((use) => !movesUrls(use)),
    css(false),
    ...(family === 'css' ? [] : [compilerUse(family, sheet)]),
    ...(injects ? [resourcesUse(sheet)] : []),
    // What the host ran before its compiler may add text that has to be read and injected too.
    source(injects ? 'read' : 'inject'),
    ...after,
  ];
}
