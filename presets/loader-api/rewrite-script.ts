import {
  decode,
  digest,
  type Inputs,
  isUtf16,
  type Linker,
  type Project,
  recordAsync,
  scripts,
  type Steps,
} from '../core';
import type { Context, LoaderResult } from './context';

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
  const source = decode(content, file, project.root);
  function* rewrite(): Steps<LoaderResult | undefined> {
    const result = yield* scripts().transform(project, file, source, linker);
    return result && { code: result.code, map: context.sourceMap ? result.map() : undefined };
  }
  // Turbopack asks once for each layer. Unlike a dev server, a build ends before its results could pile up.
  const { hasWorkers, production } = project.host;
  const key = (): string => `script ${context.sourceMap} ${digest(content)} ${file}`;
  const result = await recordAsync(
    inputs,
    hasWorkers && production ? project.cache.getSteps(key(), rewrite) : rewrite(),
  );
  if (result) return result;
  return { code: isUtf16(content) ? source : content, map };
}
