/** A script's links and its strings are read one after the other, and share one parse. */
import type { Project } from '../../core/project/project';
import { Script } from '../../core/script/tree/script';

let last: Script | undefined;

export function keepScript(script: Script): void {
  last = script;
}

export function scriptOf(project: Project, file: string, source: string): Script {
  if (last?.project !== project || last.file !== file || last.source !== source)
    last = new Script(project, file, source);
  return last;
}
