import {
  decode,
  isFile,
  readBytes,
  shortNamesVersion,
  type Inputs,
  isUtf16,
  type Linker,
  type Project,
  recordAsync,
  scripts,
  type Steps,
} from '../core';
import type { Context, LoaderResult } from './context';

interface Task {
  project: Project;
  linker: Linker;
  file: string;
  content: Buffer;
}

/** The script loader's work, for webpack and Turbopack alike. */
export async function rewriteScript(
  context: Context,
  project: Project,
  linker: Linker,
  inputs: Inputs,
  content: Buffer,
  map?: object,
): Promise<LoaderResult> {
  const file = context.resourcePath;
  const task = { project, linker, file, content };
  // Turbopack asks once for each layer, and a build has done most scripts beforehand.
  const { hasWorkers, production } = project.host;
  const work = hasWorkers && production ? rewriteShared(task) : rewrite(task, context.sourceMap);
  const result = await recordAsync(inputs, work);
  if (result) return context.sourceMap ? result : { code: result.code };
  return { code: isUtf16(content) ? decode(content, file, project.root) : content, map };
}

/** `null` where nothing changes. */
function* rewrite({ project, linker, file, content }: Task, withMap = false): Steps<LoaderResult | null> {
  const result = yield* scripts().transform(project, file, decode(content, file, project.root), linker);
  return result ? { code: result.code, map: withMap ? result.map() : undefined } : null;
}

/** The same with a map, which a server's layer asks for. A build's processes share it, if `content` is what the file holds. */
export function* rewriteShared(task: Task): Steps<LoaderResult | null> {
  const { project, file, content } = task;
  if (!isFile(file) || !readBytes(file).equals(content)) return yield* rewrite(task, true);
  function* compute(): Steps<LoaderResult | null> {
    return yield* rewrite({ ...task, content: readBytes(file) }, true);
  }
  return yield* project.diskCache.get(`script ${yield* shortNamesVersion(project)} ${file}`, compute, false);
}
