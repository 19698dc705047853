/**
 * Each of Turbopack's workers would load the parsers and run them cold. So a build does that work first, in one process,
 * and leaves it in the disk cache. The loaders still answer for whatever this has missed, or has failed on.
 */
import { type Linker, type Project, readBytes, runSync, SCRIPT, scripts, sheets } from '../core';
import { rewriteShared } from '../loader-api/rewrite-script';
import { writeFinished } from './finished';
import { isNamedByPreset, turbopackLinker } from './linker';

/** `entries` are the files that the host starts from. */
export function workAhead(project: Project, entries: string[], idle: Set<string>): void {
  const { settings } = project;
  const marks = scripts().scriptMarks(project);
  project.cache.startPass();
  for (const [file, text] of scripts().reachableFrom(project, entries)) {
    if (!SCRIPT.test(file) || idle.has(file) || !(settings.redirects.length > 0 || marks.test(text)))
      continue;
    try {
      runSync(rewriteShared({ project, linker: finishingLinker, file, content: readBytes(file) }));
    } catch {
      // Its loader tries again, and reports it if Turbopack does ask for it.
    }
  }
}

const finishingLinker: Linker = {
  ...turbopackLinker,
  link(use, script) {
    const { project } = script;
    const { role } = use;
    const file = use.file();
    if (file && role === 'scoped') writeFinished(project, { file, role });
    if (file && role === 'module' && isNamedByPreset(project, use, file))
      for (const each of runSync(sheets().withComposed(project, file)))
        writeFinished(project, { file: each, role });
    return turbopackLinker.link(use, script);
  },
};
