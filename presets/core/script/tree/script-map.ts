import type { SourceMap } from '../../syntax/source-maps';
import type { Script } from './script';

/**
 * Where a stack trace or a breakpoint can point: a word or a tag. Hosts copy each segment into their own maps, and
 * a dev server loads those with every edit, so segments for spaces and punctuation would slow it.
 */
const STOPS = /\b\w|[<$]/g;

export function scriptMap({ text, file, source }: Script): SourceMap {
  while (STOPS.test(source)) text.addSourcemapLocation(STOPS.lastIndex - 1);
  const { names, mappings } = text.generateMap();
  return { version: 3, sources: [file], sourcesContent: [source], names, mappings };
}
