import path from 'node:path';
import { requireIn } from '../../core/base/loading';
import { findPackage } from '../../core/files/packages';
import { DEFAULT_TEMPLATE } from '../../core/names/template';
import type { ClassIndex } from '../class-index';
import type { ScriptEntry } from '../project-reader';
import type { Found } from './finding';

const MERGERS = ['tailwind-merge', 'tailwind-variants'];
/** A component, its helper, and one file that passes either on. */
const DEPTH = 3;
/** Where tailwind-merge cannot be asked: the utilities that take any word for a colour or a font. */
const TAKES_ANY =
  /^(text|bg|border|ring|shadow|outline|fill|stroke|from|via|to|decoration|divide|accent|caret|font)-/;

/** Final names that reach tailwind-merge, which takes them for utilities and keeps only the last of a kind. */
export function find(index: ClassIndex): Found[] {
  const { scripts } = index.entries;
  const user = [...scripts.values()].find(({ requests }) => MERGERS.some((name) => requests.has(name)));
  if (!user) return [];
  const isTaken = mergerFor(user.file);
  const merges = (script: ScriptEntry, request: string, depth: number): boolean => {
    if (MERGERS.includes(request)) return true;
    const next = request ? scripts.get(script.requests.get(request) ?? '') : script;
    return (
      depth > 0 &&
      next !== undefined &&
      [...next.requests.keys()].some((each) => merges(next, each, depth - 1))
    );
  };
  const { names: template } = index.project.settings;
  const safe = `_${typeof template === 'string' ? template : DEFAULT_TEMPLATE}`;

  return [...index.classes.values()].flatMap(({ name, references }) =>
    references.flatMap(({ use, script, target }): Found[] => {
      const final = use.isSure && use.receivers?.length ? target?.names.split(' ').find(isTaken) : undefined;
      if (!final || !script || !use.receivers?.some((request) => merges(script, request, DEPTH))) return [];
      const isScoped = target?.kind === 'scoped';
      const advice = isScoped
        ? 'Rename its folder, or keep the class global'
        : `Set "names" to "${safe}", which it leaves alone`;
      const message = `"${name}" gets a name such as ${final}, which tailwind-merge takes for a utility, and drops beside another of its kind. ${advice}.`;
      return [{ ...use.place, message, ...(!isScoped && { suggestion: safe }) }];
    }),
  );
}

/** tailwind-merge removes a repeated word only if it takes that for a utility. */
function mergerFor(script: string): (name: string) => boolean {
  const entry = findPackage('tailwind-merge', path.dirname(script));
  const { twMerge } = (entry ? requireIn(path.dirname(script))(entry) : {}) as {
    twMerge?: (text: string) => string;
  };
  return (name) => (twMerge ? twMerge(`${name} ${name}`) === name : TAKES_ANY.test(name));
}
