/** The language loaders and style-resources-loader, set up to call core. */
import path from 'node:path';
import {
  type CompilerOptions,
  type Family,
  findPackage,
  type Preprocessor,
  runAsync,
  type SheetReader,
  sheets,
  SILENT_LOGGER,
  toPosix,
  versionAt,
} from '../../core';
import type { Context } from '../../loader-api/context';
import { BUNDLED_LOADERS } from '../bundled-loaders';
import { readerFor, type SheetOptions } from '../loaders/build-state';
import { isLoader, type Use } from './uses';

export function isCompiler(use: Use, family: Family): boolean {
  return family !== 'css' && isLoader(use, `${family}-loader`);
}

/** A host loader's options, in the form of the preset's `less`, `sass` and `stylus`. */
export function hostOptionsOf(
  { loader, options = {} }: Use,
  family: Family,
  root: string,
): (context: Partial<Context>) => CompilerOptions {
  const { [`${family}Options`]: own, additionalData, implementation } = options;
  const isSilent = family === 'sass' && !(options.warnRuleAsWarning ?? warnsByDefault(loader, root));
  return (context) => {
    const all = {
      logger: isSilent ? SILENT_LOGGER : undefined,
      ...((typeof own === 'function' ? own(context) : own) as object),
      additionalData,
      implementation,
    };
    return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  };
}

/** Before version 13, sass-loader keeps Sass's warnings out of a build's output. umi prints no warnings of a loader's. */
function warnsByDefault(loader: string, root: string): boolean {
  const entry = findPackage(loader, root);
  return !/@umijs/.test(loader) && !(parseInt((entry && versionAt(entry)) ?? '') < 13);
}

/** The bundled loader, with core's compiler as its own: so core chooses the compiler, and records what it reads. */
export function compilerUse(family: Preprocessor, sheet: SheetOptions): Use {
  const reader = (context: Context): SheetReader => readerFor(context, sheet);
  const options = {
    less: {
      lessOptions: (context: Context) => ({ reader: reader(context) }),
    },
    stylus: {
      stylusOptions: (context: Context) => ({
        reader: () => reader(context),
        resolveURL: false,
        compress: false,
      }),
    },
    // sass-loader would put its own importer first and start a compiler for each sheet.
    sass: {
      api: 'modern',
      sourceMap: true,
      warnRuleAsWarning: false,
      sassOptions: (context: Context) => ({ reader: reader(context) }),
    },
  }[family];
  const implementation = sheets().IMPLEMENTATIONS[family];
  return {
    loader: BUNDLED_LOADERS[`${family}-loader`],
    options: { implementation, ...options, webpackImporter: false },
  };
}

export function resourcesUse(sheet: SheetOptions): Use {
  const { root, settings } = sheet.project;
  const base = toPosix(root).replace(/[*?()[\]{}!+@]/g, '[$&]');
  const patterns = settings.resources
    .flatMap((group) => group.patterns)
    .map((pattern) => (path.isAbsolute(pattern) ? pattern : `${base}/${pattern}`));
  function injector(this: Context, source: string): Promise<string> {
    const reader = readerFor(this, sheet);
    return runAsync(reader.trackSteps(sheets().prepareSource(reader, source)));
  }
  // Core's injector moves URLs itself, and reads the list that every other host reads.
  return {
    loader: BUNDLED_LOADERS['style-resources-loader'],
    options: { patterns, injector, resolveUrl: false },
  };
}
