import {
  encodedMappings,
  presortedDecodedMap,
  type SourceMapSegment,
  TraceMap,
} from '@jridgewell/trace-mapping';

export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  sourcesContent?: (string | null)[];
  names: string[];
  mappings: string;
}

/** A map's segments, read without treating its sources as URLs: a path may hold `#` or `?`. */
export function tracer(map: SourceMap): TraceMap {
  return new TraceMap({ ...map, sources: map.sources.map((_source, index) => String(index)) });
}

export function encode(mappings: SourceMapSegment[][]): string {
  return encodedMappings(presortedDecodedMap({ version: 3, names: [], sources: [], mappings }));
}
