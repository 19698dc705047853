import path from 'node:path';
import { messageOf, StyleError } from '../../base/errors';
import { requireIn } from '../../base/loading';
import { done, type Steps } from '../../base/steps';
import { startPlugin } from '../../files/user-code';
import { findUnportable } from '../../options/portable';
import type { SheetReader } from '../../read/sheet-reader';
import type { SourceMap } from '../../syntax/source-maps';
import { preambleOf } from '../../theme/preamble';
import { type Compiler, type CompilerResult, type CompileWants, ownOptions } from '../compiler';
import { type CompilerPackage, loadCompiler } from '../installed-compiler';
import { STYLUS } from './dialect';
import { evaluatorFor } from './evaluator';
import { RESOURCE, TOKENS, withPreamble } from './preamble';
import type { Renderer, Stylus } from './types';

export const STYLUS_PACKAGE: CompilerPackage<Stylus> = {
  title: 'Stylus',
  name: 'stylus',
  range: '0.64',
  oldest: '0.54.5',
  versionOf: (stylus) => stylus.version,
};

export function loadStylus(reader: SheetReader): Stylus {
  return loadCompiler(reader, STYLUS_PACKAGE);
}

/** A Stylus plugin that applies the `stylus` option, by stylus-loader's names, and the preset's hooks. */
export function stylusPlugin(reader: SheetReader): (renderer: Renderer) => void {
  const stylus = loadStylus(reader);
  const {
    use = [],
    define = {},
    import: imports = [],
    includeCSS,
    hoistAtrules,
    ...rest
  } = ownOptions(reader);
  return (renderer) => {
    if ([use].flat().length > 0 || findUnportable([define, rest])) startPlugin();
    for (const [key, value] of Object.entries(rest)) if (key !== 'paths') renderer.set(key, value);
    for (const folder of reader.loadPaths) renderer.include(folder);
    if (includeCSS) renderer.set('include css', true);
    if (hoistAtrules) renderer.set('hoist atrules', true);
    const definitions = (Array.isArray(define) ? define : Object.entries(define as object)) as [
      string,
      unknown,
      boolean?,
    ][];
    for (const definition of definitions) renderer.define(...definition);
    for (const request of [imports].flat()) renderer.import(String(request));
    for (const plugin of [use].flat()) {
      renderer.use(
        typeof plugin === 'string' ? (requireIn(reader.project.root)(plugin) as () => unknown)() : plugin,
      );
    }
    const { tokens, before } = preambleOf(reader, STYLUS);
    if (tokens.size > 0) renderer.import(TOKENS);
    for (const index of before.keys()) renderer.import(RESOURCE + index);
    renderer.set('Evaluator', evaluatorFor(reader, stylus));
  };
}

function stylusError(reader: SheetReader, error: unknown): unknown {
  if (reader.hookError ?? error instanceof StyleError) return reader.hookError ?? error;
  // Stylus formats its errors: a place, an excerpt, an empty line, the reason.
  const [, file, line, column, reason] = /^(.+):(\d+):(\d+)\n[^]*?\n\n(.+)/.exec(messageOf(error)) ?? [];
  return reader.error(
    reason ?? messageOf(error),
    { file: file ?? reader.file, line: Number(line), column: Number(column) },
    error,
  );
}

function compile(reader: SheetReader, source: string, wants: CompileWants): Steps<CompilerResult> {
  const sourcemap = wants.map && { comment: false, basePath: path.dirname(reader.file) };
  const renderer = loadStylus(reader)(source, { filename: reader.file, sourcemap });
  try {
    const plugin = stylusPlugin(reader);
    const css = reader.runCompiler(() => (plugin(renderer), renderer.render()));
    return done({ css, map: renderer.sourcemap as SourceMap | undefined });
  } catch (error) {
    throw stylusError(reader, error);
  }
}

export const compiler: Compiler = {
  dialect: STYLUS,
  partialUrls: 'resolved',
  checkInstalled: loadStylus,
  withPreamble,
  compile,
  hooks: (reader) => ({ use: [stylusPlugin(reader)] }),
};
