import path from 'node:path';
import { canWait, type Steps, wait } from '../../base/steps';
import { ask } from '../../files/ask';
import { startPlugin } from '../../files/user-code';
import type { SheetReader } from '../../read/sheet-reader';
import { type Compiler, type CompilerResult, type CompileWants, type Hooks, ownOptions } from '../compiler';
import { type CompilerPackage, loadCompiler } from '../installed-compiler';
import { LESS } from './dialect';
import { importPlugins } from './plugin';
import { withPreamble } from './preamble';
import { installMapper } from './source-map';
import type { Less, LessError, LessPlugin } from './types';

export const LESS_PACKAGE: CompilerPackage<Less> = {
  title: 'Less',
  name: 'less',
  range: '4',
  oldest: '3.12',
  versionOf: (less) => String(less.version),
};

export function loadLess(reader: SheetReader): Less {
  return loadCompiler(reader, LESS_PACKAGE);
}

function lessError(reader: SheetReader, error: LessError): unknown {
  const place = {
    file: error.filename ?? reader.file,
    line: error.line ?? undefined,
    column: (error.column ?? 0) + 1,
  };
  return reader.hookError ?? reader.error(error.message, place, error);
}

interface Rendering {
  map: boolean;
  /** Whether a plugin may make Less wait. */
  waits: boolean;
  /** What less-loader has set, where that runs it. */
  fromLoader?: { plugins: LessPlugin[] };
  explain(error: LessError): unknown;
}

/** Gives a promise only when a plugin makes Less wait. */
export function render(
  reader: SheetReader,
  source: string,
  { map, waits, fromLoader, explain }: Rendering,
): CompilerResult | Promise<CompilerResult> {
  const { plugins = [], ...own } = ownOptions(reader);
  const [first, last] = importPlugins(reader, waits);
  let mapOf: ReturnType<typeof installMapper> | undefined;
  const mapper: LessPlugin = { install: (_less, manager) => void (mapOf = installMapper(manager)) };
  const options = {
    ...fromLoader,
    rewriteUrls: 'all',
    ...own,
    paths: reader.loadPaths,
    filename: reader.file,
    syncImport: true,
    sourceMap: undefined,
    plugins: [
      ...(fromLoader?.plugins ?? []),
      first,
      ...(plugins as object[]),
      last,
      ...(map ? [mapper] : []),
    ],
  };

  let outcome: (() => CompilerResult) | undefined;
  let finished = (): void => {};
  const less = loadLess(reader);
  const finish: Parameters<Less['render']>[2] = (error, result) => {
    outcome ??= () => {
      if (error) throw explain(error);
      // A user's plugin may have loaded some.
      const others = result.imports.filter((file) => path.isAbsolute(file) && !reader.texts.has(file));
      reader.track(() => others.forEach((file) => ask('file', file)));
      return { css: result.css, map: mapOf?.(result.css) };
    };
    finished();
  };
  reader.runCompiler(() => {
    if ((plugins as object[]).length > 0) startPlugin();
    less.render(source, options, finish);
  });
  return (
    outcome?.() ??
    new Promise<void>((resolve) => (finished = resolve)).then(() => (outcome as () => CompilerResult)())
  );
}

function compile(reader: SheetReader, source: string, { map, quick }: CompileWants): Steps<CompilerResult> {
  const rendering: Rendering = {
    map,
    waits: canWait() && !quick,
    explain: (error) => lessError(reader, error),
  };
  return wait('a Less plugin', render(reader, source, rendering));
}

function hooks(reader: SheetReader): Hooks {
  const [first, last] = importPlugins(reader, true);
  return { plugins: [first, ...((ownOptions(reader).plugins ?? []) as object[]), last] };
}

export const compiler: Compiler = {
  dialect: LESS,
  partialUrls: 'prefixed',
  checkInstalled: loadLess,
  withPreamble,
  compile,
  hooks,
};
