import path from 'node:path';
import type { LoaderContext } from 'webpack';
import { Dependencies } from '../core/files/dependencies';
import type { Project } from '../core/project/project';

export type Context<Options = unknown> = LoaderContext<Options>;

export interface LoaderResult {
  code: string | Buffer;
  map?: object;
}

/** Tells the host of each file as soon as core touches it. */
export function reportTo(context: Context, project: Project): Dependencies {
  const folders = new Set<string>();
  return new Dependencies({
    file(file, exists) {
      if (folders.has(path.dirname(file))) return;
      // Turbopack has no list of missing files, and watches an ordinary dependency that is missing.
      if (exists || !context._compiler) context.addDependency(file);
      else context.addMissingDependency(file);
    },
    folder(folder) {
      // A host watches a folder whole, and the root holds its output.
      if (folder === project.root) return;
      folders.add(folder);
      context.addContextDependency(folder);
    },
  });
}

/** Calls back with what `work` gives. */
export function finish(context: Context, work: () => Promise<LoaderResult>): void {
  const done = context.async();
  work().then(
    ({ code, map }) => done(null, code, map as never),
    (error: Error) => done(error),
  );
}
