import { extensionOf } from '../../core/base/languages';
import { createReader } from '../../core/compile/registry';
import type { CompilerOptions } from '../../core/options/types';
import type { Project } from '../../core/project/project';
import type { Job } from '../../core/read/sheet-reader';
import { type Context, reportTo } from '../../loader-api/context';

/** What the loaders of one derived rule share. */
export interface SheetOptions {
  project: Project;
  /** The language that the rule's loaders compile. */
  extension: string;
  /** The options of the host's own compiler loader, when the preset's took its place. */
  hostOptions?: (context: Context<unknown>) => CompilerOptions;
}

const jobs = new WeakMap<object, Job>();

/** Starts a pass of the host over the sources, or continues it. */
export function enterBuild(context: Context, project: Project): void {
  project.cache.epoch = context._compilation;
  project.host.watching = context._compiler?.root.watchMode;
}

/** One job for all the loaders of a sheet: webpack gives them one context object. */
export function jobFor(context: Context, { project, extension, hostOptions }: SheetOptions): Job {
  let job = jobs.get(context);
  if (!job) {
    enterBuild(context, project);
    const { resourcePath } = context;
    // A block of a Vue component has the component's path.
    const file = extensionOf(resourcePath) ? resourcePath : `${resourcePath}.${extension}`;
    job = createReader(project, file, reportTo(context, project), hostOptions?.(context as Context<unknown>));
    jobs.set(context, job);
  }
  return job;
}
