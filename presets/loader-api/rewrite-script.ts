import { type Inputs, recordAsync } from '../core/files/inputs';
import { decode, isUtf16 } from '../core/files/text';
import type { Project } from '../core/project/project';
import type { Linker } from '../core/script/linker';
import { transform } from '../core/script/transform';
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
  const result = await recordAsync(inputs, () => transform(project, file, source, linker));
  if (result) return { code: result.code, map: context.sourceMap ? result.map() : undefined };
  return { code: isUtf16(content) ? source : content, map };
}
