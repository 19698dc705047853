/** Jest's `moduleNameMapper`: the aliases go in, and the stubs for sheets go out. */
import path from 'node:path';
import { SHEET_EXTENSIONS } from '../../core/base/languages';
import { addTo, distinctBy } from '../../core/base/lists';
import { OWN_MODULES, PACKAGE } from '../../core/base/own-package';
import { escapeRegExp, isInstalled } from '../../core/base/paths';
import type { Project } from '../../core/project/project';
import { type Alias, hostAliases, optionAliases, typeScriptPaths } from '../../core/resolve/aliases';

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
  const aliases = distinctBy(
    [...aliasMappers(project), ...hostMappers(project)],
    ([pattern]) => pattern,
  ).filter(([pattern]) => !(pattern in own || pattern in inherited));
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

type Mapper = [pattern: string, targets: string[]];

export function aliasMappers(project: Project): Mapper[] {
  return mappersOf([...optionAliases(project), ...typeScriptPaths(project).aliases]);
}

function mappersOf(aliases: Alias[]): Mapper[] {
  return aliases
    .filter(({ name, targets }) => name !== '*' && !/@types|\.d\.ts$/.test(targets.join()))
    .map(({ name, targets }) => [
      `^${escapeRegExp(name).replace('\\*', '(.*)')}$`,
      targets.map((target) => target.replace('*', '$$1')),
    ]);
}

/** A host also points packages at its own builds for the browser. So an alias that leads to a package counts for sheets alone. */
function hostMappers(project: Project): Mapper[] {
  const byPattern = new Map<string, string[]>();
  for (const [{ source }, target] of project.host.aliasPatterns ?? []) {
    const rest = new RegExp(`${source}|`).exec('')?.length;
    if (source.startsWith('^')) addTo(byPattern, `^(?:${source})(.*)$`, `${target}$${rest}`);
  }
  const isOwn = (target: string): boolean =>
    path.isAbsolute(target) && !isInstalled(project.root, `${target}/`);
  return [...mappersOf(hostAliases(project)), ...byPattern].flatMap(([pattern, targets]): Mapper[] => {
    // A request that an alias does not find goes on to the packages, as in webpack.
    if (targets.some(isOwn)) return [[pattern, [...targets, '$0']]];
    return targets.length > 0
      ? [[`^(?=.*${SHEETS.replace('(', '(?:')})${pattern.slice(1)}`, [...targets, '$0']]]
      : [];
  });
}
