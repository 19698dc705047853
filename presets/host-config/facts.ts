/** What a tool takes from the reports of a host's adapter. It runs in the child process. */
import { NODE_MODULE } from '../core/base/loading';
import { isPlain } from '../core/options/identity';
import { findUnportable } from '../core/options/portable';
import type { CompilerOptions, Options } from '../core/options/types';
import type { Host, HostName } from '../core/project/project';
import type { HostReport } from '../core/setup/host-report';

export interface Facts {
  options?: Options;
  host: Omit<Host, 'production'>;
}

const FAMILIES = ['less', 'sass', 'stylus'] as const;
/** The compilers' options whose functions take and give plain values. The others work on a compiler's own objects. */
const CALLABLE = ['additionalData', 'importer', 'importers'];

/** The first report counts. Next gives a second one where its config has a `webpack` function, for the aliases. */
export function factsOf(name: HostName, [first, second]: HostReport[]): Facts | undefined {
  if (!first) return undefined;
  const { host, inline } = first.project;
  const { root, aliasPatterns, tsconfig, pathsComeFirst, outputs, modulesByName, postcss } = host;
  const other = name === 'next' ? second?.project.host : undefined;
  const leftOut: NonNullable<Host['leftOut']> = {};
  const portable = <T extends Host['compilers']>(given: T): T => {
    const families = FAMILIES.filter((family) => given?.[family]).map((family) => {
      const entries = Object.entries(given?.[family] as CompilerOptions).flatMap(([key, value]) => {
        if (key === 'implementation') return [[key, typeof value === 'string' ? value : fileOf(value)]];
        if (canCross(key, value)) return [[key, value]];
        if (key !== 'logger') (leftOut[family] ??= []).push(key);
        return [];
      });
      return [family, Object.fromEntries(entries)];
    });
    return { ...given, ...Object.fromEntries(families) };
  };
  return {
    options: inline && portable(inline),
    host: {
      name,
      root,
      alias: { ...other?.alias, ...host.alias },
      aliasPatterns,
      moduleFolders: host.moduleFolders ?? other?.moduleFolders,
      tsconfig,
      pathsComeFirst,
      outputs,
      modules: first.modules,
      modulesByName,
      compilers: portable(host.compilers),
      postcss: typeof postcss === 'object' ? { ...postcss, inline: undefined } : postcss,
      leftOut,
    },
  };
}

function canCross(key: string, value: unknown): boolean {
  if (key.endsWith('Vars') || !(value instanceof Object) || findUnportable({ value }) === undefined)
    return true;
  // A legacy importer with three parameters answers through a callback.
  const isCallable = (each: unknown): boolean =>
    typeof each === 'function' ? key !== 'importer' || each.length < 3 : isPlain(Object(each));
  return CALLABLE.includes(key) && [value].flat().every(isCallable);
}

/** The file from which a compiler was loaded. Without one, the tool takes the compiler that is installed. */
function fileOf(compiler: unknown): string | undefined {
  const { _cache: modules } = NODE_MODULE as unknown as { _cache: Record<string, { exports: unknown }> };
  return Object.keys(modules).find((file) => modules[file]?.exports === compiler);
}
