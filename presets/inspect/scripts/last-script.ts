/** A script's links and its strings are read one after the other, and share one read and one parse. */
import { Inputs, note, record } from '../../core/files/inputs';
import { readText } from '../../core/files/text';
import type { Project } from '../../core/project/project';
import { Script } from '../../core/script/tree/script';

let last: Script | undefined;
let read: { epoch?: object; file: string; text: string; inputs: Inputs } | undefined;

export function sourceOf({ root, cache: { epoch } }: Project, file: string): string {
  if (!epoch || read?.epoch !== epoch || read.file !== file) {
    const inputs = new Inputs();
    read = { epoch, file, inputs, text: record(inputs, () => readText(file, root)) };
  }
  note(read.inputs.list());
  return read.text;
}

export function keepScript(script: Script): void {
  last = script;
}

export function scriptOf(project: Project, file: string, source: string): Script {
  if (last?.project !== project || last.file !== file || last.source !== source)
    last = new Script(project, file, source);
  return last;
}
