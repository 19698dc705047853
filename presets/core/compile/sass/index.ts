import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CompileResult, Exception, StringOptions } from 'sass';
import { messageOf } from '../../base/errors';
import { awaitOnce, canWait } from '../../base/suspend';
import { withoutMark } from '../../files/text';
import type { SheetReader } from '../../read/sheet-reader';
import type { SourceMap } from '../../syntax/source-maps';
import { preambleOf } from '../../theme/preamble';
import { type Compiler, type CompilerResult, type CompileWants, ownOptions } from '../compiler';
import { SASS } from './dialect';
import { isEmbedded, loadSass, runSass, runSassAsync, type SassModule } from './engine';
import { sassImporter, syntaxOf } from './importer';
import { noteLoaded, trackedFunctions, trackedImporter } from './plugins';
import { withPreamble } from './sharing';

export function sassOptions(reader: SheetReader, sass: SassModule): StringOptions<'sync'> {
  const { outputStyle, ...own } = ownOptions(reader) as StringOptions<'sync'> & { outputStyle?: 'expanded' };
  const { before, after } = preambleOf(reader, SASS);
  const importer = sassImporter(reader);
  // Resources are loaded with @import, which is no fault of the user's.
  const usesImport = before.length + after.length > 0 && sass.deprecations?.import?.status === 'active';
  const silenced = new Set([
    ...[own.silenceDeprecations ?? []].flat(),
    ...(usesImport ? ['import' as const] : []),
  ]);
  return {
    style: outputStyle ?? 'expanded',
    ...own,
    silenceDeprecations: [...silenced],
    url: pathToFileURL(reader.file),
    syntax: syntaxOf(reader.file),
    loadPaths: reader.loadPaths,
    importer,
    importers: [importer, ...(own.importers ?? []).map((given) => trackedImporter(reader, given))],
    functions: trackedFunctions(reader, own.functions),
    // URLs in partials are moved by the map.
    sourceMap: true,
    sourceMapIncludeSources: false,
  };
}

export function sassError(reader: SheetReader, error: unknown): unknown {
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

function compile(reader: SheetReader, source: string, { quick }: CompileWants): CompilerResult {
  // `fetch` and `preprocess` may themselves wait, which they can only inside a synchronous compile.
  const { fetch, preprocess } = reader.project.hooks;
  const waits = canWait() && !quick && !fetch && !preprocess;
  const sass = loadSass(reader, waits);
  const options = {
    ...sassOptions(reader, sass),
    ...(quick && { sourceMap: false, logger: sass.Logger.silent }),
  };
  try {
    const result: CompileResult =
      waits && isEmbedded(sass)
        ? awaitOnce(`sass ${reader.file}`, 'Sass', () => runSassAsync(sass, reader, source, options))
        : runSass(sass, reader, source, options);
    return toResult(reader, result);
  } catch (error) {
    throw sassError(reader, error);
  }
}

function toResult(reader: SheetReader, { css, sourceMap, loadedUrls }: CompileResult): CompilerResult {
  noteLoaded(reader, loadedUrls);
  return { css: withoutMark(css), map: sourceMap as SourceMap | undefined };
}

export const compiler: Compiler = {
  dialect: SASS,
  partialUrls: 'as-written',
  checkInstalled: (reader) => loadSass(reader, true),
  withPreamble,
  compile,
};
