import path from 'node:path';
import type { TsConfigJson } from 'get-tsconfig';
import { StyleError } from '../base/errors';
import { lazy } from '../base/loading';
import { isRelative } from '../base/paths';
import { exists, isFile, realPath } from '../files/ask';
import { readText } from '../files/text';
import type { Project } from '../project/project';

const tsconfig = lazy<typeof import('get-tsconfig')>('get-tsconfig');

/** `name` and each target may hold one `*`. A target is an absolute path or a package request. */
export interface Alias {
  name: string;
  targets: string[];
}

type TsOptions = NonNullable<TsConfigJson['compilerOptions']>;

interface Tsconfig {
  folder: string;
  options: TsOptions;
  references: { path: string }[];
  isEmpty: boolean;
}

interface TypeScriptPaths {
  aliases: Alias[];
  baseUrl?: string;
}

/** The `alias` option. A key without `*` or a closing `$` also matches what lies below it, as in webpack. */
export function optionAliases(project: Project): Alias[] {
  return fromRecord(project.settings.alias, project.root);
}

export function hostAliases({ host, root }: Project): Alias[] {
  return fromRecord(host.alias ?? {}, root);
}

export function typeScriptPaths(project: Project): TypeScriptPaths {
  for (const config of tsconfigsOf(project)) {
    const found = pathsIn(config);
    if (found.aliases.length > 0 || found.baseUrl) return found;
  }
  return { aliases: [] };
}

/** Those of each config that has sources of its own. */
export function typeScriptOptions(project: Project): TsOptions[] {
  return [...tsconfigsOf(project)].flatMap(({ options, isEmpty }) => (isEmpty ? [] : [options]));
}

/** Vite's templates keep the app's options in a file to which tsconfig.json only refers. One in another folder is another project. */
function* tsconfigsOf({ root, host }: Project): Iterable<Tsconfig> {
  const names = [host.tsconfig ?? 'tsconfig.json', 'jsconfig.json'];
  const hasText = (file: string): boolean => isFile(file) && readText(file, root).trim() !== '';
  const file = names.map((name) => path.resolve(root, name)).find(hasText);
  const own = file && parse(root, file);
  if (!own) return;
  yield own;
  const beside = own.references
    .map((each) => path.resolve(own.folder, each.path))
    .filter((other) => path.dirname(other) === own.folder && isFile(other));
  yield* beside.flatMap((other) => parse(root, other) ?? []);
}

function parse(root: string, file: string): Tsconfig | undefined {
  try {
    const {
      compilerOptions: options = {},
      references = [],
      files,
      include,
    } = tsconfig().parseTsconfig(file, recordedFiles(root));
    return { folder: path.dirname(file), options, references, isEmpty: files?.length === 0 && !include };
  } catch (error) {
    if (error instanceof StyleError) throw error;
    // umi's tsconfig extends a file that its first build writes. An alias that is then missed fails to resolve.
    return undefined;
  }
}

function pathsIn({ folder, options }: Tsconfig): TypeScriptPaths {
  const baseUrl = options.baseUrl && path.resolve(folder, options.baseUrl);
  // get-tsconfig keeps the folder of the file that declared `paths` under a symbol.
  const declaredIn = Object.getOwnPropertySymbols(options).map(
    (key) => Reflect.get(options, key) as string,
  )[0];
  const aliases = Object.entries(options.paths ?? {}).map(([name, targets]) => ({
    name,
    targets: targets.map((target) => path.resolve(baseUrl ?? declaredIn ?? folder, target)),
  }));
  return { aliases: bySpecificity(aliases), baseUrl };
}

/** get-tsconfig asks its cache before the disk, by the name of the call and its arguments. This one always answers. */
function recordedFiles(root: string): Map<string, string> {
  function get(key: string): unknown {
    const [, call, file = ''] = /^(\w+):(.*?)(?::utf8)?$/s.exec(key) ?? [];
    if (call === 'readFileSync') return readText(file, root).trim() || '{}';
    return call === 'existsSync' ? exists(file) : call === 'realpathSync' ? realPath(file) : undefined;
  }
  return Object.assign(new Map(), { get });
}

/** What `request` may stand for by the option's, the host's and TypeScript's aliases, in that order unless the host has another. */
export function expandAliases(project: Project, request: string): string[] {
  const [early, late] = project.cache.get('aliases', (): [Alias[], Alias[]] => {
    const { aliases: paths, baseUrl } = typeScriptPaths(project);
    const fromBase = baseUrl ? [{ name: '*', targets: [path.join(baseUrl, '*')] }] : [];
    const [before, after] = project.host.pathsComeFirst ? [paths, []] : [[], paths];
    return [
      [...optionAliases(project), ...before, ...hostAliases(project)],
      [...after, ...fromBase],
    ];
  });
  const expand = ({ name, targets }: Alias): string[] => {
    const [before = '', after] = name.split('*');
    if (after === undefined) return request === name ? targets : [];
    if (!request.startsWith(before) || !request.slice(before.length).endsWith(after)) return [];
    const middle = request.slice(before.length, request.length - after.length);
    return targets.map((target) => target.replace('*', () => middle));
  };
  const byPattern = (project.host.aliasPatterns ?? [])
    .filter(([pattern]) => request.search(pattern) >= 0)
    .map(([pattern, target]) => request.replace(pattern, target));
  return [...early.flatMap(expand), ...byPattern, ...late.flatMap(expand)];
}

function fromRecord(record: Record<string, string | string[] | false>, root: string): Alias[] {
  const aliases = Object.entries(record).flatMap(([name, value]): Alias[] => {
    const targets = [value || []].flat().map((target) => {
      const [start] = target.split('/');
      const isPath = isRelative(target) || (start && exists(path.join(root, start)));
      return isPath ? path.resolve(root, target) : target;
    });
    if (name.includes('*') || name.endsWith('$')) return [{ name: name.replace(/\$$/, ''), targets }];
    const folder = name.replace(/\/$/, '');
    return [
      { name: folder, targets },
      { name: `${folder}/*`, targets: targets.map((target) => `${target}/*`) },
    ];
  });
  return bySpecificity(aliases);
}

function bySpecificity(aliases: Alias[]): Alias[] {
  const rank = ({ name }: Alias): number => (name.includes('*') ? name.indexOf('*') : 1e6);
  return aliases.toSorted((a, b) => rank(b) - rank(a));
}
