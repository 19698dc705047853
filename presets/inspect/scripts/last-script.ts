/** A script's links and its strings are read one after the other, and share one read and one parse. */
import { Inputs, note, record } from '../../core/files/inputs';
import { readText } from '../../core/files/text';
import type { ClassNames } from '../../core/options/settings';
import type { Project } from '../../core/project/project';
import type { Analysis } from '../../core/script/analysis';
import { type ClassElement, findElements } from '../../core/script/class-strings/elements';
import { Script } from '../../core/script/tree/script';

const found = new WeakMap<Script, ClassElement[]>();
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

export function keepScript({ script, elements }: Analysis): void {
  last = script;
  if (elements.length > 0) found.set(script, elements);
}

/** A build looks for them only in a script that maps to a sheet. */
export function elementsOf(script: Script, options: ClassNames): ClassElement[] {
  return found.get(script) ?? findElements(script, options);
}

export function scriptOf(project: Project, file: string, source: string): Script {
  if (last?.project !== project || last.file !== file || last.source !== source)
    last = new Script(project, file, source);
  return last;
}
