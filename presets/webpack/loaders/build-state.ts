import { extensionOf } from '../../core/base/languages';
import { createReader } from '../../core/compile/registry';
import type { CompilerOptions } from '../../core/options/types';
import type { Project } from '../../core/project/project';
import type { SheetReader } from '../../core/read/sheet-reader';
import { type Context, reportTo } from '../../loader-api/context';

/** What the loaders of one derived rule share. */
export interface SheetOptions {
  project: Project;
  /** The language that the rule's loaders compile. */
  extension: string;
  /** The options of the host's own compiler loader, when the preset's took its place. */
  hostOptions?: (context: Context<unknown>) => CompilerOptions;
}

const readers = new WeakMap<object, SheetReader>();

/** Starts a pass of the host over the sources, or continues it. */
export function enterBuild(context: Context, project: Project): void {
  project.cache.epoch = context._compilation;
  project.host.watching = context._compiler?.root.watchMode;
}

/** One reader for all the loaders of a sheet: webpack gives them one context object. */
export function readerFor(context: Context, { project, extension, hostOptions }: SheetOptions): SheetReader {
  let reader = readers.get(context);
  if (!reader) {
    enterBuild(context, project);
    const { resourcePath } = context;
    // A block of a Vue component has the component's path.
    const file = extensionOf(resourcePath) ? resourcePath : `${resourcePath}.${extension}`;
    reader = createReader(
      project,
      file,
      reportTo(context, project),
      hostOptions?.(context as Context<unknown>),
    );
    readers.set(context, reader);
  }
  return reader;
}
