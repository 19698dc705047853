/** The language loaders and style-resources-loader, set up to call core. */
import path from 'node:path';
import type { Family, Preprocessor } from '../core/base/languages';
import { requireIn } from '../core/base/loading';
import { toPosix } from '../core/base/paths';
import { runAsync } from '../core/base/suspend';
import { prepareSource } from '../core/compile';
import { lessOptions } from '../core/compile/less';
import { sassError, sassOptions } from '../core/compile/sass';
import { loadSass, runSassAsync } from '../core/compile/sass/engine';
import { stylusPlugin } from '../core/compile/stylus';
import { findPackage } from '../core/files/packages';
import type { CompilerOptions } from '../core/options/types';
import type { Project } from '../core/project/project';
import type { SheetReader } from '../core/read/sheet-reader';
import type { Context } from '../loader-api/context';
import { BUNDLED_LOADERS } from './bundled-loaders';
import { readerFor, type SheetOptions } from './loaders/build-state';
import { isLoader, type Use } from './uses';

export function isCompiler(use: Use, family: Family): boolean {
  return family !== 'css' && isLoader(use, `${family}-loader`);
}

/** A host's loader stays until an option needs core's hooks, so that an app builds as it did. */
export function keepsHostCompiler(family: Family, project: Project): boolean {
  // Older sass-loaders call `render`, which Sass 2 removed.
  return (
    !project.alters(family) && !(family === 'sass' && project.memo('sass 2', () => isSass2(project.root)))
  );
}

/** A host loader's options, in the form of the preset's `less`, `sass` and `stylus`. */
export function hostOptionsOf(
  { options = {} }: Use,
  family: Family,
): (context: Partial<Context>) => CompilerOptions {
  const { [`${family}Options`]: own, additionalData, implementation } = options;
  return (context) => {
    const all = {
      ...((typeof own === 'function' ? own(context) : own) as object),
      additionalData,
      implementation,
    };
    return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  };
}

export function compilerUse(family: Preprocessor, sheet: SheetOptions): Use {
  const { root, host } = sheet.project;
  const reader = (context: Context): SheetReader => readerFor(context, sheet);
  const chosen =
    sheet.project.settings[family].implementation ?? host.compilers?.[family]?.implementation ?? family;
  // The loader would look a name up from this package, which may not see the project's compilers.
  const implementation = typeof chosen === 'string' ? (findPackage(chosen, root) ?? chosen) : chosen;
  const options = {
    less: { implementation, lessOptions: (context: Context) => lessOptions(reader(context)) },
    stylus: {
      implementation,
      stylusOptions: (context: Context) => ({
        use: [stylusPlugin(reader(context))],
        resolveURL: false,
        compress: false,
      }),
    },
    // sass-loader would put its own importer first and start a compiler for each sheet.
    sass: {
      implementation: SASS_THROUGH_CORE,
      api: 'modern',
      sourceMap: true,
      warnRuleAsWarning: false,
      sassOptions: (context: Context) => ({ reader: reader(context) }),
    },
  }[family];
  return { loader: BUNDLED_LOADERS[`${family}-loader`], options: { ...options, webpackImporter: false } };
}

export function resourcesUse(sheet: SheetOptions): Use {
  const { root, settings } = sheet.project;
  const base = toPosix(root).replace(/[*?()[\]{}!+@]/g, '[$&]');
  const patterns = settings.resources
    .flatMap((group) => group.patterns)
    .map((pattern) => (path.isAbsolute(pattern) ? pattern : `${base}/${pattern}`));
  function injector(this: Context, source: string): Promise<string> {
    return runAsync(() => prepareSource(readerFor(this, sheet), source));
  }
  // Core's injector moves URLs itself, and reads the list that every other host reads.
  return {
    loader: BUNDLED_LOADERS['style-resources-loader'],
    options: { patterns, injector, resolveUrl: false },
  };
}

const SASS_THROUGH_CORE = {
  info: 'dart-sass\t1.75.0',
  async compileStringAsync(source: string, { reader }: { reader: SheetReader }): Promise<object> {
    const sass = loadSass(reader, true);
    try {
      return await runSassAsync(sass, reader, source, sassOptions(reader, sass));
    } catch (error) {
      throw sassError(reader, error);
    }
  },
};

function isSass2(root: string): boolean {
  const entry = findPackage('sass', root);
  const manifest = entry && path.join(path.dirname(entry), 'package.json');
  return (
    Boolean(manifest) && parseInt((requireIn(root)(manifest as string) as { version: string }).version) >= 2
  );
}
