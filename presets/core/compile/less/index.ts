import { awaitForeign } from '../../options/evaluate';
import type { SheetReader } from '../../read/sheet-reader';
import { type Compiler, type CompilerResult, type CompileWants, ownOptions } from '../compiler';
import { type CompilerPackage, loadCompiler } from '../installed-compiler';
import { LESS } from './dialect';
import { installPlugin } from './plugin';
import { withPreamble } from './preamble';
import type { Less, LessError, PluginManager } from './types';

const LESS_PACKAGE: CompilerPackage<Less> = {
  title: 'Less',
  name: 'less',
  range: '4',
  oldest: '3.12',
  versionOf: (less) => String(less.version),
};

export function loadLess(reader: SheetReader): Less {
  return loadCompiler(reader, LESS_PACKAGE);
}

export function lessOptions(reader: SheetReader): Record<string, unknown> {
  const { plugins = [], ...own } = ownOptions(reader);
  const plugin = { install: (less: Less, manager: PluginManager) => installPlugin(reader, less, manager) };
  return {
    rewriteUrls: 'all',
    ...own,
    paths: reader.loadPaths,
    filename: reader.file,
    syncImport: true,
    plugins: [plugin, ...(plugins as object[])],
  };
}

function lessError(reader: SheetReader, error: LessError): unknown {
  const place = {
    file: error.filename ?? reader.file,
    line: error.line ?? undefined,
    column: (error.column ?? 0) + 1,
  };
  return reader.hookError ?? reader.error(error.message, place, error);
}

/** Gives a promise only when a plugin makes Less wait. */
export function render(
  less: Less,
  source: string,
  options: object,
  explain: (error: LessError) => unknown,
): CompilerResult | Promise<CompilerResult> {
  let outcome: (() => CompilerResult) | undefined;
  let finished = (): void => {};
  less.render(source, options, (error, result) => {
    outcome ??= () => {
      if (error) throw explain(error);
      return result;
    };
    finished();
  });
  return (
    outcome?.() ??
    new Promise<void>((resolve) => (finished = resolve)).then(() => (outcome as () => CompilerResult)())
  );
}

function compile(reader: SheetReader, source: string, { map, quick }: CompileWants): CompilerResult {
  const less = loadLess(reader);
  const options = {
    ...lessOptions(reader),
    sourceMap: map ? { disableSourcemapAnnotation: true } : undefined,
  };
  return awaitForeign(reader.project.root, `less ${quick} ${reader.file}`, 'a Less plugin', () =>
    render(less, source, options, (error) => lessError(reader, error)),
  );
}

export const compiler: Compiler = {
  dialect: LESS,
  partialUrls: 'prefixed',
  checkInstalled: loadLess,
  withPreamble,
  compile,
};
