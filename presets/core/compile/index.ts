import { StyleError, withAdvice } from '../base/errors';
import { isInstalled, relativePath } from '../base/paths';
import type { Steps } from '../base/steps';
import { trace } from '../project/log';
import type { Project } from '../project/project';
import type { SheetReader } from '../read/sheet-reader';
import type { Output } from '../syntax/print';
import { CompiledSheet } from './compiled-sheet';
import { fixReferences, hasReferences } from './references';
import { createReader } from './registry';
import { warnAboutRules } from './resource-rules';
import { type CompileMode, runCompiler, withTheme } from './run';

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
  if (!mode.quick && hasReferences(output.css)) fixReferences(sheet);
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
