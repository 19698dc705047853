import { relativePath } from '../base/paths';
import { once } from '../base/suspend';
import type { Dependencies } from '../files/dependencies';
import { trace } from '../project/log';
import type { Project } from '../project/project';
import type { Job } from '../read/sheet-reader';
import { Sheet } from './compiled-sheet';
import { fixReferences, hasReferences } from './references';
import { createReader } from './registry';
import { warnAboutRules } from './resource-rules';
import { type CompileMode, runCompiler, withTheme } from './run';

/** What a compiler is to be given for a sheet's text. A webpack loader calls this before the language's own loader. */
export function prepareSource(job: Job, source: string): string {
  warnAboutRules(job);
  return withTheme(job, source);
}

/** Compiles a sheet to CSS whose paths start from its own folder. `source` stands in for the file. */
export function compileSheet(
  project: Project,
  file: string,
  dependencies: Dependencies,
  mode: CompileMode & { source?: string | Buffer } = {},
): Sheet {
  // One job over all attempts, since a compiler that is waited for reports to the first.
  const job = once(`reader ${mode.quick} ${file}`, 'a reader', () => {
    trace(project, 'compile', () => relativePath(project.root, file));
    return createReader(project, file);
  });
  try {
    const output = once(`css ${mode.quick} ${file}`, 'a compiler', () =>
      runCompiler(job, prepareSource(job, job.read(file, mode.source)), mode),
    );
    const sheet = new Sheet(job, output);
    if (!mode.quick && hasReferences(output.css)) fixReferences(sheet);
    return sheet;
  } finally {
    dependencies.merge(job.dependencies.snapshot());
  }
}
