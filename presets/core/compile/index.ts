import { StyleError, withAdvice } from '../base/errors';
import { isInstalled, relativePath } from '../base/paths';
import { awaitOnce } from '../base/suspend';
import { trace } from '../project/log';
import type { Project } from '../project/project';
import type { SheetReader } from '../read/sheet-reader';
import { CompiledSheet } from './compiled-sheet';
import { fixReferences, hasReferences } from './references';
import { createReader } from './registry';
import { warnAboutRules } from './resource-rules';
import { type CompileMode, runCompiler, withTheme } from './run';

/** What a compiler is to be given for a sheet's text. A webpack loader calls this before the language's own loader. */
export function prepareSource(reader: SheetReader, source: string): string {
  warnAboutRules(reader);
  return withTheme(reader, source);
}

/** Compiles a sheet to CSS whose paths start from its own folder. `source` stands in for the file. */
export function compileSheet(
  project: Project,
  file: string,
  mode: CompileMode & { source?: string | Buffer } = {},
): CompiledSheet {
  // One reader over all attempts, since a compiler that is waited for reports to the first.
  const reader = awaitOnce(`reader ${mode.quick} ${file}`, 'a reader', () => {
    trace(project, 'compile', () => relativePath(project.root, file));
    return createReader(project, file);
  });
  return reader.track(() => {
    project.onCompile?.(file);
    const output = awaitOnce(`css ${mode.quick} ${file}`, 'a compiler', () =>
      namingSheet(reader, () =>
        runCompiler(reader, prepareSource(reader, reader.read(file, mode.source)), mode),
      ),
    );
    const sheet = new CompiledSheet(reader, output);
    if (!mode.quick && hasReferences(output.css)) fixReferences(sheet);
    return sheet;
  });
}

/** An error inside a package also names the user's sheet that loads it. */
function namingSheet<T>({ project: { root }, file }: SheetReader, compile: () => T): T {
  try {
    return compile();
  } catch (cause) {
    if (!(cause instanceof StyleError)) throw cause;
    const { place, reason } = cause;
    if (!place || !isInstalled(root, place.file) || isInstalled(root, file)) throw cause;
    const loaded = `This file is loaded by ${relativePath(root, file)}.`;
    throw new StyleError(withAdvice(reason, loaded), place, { cause });
  }
}
