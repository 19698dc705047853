import { runAsync } from '../core/base/suspend';
import { readText } from '../core/files/text';
import { listSources } from '../core/names/sources';
import type { Project } from '../core/project/project';
import { analyse, type Analysis } from '../core/script/analysis';
import type { Findings } from './findings';
import { withProgress } from './terminal';

function analyseFile(project: Project, file: string): Analysis | undefined {
  return analyse(project, file, readText(file, project.root), false);
}

/** Calls `visit` for each of the project's scripts that has to do with styles. It may be called again after a wait. */
export async function forEachScript(
  project: Project,
  findings: Findings,
  visit: (analysis: Analysis) => void,
): Promise<void> {
  // Each file is checked against the disk once in this pass.
  project.cache.epoch = {};
  await withProgress('Reading scripts', listSources(project).scripts, (file) =>
    findings.attempt(() =>
      runAsync(() => {
        const analysis = analyseFile(project, file);
        if (analysis) visit(analysis);
      }),
    ),
  );
}
