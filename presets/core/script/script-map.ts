import type { SourceMap } from '../style/maps';
import type { Script } from './script';

export function scriptMap({ text, file, source }: Script): SourceMap {
  const { names, mappings } = text.generateMap({ hires: 'boundary' });
  return { version: 3, sources: [file], sourcesContent: [source], names, mappings };
}
