import { messageOf } from '../base/errors';
import type { Steps } from '../base/steps';
import type { SheetReader } from '../read/sheet-reader';
import { trueMap } from '../read/true-map';
import { type Output, print } from '../syntax/print';
import { inject } from '../theme/inject';
import { CompiledSheet } from './compiled-sheet';
import { compilerOf } from './registry';

export interface CompileMode {
  /** Only the classes are wanted, and many sheets may follow: no map, and no waiting. */
  quick?: boolean;
}

/** A sheet's text with its tokens and resources, and the host's `additionalData`. */
export function* withTheme(reader: SheetReader, source: string): Steps<string> {
  const compiler = compilerOf(reader.family);
  const text = yield* inject(reader, compiler?.dialect, source);
  return compiler ? compiler.withPreamble(reader, text) : text;
}

/** Turns a sheet's prepared text into CSS. */
export function* runCompiler(
  reader: SheetReader,
  source: string,
  { quick = false }: CompileMode = {},
): Steps<Output> {
  const compiler = compilerOf(reader.family);
  if (!compiler) return plainCss(reader, source);
  const { host, settings } = reader.project;
  try {
    // The scope tells a package's rules by the map.
    const { css, map } = yield* compiler.compile(reader, source, {
      quick,
      map: !quick && Boolean(host.sourceMaps || settings.scope),
    });
    return { css, map: map ? trueMap(reader, map) : undefined };
  } catch (error) {
    if (reader.hookError) throw reader.hookError;
    if (!/Maximum call stack/.test(messageOf(error))) throw error;
    throw reader.error(
      'a mixin or a function calls itself without end. Give it a way to stop.',
      { file: reader.file },
      error,
    );
  }
}

/** Pasted resources move a sheet's lines, so it then needs a map. */
export function plainCss(reader: SheetReader, css: string): Output {
  if (!reader.shifts.has(reader.file) || !reader.project.host.sourceMaps) return { css };
  const { map } = print(new CompiledSheet(reader, { css }).root, () => undefined);
  return { css, map: map && trueMap(reader, map) };
}
