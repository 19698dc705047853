/** Jest's `moduleNameMapper`: the aliases go in, and the stubs for sheets go out. */
import { SHEET_EXTENSIONS } from '../../core/base/languages';
import { OWN_MODULES, PACKAGE } from '../../core/base/own-package';
import { escapeRegExp } from '../../core/base/paths';
import type { Project } from '../../core/project/project';
import { optionAliases, typeScriptPaths } from '../../core/resolve/aliases';

export type Mappers = Record<string, string | string[]>;

export const SHEETS = `\\.(${SHEET_EXTENSIONS.flatMap((extension) => [extension, extension.toUpperCase()]).join('|')})$`;
const SHEET_NAMES = SHEET_EXTENSIONS.flatMap((extension) => [`./a.${extension}`, `./a.module.${extension}`]);

/** With `only`, a pattern that takes images too does not count. */
export function isAboutSheets(pattern: string, only = false): boolean {
  const takes = (name: string): boolean => new RegExp(pattern).test(name);
  return SHEET_NAMES.some(takes) && !takes('./a.js') && !(only && ['./a.png', './a.svg'].some(takes));
}

/** The first pattern that matches wins. `inherited` are those of Jest's `preset`. */
export function extendMappers(project: Project, own: Mappers = {}, inherited: Mappers = {}): Mappers {
  const given = Object.entries({ ...own, ...inherited, ...own });
  const kept = given.filter(([pattern]) => !isAboutSheets(pattern));
  const mixed = given.filter(([pattern]) => isAboutSheets(pattern) && !isAboutSheets(pattern, true));
  const aliases = aliasMappers(project).filter(([pattern]) => !(pattern in own || pattern in inherited));
  return {
    [`^${PACKAGE}/runtime$`]: OWN_MODULES.runtime.replace(/\.mjs$/, '.js'),
    ...Object.fromEntries([
      ...kept,
      ...mixed.map(([pattern, target]) => [`^(?!.*${SHEETS}).*?(?:${pattern})`, target]),
      ...aliases,
    ]),
    // Jest adds its preset's patterns after these, whatever the config says. A sheet must not get that far.
    ...(Object.keys(inherited).some((pattern) => isAboutSheets(pattern)) && { [`^(.*${SHEETS})`]: '$1' }),
  };
}

export function aliasMappers(project: Project): [pattern: string, targets: string[]][] {
  return [...optionAliases(project), ...typeScriptPaths(project).aliases]
    .filter(({ name, targets }) => name !== '*' && !/@types|\.d\.ts$/.test(targets.join()))
    .map(({ name, targets }) => [
      `^${escapeRegExp(name).replace('\\*', '(.*)')}$`,
      targets.map((target) => target.replace('*', '$$1')),
    ]);
}
