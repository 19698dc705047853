import { StyleError, withAdvice } from '../base/errors';
import { isInstalled, relativePath } from '../base/paths';
import type { Steps } from '../base/steps';
import { withoutMark } from '../files/text';
import { trace } from '../project/log';
import type { Project } from '../project/project';
import type { SheetReader } from '../read/sheet-reader';
import { trueMap } from '../read/true-map';
import type { Output } from '../syntax/print';
import type { SourceMap } from '../syntax/source-maps';
import { terminated } from '../syntax/statements';
import { CompiledSheet } from './compiled-sheet';
import { askHostAbout, fixReferences, hasReferences } from './references';
import { compilerOf, createReader } from './registry';
import { warnAboutRules } from './resource-rules';
import { type CompileMode, plainCss, runCompiler, withTheme } from './run';

/** A sheet's text as a host has read it, for a loader that comes before the language's own. */
export function readSource(reader: SheetReader, content: Buffer): string {
  // That loader would report a missing compiler with a stack of requires.
  compilerOf(reader.family)?.checkInstalled(reader);
  trace(reader.project, 'compile', () => relativePath(reader.project.root, reader.file));
  return reader.track(() => reader.read(reader.file, content));
}

/** What that loader has made, ready for others to add to. With a reader, its paths then start from the sheet's folder. */
export function mendCompiled(
  reader: SheetReader | undefined,
  compiled: string,
  given?: SourceMap | string,
): { css: string; map?: SourceMap | string } {
  const css = terminated(withoutMark(compiled));
  if (!reader) return { css, map: given };
  const isNeeded = hasReferences(css);
  const map =
    given && reader.family !== 'css' && (reader.project.host.sourceMaps || isNeeded)
      ? trueMap(reader, given)
      : undefined;
  const sheet = new CompiledSheet(reader, reader.family === 'css' ? plainCss(reader, css) : { css, map });
  if (isNeeded) reader.track(() => fixReferences(sheet));
  return sheet.print();
}

/** What a compiler is to be given for a sheet's text. A webpack loader calls this before the language's own loader. */
export function* prepareSource(reader: SheetReader, source: string): Steps<string> {
  yield* warnAboutRules(reader);
  return yield* withTheme(reader, source);
}

/** Compiles a sheet to CSS whose paths start from its own folder. `source` stands in for the file. */
export function compileSheet(
  project: Project,
  file: string,
  mode: CompileMode & { source?: string | Buffer } = {},
): Steps<CompiledSheet> {
  trace(project, 'compile', () => relativePath(project.root, file));
  const reader = createReader(project, file);
  return reader.trackSteps(compileWith(reader, mode));
}

function* compileWith(
  reader: SheetReader,
  mode: CompileMode & { source?: string | Buffer },
): Steps<CompiledSheet> {
  const { project, file } = reader;
  project.onCompile?.(file);
  let output: Output;
  try {
    output = yield* runCompiler(reader, yield* prepareSource(reader, reader.read(file, mode.source)), mode);
  } catch (error) {
    throw namingSheet(reader, error);
  }
  const sheet = new CompiledSheet(reader, output);
  if (mode.quick || !hasReferences(output.css)) return sheet;
  yield* askHostAbout(reader, output.css);
  fixReferences(sheet);
  return sheet;
}

/** An error inside a package also names the user's sheet that loads it. */
function namingSheet({ project: { root }, file }: SheetReader, cause: unknown): unknown {
  if (!(cause instanceof StyleError)) return cause;
  const { place, reason } = cause;
  if (!place || !isInstalled(root, place.file) || isInstalled(root, file)) return cause;
  const loaded = `This file is loaded by ${relativePath(root, file)}.`;
  return new StyleError(withAdvice(reason, loaded), place, { cause });
}
