import path from 'node:path';
import { lazy } from './core/base/loading';
import { relativePath } from './core/base/paths';
import { runSync, type Steps } from './core/base/steps';
import { Inputs, recordSteps } from './core/files/inputs';
import { decode } from './core/files/text';
import { findUnportable } from './core/options/portable';
import { HOOKS, splitOptions } from './core/options/schema';
import type { CompileHooks, CompileOptions, Options } from './core/options/types';
import type { Project } from './core/project/project';
import { queryLinker } from './core/script/linker';
import { withLateHooks } from './core/setup/late-hooks';
import { nodeHost, openProject } from './core/setup/open-project';
import type { SourceMap } from './core/syntax/source-maps';

export type * from './core/options/types';

export type { SourceMap };

export interface CompileResult {
  /** The sheet's CSS, after that of the sheets that it imports or composes. */
  css: string;
  /** Its sources are relative to the sheet's folder. */
  map: SourceMap;
  exports: Record<string, string>;
  /** The absolute path of each file that was read: the sheet, what it loads, and what its compiler and plugins read. */
  dependencies: string[];
}

export interface TransformResult {
  code: string;
  map: SourceMap;
}

// A config file imports this module for `defineConfig`, and must not load a parser by that.
const styles = lazy<typeof import('./core/modules/bundle')>('./core/modules/bundle', require);
const scripts = lazy<typeof import('./core/script/transform')>('./core/script/transform', require);

/** Gives a config file its types. */
export function defineConfig(options: Options): Options {
  return options;
}

/** Compiles a sheet of any language as a CSS Module. */
export async function compile(file: string, options?: CompileOptions): Promise<CompileResult> {
  const inputs = new Inputs();
  return withLateHooks(projectFor(options), (project) => compileIn(project, file, undefined, inputs));
}

export function compileSync(file: string, options?: CompileOptions): CompileResult {
  return runSync(compileIn(projectFor(options), file));
}

/** Like `compile`, for text that stands in for `file`. */
export async function compileSource(
  source: string,
  file: string,
  options?: CompileOptions,
): Promise<CompileResult> {
  const inputs = new Inputs();
  return withLateHooks(projectFor(options), (project) => compileIn(project, file, source, inputs));
}

/** Marks a script's module imports and maps its class strings. Gives `null` when it needs neither. */
export function transformScript(source: string, file: string, options?: Options): TransformResult | null {
  const project = openProject(options, nodeHost());
  project.diskCache.startRun();
  const script = project.pathOf(file);
  const result = runSync(
    scripts().transform(project, script, decode(source, script, project.root), queryLinker),
  );
  return result ? { code: result.code, map: { ...result.map(), sources: [path.basename(script)] } } : null;
}

function projectFor(given: CompileOptions | undefined): Project {
  const [options, hooks] = splitOptions<CompileHooks>(given, HOOKS);
  const project = openProject(options, nodeHost({ sourceMaps: true }), hooks);
  project.diskCache.startRun();
  // A logger or a compiler of the caller's is called by each compile too.
  if (findUnportable([hooks, options.less, options.sass, options.stylus])) project.cache.clear();
  // The project also remembers the files that `fetch` has made up.
  return hooks.fetch ? project.afresh() : project;
}

function* compileIn(
  project: Project,
  given: string,
  source?: string,
  inputs = new Inputs(),
): Steps<CompileResult> {
  const file = project.pathOf(given);
  const { css, map, names } = yield* recordSteps(inputs, styles().bundleModule(project, file, source));
  inputs.add(project.configInputs);
  const sources = (map as SourceMap).sources.map((source) => relativePath(path.dirname(file), source));
  return {
    css,
    map: { ...(map as SourceMap), sources },
    exports: names,
    dependencies: inputs.files(),
  };
}
