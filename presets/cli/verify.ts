import { constants } from 'node:os';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { compareSite } from '../verify/compare-site';
import { asJson, asText, printable } from '../verify/report/text';
import { describeExtent, describeResult, notesOf } from '../verify/report/words';
import { save } from '../verify/save';
import type { Summary, VerifyOptions } from '../verify/session';
import { SIGNALS } from '../verify/target/processes';
import { paint, showSteps } from './terminal';

const BLOCKED_SHOWN = 20;

/** Gives whether no page has changed. */
export async function verify(
  options: Omit<VerifyOptions, 'say'>,
  wanted: { save: boolean; json: boolean },
): Promise<boolean> {
  // The build, the server and the browser each end when this process exits.
  for (const signal of SIGNALS) process.on(signal, () => process.exit(128 + constants.signals[signal]));
  // A mock of --setup may throw at any time. Node's own status for that would say that pages differ.
  process.on('uncaughtException', (error) => (console.error(error), process.exit(2)));
  // With memory to spare, Node lets the garbage of each page pile up to several times what is in use.
  setFlagsFromString('--heap-growing-percent=30');
  const steps = showSteps();
  const all = { ...options, say: (line: string) => steps.say(printable(line)) };
  // With --json, the list alone goes to the standard output.
  const stream = wanted.json ? process.stderr : process.stdout;
  const print = (line: string): boolean => stream.write(`${line}\n`);
  const printNotes = (summary: Summary): void =>
    notesOf(summary, BLOCKED_SHOWN).forEach((note) => print(paint('yellow', printable(note), stream)));

  if (wanted.save) {
    const saved = await save(all).finally(steps.end);
    printNotes(saved);
    print(`Recorded ${describeExtent(saved)} in ${path.relative('.', saved.file)}.`);
    return true;
  }
  const result = await compareSite(all).finally(steps.end);
  const { differences, file } = result;
  if (wanted.json) console.log(asJson(differences));
  else for (const paragraph of asText(differences)) print(`${paragraph}\n`);
  printNotes(result);
  const where = differences.length > 0 ? ` See ${path.relative('.', file)}.` : '';
  print(paint('bold', describeResult(result, differences), stream) + where);
  return differences.length === 0;
}
