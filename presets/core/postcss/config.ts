/** Turns a PostCSS config file into plugins. */
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { AcceptedPlugin, Parser, Syntax } from 'postcss';
import { messageOf, StyleError } from '../base/errors';
import { digest } from '../base/hash';
import { SCRIPT } from '../base/languages';
import { requireIn } from '../base/loading';
import { Cache } from '../files/cache';
import { note, THIS_RUN } from '../files/inputs';
import { findPackage } from '../files/packages';
import { readText } from '../files/text';
import { callUser, isProjectScript, withHints } from '../files/user-code';
import { mainExport } from '../options/interop';
import { loadUserFile } from '../options/load';
import { findUnportable, pack } from '../options/portable';
import { isObject } from '../options/schema';
import { withoutComments } from '../syntax/masked-text';

export interface Config {
  plugins: AcceptedPlugin[];
  parser?: Parser | Syntax;
}

export interface ConfigRequest {
  root: string;
  sheet: string;
  configFile?: string;
  isNext?: boolean;
  production: boolean;
  /** Stands for the variables that the config may read. */
  environment: string;
}

/** Records what a stretch of synchronous work reads. */
export type Track = <T>(work: () => T) => T;

/** Next drops these from a config, since naming is its own step. So it is here. */
const NAMES_CLASSES = /^postcss-modules(-|$)/;

const cache = new Cache();

export async function loadConfig(request: ConfigRequest, track: Track): Promise<Config> {
  const { root, sheet, configFile: file, isNext, production, environment } = request;
  if (!file) return { plugins: [] };
  const read = (): unknown =>
    cache.get(`exports ${environment} ${file}`, () => {
      const exported = readConfig(root, file);
      if (!SCRIPT.test(file)) return exported;
      // A script may read anything. Where it gives plain data, the next run can compare that.
      const data = findUnportable([exported]) ? '' : digest(pack([exported]));
      note([`exports\0${JSON.stringify([root, file, data])}\0`]);
      return exported;
    });
  const toConfig = (value: unknown): Config => {
    if (!isObject(value)) throw new Error('it must export an object with "plugins"');
    const folders = [path.dirname(file), root];
    const parser = isNext ? undefined : (value.parser ?? value.syntax);
    return {
      plugins: loadPlugins(root, value.plugins, folders, isNext),
      parser: (typeof parser === 'string' ? loadByName(root, parser, folders) : parser) as Parser | undefined,
    };
  };
  try {
    let exported: unknown;
    try {
      exported = track(read);
      if (isObject(exported) && !('then' in exported))
        return track(() => cache.get(`config ${isNext} ${environment} ${file}`, () => toConfig(read())));
    } catch (error) {
      // An ES module may need to be one, for a top-level `await` or for a package that cannot be required.
      if (exported || !/\.m?js$/.test(file)) throw error;
      const url = `${pathToFileURL(file).href}?${digest(track(() => readText(file, root)))}`;
      track(() => note([THIS_RUN]));
      exported = await import(url).then(
        (module: { default?: unknown }) => module.default ?? module,
        () => Promise.reject(error),
      );
    }
    const mode = production ? 'production' : 'development';
    // Turbopack says so in a build too.
    const context = isNext
      ? { env: 'development' }
      : { env: mode, mode, file: sheet, cwd: root, options: {} };
    const value = await track(() =>
      callUser(() => (typeof exported === 'function' ? exported(context) : exported)),
    );
    return track(() => toConfig(value));
  } catch (cause) {
    if (cause instanceof StyleError) throw cause;
    throw new StyleError(`this PostCSS config failed: ${messageOf(cause)}`, { root, file }, { cause });
  }
}

/** Whether a config no longer gives what an input of the kind `exports` says. */
export function hasOtherExports(subject: string): boolean {
  const [root, file, before] = JSON.parse(subject) as [string, string, string];
  try {
    return !before || digest(pack([readConfig(root, file)])) !== before;
  } catch {
    return true;
  }
}

/** `given` is a list of plugins, names and pairs of either with options, or an object of options by name. */
export function loadPlugins(
  root: string,
  given: unknown,
  folders: string[],
  isNext = false,
): AcceptedPlugin[] {
  const entries = Array.isArray(given) ? (given as unknown[]) : Object.entries(given ?? {});
  return entries.flatMap((entry) => {
    const isNamed =
      isObject(entry) && !('postcssPlugin' in entry || 'postcss' in entry || 'plugins' in entry);
    if (isNamed) return loadPlugins(root, entry, folders, isNext);
    const [named, options] = Array.isArray(entry) ? (entry as unknown[]) : [entry];
    if (!named || options === false || (typeof named === 'string' && NAMES_CLASSES.test(named))) return [];
    const plugin = typeof named === 'string' ? loadByName(root, named, folders) : named;
    const hasOptions = options !== true && Object.keys(options ?? {}).length > 0;
    const isCalled = typeof plugin === 'function' && (hasOptions || (isNext && plugin !== entry));
    return [isCalled ? withHints(() => plugin(hasOptions ? options : {})) : plugin] as AcceptedPlugin[];
  });
}

function loadByName(root: string, name: string, folders: string[]): unknown {
  const file = findPackage(name, ...folders);
  if (!file) throw new Error(`"${name}" is not installed. Install it, or remove it from the config.`);
  const isOwn = isProjectScript(root, file);
  const loaded = (isOwn ? loadUserFile(root, file) : requireIn(root)(file)) as
    { default?: unknown } | undefined;
  return loaded?.default ?? loaded;
}

function readConfig(root: string, file: string): unknown {
  if (/\.[cm]?[jt]s$/.test(file)) return mainExport(loadUserFile(root, file));
  const text = readText(file, root);
  if (path.basename(file) === 'package.json') return (JSON.parse(text) as { postcss: unknown }).postcss;
  if (/^\s*[{/]/.test(text)) return JSON.parse(withoutComments(text).replace(/,(?=\s*[}\]])/g, ''));
  // A host that reads YAML brings this package.
  return (loadByName(root, 'js-yaml', [root]) as { load(text: string): unknown }).load(text);
}
