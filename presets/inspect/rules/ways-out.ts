/** The message and the fixes for a use that does not reach its rule. */
import { formatPlace, type Place } from '../../core/base/errors';
import { GLOBALS_FILE } from '../../core/project/scope-globals';
import type { ClassIndex, Reference } from '../class-index';
import type { Fix } from '../editing/edits';
import { addGlobal, callScoped, importSheet, markGlobal } from '../editing/fixes';
import type { Definition, Use } from '../entries';
import { isPattern, showWord } from '../words';

const WHERE: Partial<Record<Use['way'], string>> = {
  'class string': 'here',
  global: 'in "composes"',
  selector: 'in this selector',
  markup: 'in this markup',
  page: 'in this file',
  string: 'in this string',
};

export function describeLoss(
  index: ClassIndex,
  reference: Reference,
  lost: Definition,
  defined: Place,
): string {
  const { name } = lost;
  const { use, target } = reference;
  const place = formatPlace(index.project.root, defined);
  const keep = `add "${name}" to ${GLOBALS_FILE}, as \`scoped-styles adopt --write\` does`;
  if (target) {
    return (
      `"${name}" gets its scope's name here, so the global rule at ${place} no longer reaches it. ` +
      sentenceOf([`write "${name} ${name}:g" to have both`, 'rename one', keep])
    );
  }
  const ways = [
    ...waysToMap(index, reference, lost),
    lost.kind === 'module' ? `mark it :global(.${name})` : keep,
  ];
  const other = use.way === 'class string' ? ` If it means another rule, write "${name}:g".` : '';
  return `${subjectOf(use, name)}, so it does not reach its renamed rule at ${place}. ${sentenceOf(ways)}${other}`;
}

/** Those of the message's ways out that change only the script, whose text is given. */
export function fixesForLoss(
  index: ClassIndex,
  { use, script, target }: Reference,
  lost: Definition,
  text: string,
): Fix[] {
  if (!script || isPattern(use.word)) return [];
  if (target) return addGlobal(text, use);
  const { project } = index;
  if (use.way === 'class string')
    return [
      ...(lost.kind === 'scoped' ? importSheet(project, script, text, lost.sheet) : []),
      ...markGlobal(text, use),
    ];
  const takesClasses = ['attribute', 'key', 'dom', 'string'].includes(use.way);
  return takesClasses && index.tableOf(script).has(lost.name) ? callScoped(project, text, use) : [];
}

function subjectOf({ word, way, taker }: Use, name: string): string {
  if (way === 'package') return `the package ${taker} renders "${name}"`;
  const built = isPattern(word) ? `, which "${showWord(word)}" may stand for,` : '';
  const where = way === 'attribute' || way === 'key' ? `in "${taker}"` : taker ? `in ${taker}` : WHERE[way];
  return `"${name}"${built} is not mapped ${where}`;
}

function waysToMap(index: ClassIndex, { use, script }: Reference, { name, kind }: Definition): string[] {
  if (!script) return [];
  if (!index.tableOf(script).has(name) && kind === 'module') return ['look it up in the module'];
  if (use.way === 'class string') return ["import that rule's sheet here"];
  const call = `write scoped('${name}')`;
  if (!index.tableOf(script).has(name)) return [`${call} in a script that maps to that sheet`];
  return use.way === 'attribute' ? [`add "${use.taker}" to "classNames.attributes"`, call] : [call];
}

function sentenceOf(ways: string[]): string {
  const text = ways.length > 1 ? `${ways.slice(0, -1).join(', ')}, or ${ways.at(-1)}` : ways.join();
  return `${text.replace(/^./, (letter) => letter.toUpperCase())}.`;
}
