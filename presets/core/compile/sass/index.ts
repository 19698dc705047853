import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CompileResult, Exception, StringOptions } from 'sass';
import { messageOf, StyleError } from '../../base/errors';
import { canWait, type Steps, wait } from '../../base/steps';
import { withoutMark } from '../../files/text';
import type { SheetReader } from '../../read/sheet-reader';
import type { SourceMap } from '../../syntax/source-maps';
import { preambleOf } from '../../theme/preamble';
import { type Compiler, type CompilerResult, type CompileWants, type Hooks, ownOptions } from '../compiler';
import { SASS } from './dialect';
import { loadSass, metPromise, runSass, runSassAsync, type SassModule } from './engine';
import { sassImporters, syntaxOf } from './importer';
import { fromLegacy, type LegacyImporter } from './legacy-importer';
import { noteLoaded, trackedFunctions } from './plugins';
import { withPreamble } from './sharing';
import { trueLogger } from './warnings';

export function sassOptions(reader: SheetReader, sass: SassModule, waits = true): StringOptions<'sync'> {
  const { outputStyle, importer: legacy = [], ...rest } = ownOptions(reader);
  const own = rest as StringOptions<'sync'>;
  const { before, after, tokens } = preambleOf(reader, SASS);
  const given = [
    ...(own.importers ?? []),
    ...([legacy].flat() as LegacyImporter[]).flatMap((each) => fromLegacy(each, reader.file)),
  ];
  const importers = sassImporters(reader, given, waits);
  const isShifted = tokens.size + before.length + reader.shifts.size > 0;
  // Resources are loaded with @import, which is no fault of the user's.
  const usesImport = before.length + after.length > 0 && sass.deprecations?.import?.status === 'active';
  const silenced = new Set([
    ...[own.silenceDeprecations ?? []].flat(),
    ...(usesImport ? ['import' as const] : []),
  ]);
  return {
    style: outputStyle === 'compressed' ? outputStyle : 'expanded',
    ...own,
    silenceDeprecations: [...silenced],
    url: pathToFileURL(reader.file),
    syntax: syntaxOf(reader.file),
    loadPaths: reader.loadPaths,
    importer: importers[0],
    importers,
    logger: isShifted && own.logger !== sass.Logger.silent ? trueLogger(reader, own.logger) : own.logger,
    functions: trackedFunctions(reader, own.functions),
    // URLs in partials are moved by the map.
    sourceMap: true,
    sourceMapIncludeSources: false,
  };
}

export function sassError(reader: SheetReader, error: unknown): unknown {
  if (metPromise(error)) {
    return new StyleError(
      'a Sass importer or function returned a promise, but compileSync, Jest, Node and Babel cannot wait. Return the value itself.',
      { root: reader.project.root, file: reader.file },
    );
  }
  const { span, sassMessage } = error as Partial<Exception>;
  const file = span?.url?.protocol === 'file:' ? fileURLToPath(span.url.href) : undefined;
  const place =
    span && file ? { file, line: span.start.line + 1, column: span.start.column + 1 } : { file: reader.file };
  const reason = (sassMessage ?? messageOf(error)).replace(
    "Can't find stylesheet to import.",
    `cannot find ${/["'].*["']/.exec(span?.text ?? '')?.[0] ?? 'this import'}. Check the path, install the package, or add a redirect.`,
  );
  return reader.hookError ?? reader.error(reason, place, error);
}

function* compile(reader: SheetReader, source: string, { quick }: CompileWants): Steps<CompilerResult> {
  const waits = canWait() && !quick;
  const sass = loadSass(reader, waits);
  const optionsOf = (): StringOptions<'sync'> => ({
    ...reader.track(() => sassOptions(reader, sass, waits)),
    ...(quick && { sourceMap: false, logger: sass.Logger.silent }),
  });
  try {
    const result = waits
      ? yield* wait('Sass', runSassAsync(sass, reader, source, optionsOf))
      : runSass(sass, reader, source, optionsOf());
    return toResult(reader, result);
  } catch (error) {
    throw sassError(reader, error);
  }
}

function toResult(reader: SheetReader, { css, sourceMap, loadedUrls }: CompileResult): CompilerResult {
  noteLoaded(reader, loadedUrls);
  return { css: withoutMark(css), map: sourceMap as SourceMap | undefined };
}

function hooks(reader: SheetReader): Hooks {
  const { importers = [], silenceDeprecations = [] } = sassOptions(reader, loadSass(reader, true));
  return { importers, silenceDeprecations: [silenceDeprecations].flat() };
}

export const compiler: Compiler = {
  dialect: SASS,
  partialUrls: 'as-written',
  checkInstalled: (reader) => loadSass(reader, true),
  withPreamble,
  compile,
  hooks,
};
