import {
  type CompilerOptions,
  extensionOf,
  type Inputs,
  memo,
  type Project,
  type SheetReader,
  sheets,
} from '../../core';
import type { Context } from '../../loader-api/context';
import { reportTo } from '../../loader-api/watch';
import { watchOf } from '../watch';

/** What the loaders of one derived rule share. */
export interface SheetOptions {
  project: Project;
  /** The language that the rule's loaders compile. */
  extension: string;
  /** The options of the host's own compiler loader, when the preset's took its place. */
  hostOptions?: (context: Context<unknown>) => CompilerOptions;
}

const readers = new WeakMap<object, SheetReader>();

/** Starts a pass of the host over the sources, or continues it. Gives the record for a loader's work. */
export function enterBuild(context: Context, project: Project, watch = watchOf(project)): Inputs {
  project.cache.epoch = context._compilation;
  // thread-loader's stand-in for the compiler does not say.
  project.host.watching = context._compiler?.root
    ? context._compiler.root.watchMode
    : !project.host.production;
  return reportTo(context, project, watch);
}

/** One reader for all the loaders of a sheet: webpack gives them one context object. */
export function readerFor(context: Context, { project, extension, hostOptions }: SheetOptions): SheetReader {
  return memo(readers, context, () => {
    const { resourcePath } = context;
    // A block of a Vue component has the component's path.
    const file = extensionOf(resourcePath) ? resourcePath : `${resourcePath}.${extension}`;
    return sheets().createReader(project, file, hostOptions?.(context), enterBuild(context, project));
  });
}
