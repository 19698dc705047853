/** Finds the copies of other people's scripts that a project holds and does not load. They are in no page. */
import path from 'node:path';
import { relativePath } from '../../core/base/paths';
import { readBytes } from '../../core/files/ask';
import type { Project } from '../../core/project/project';
import type { ScriptLinks, Strings } from '../entries';
import { isPattern } from '../words';

const BY_PATH = /(^|\/)(vendor(s|ed)?|third[-_]?party|bower_components)\/|\.min\.js$/i;
/** A licence that minifiers keep, or the wrapper that serves every kind of module. */
const BY_TEXT = /^\s*\/\*!|\btypeof define\s*===?\s*["']function["']/;

export function unloadedScripts(
  { root }: Project,
  scripts: Map<string, ScriptLinks & Strings>,
  pages: string[],
): string[] {
  const imported = new Set([...scripts.values()].flatMap(({ requests }) => [...requests.values()]));
  const textOf = (file: string): string => readBytes(file).toString();
  const idle = new Set(
    [...scripts.values()].flatMap(({ file, imports }) => {
      if (imported.has(file) || imports.length > 0 || !/\.[cm]?js$/.test(file)) return [];
      return BY_PATH.test(relativePath(root, file)) || BY_TEXT.test(textOf(file)) ? [file] : [];
    }),
  );
  if (idle.size === 0) return [];
  // A page, a config, a glob or a computed import may load one by its name or its folder.
  const words = [...scripts.values()]
    .filter(({ file }) => !idle.has(file))
    .flatMap(({ uses, requests }) => [...uses.map(({ word }) => word), ...requests.keys()]);
  const named = [...words, ...pages.map(textOf)].join('\n');
  const open = words.filter((word) => isPattern(word) || word.includes('*')).join('\n');
  return [...idle].filter((file) => {
    const folders = relativePath(root, path.dirname(file)).split('/');
    return !named.includes(path.parse(file).name) && !folders.some((folder) => open.includes(`${folder}/`));
  });
}
