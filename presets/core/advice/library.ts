/** A hash is made from a sheet's path in its project, so two packages that are laid out alike get the same names. */
import { SHEET_EXTENSIONS } from '../base/languages';
import { readBytes } from '../files/ask';
import type { Sources } from '../names/sources';
import { hasHash, PLACEHOLDER } from '../options/placeholders';
import type { Project } from '../project/project';

const BINDS_SHEET = new RegExp(`\\bfrom\\s*["'][^"'\\n]+\\.(${SHEET_EXTENSIONS.join('|')})["']`);

/** One line for a library whose names could equal another package's. */
export function libraryAdvice(project: Project, sources: Sources): string | undefined {
  const remedy = project.host.library && remedyFor(project);
  if (!remedy || !hasNames(project, sources)) return undefined;
  return `this library's class names could equal those of another package on the same page. ${remedy}`;
}

function remedyFor(project: Project): string | undefined {
  const { names, shortNames, modules, scope } = project.settings;
  if (project.usesShortNames)
    return shortNames?.prefix ? undefined : 'Set "shortNames.prefix" to a prefix of its own.';
  if (typeof names === 'string' && names.includes('[package]')) return undefined;
  const isOwn =
    typeof names === 'function' ||
    /[a-z]{2}/i.test(names?.replace(PLACEHOLDER, ' ') ?? '') ||
    (modules?.hashSalt && (!names || hasHash(names))) ||
    (project.host.library?.hasOwnNames && !project.namesEveryModule);
  // A scope's names follow nothing else in the options.
  return isOwn && !scope ? undefined : 'Set "names" to "[package]_[local]_[filehash:6]".';
}

function hasNames(project: Project, { sheets, scripts }: Sources): boolean {
  return (
    sheets.some((file) => project.settings.scope ?? project.isModuleByName(file)) ||
    scripts.some((file) => BINDS_SHEET.test(readBytes(file).toString()))
  );
}
