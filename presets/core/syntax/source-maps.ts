import path from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  decodedMappings,
  encodedMappings,
  presortedDecodedMap,
  type SourceMapSegment,
  TraceMap,
} from '@jridgewell/trace-mapping';
import type { Job } from '../read/sheet-reader';
import { unshiftMappings } from './shifts';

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

/** A compiler's map with absolute paths, and with the user's own text and positions. */
export function trueMap(job: Job, given: SourceMap | string): SourceMap {
  const map = typeof given === 'string' ? (JSON.parse(given) as SourceMap) : given;
  const sources = map.sources.map((source) => {
    if (source.startsWith('file:')) return fileURLToPath(source);
    return /^[a-z-]{2,}:/.test(source) ? job.file : path.resolve(path.dirname(job.file), source);
  });
  const shifts = sources.map((source) => job.shifts.get(source) ?? []);
  const sourcesContent = sources.map(
    (source, index) => job.texts.get(source) ?? map.sourcesContent?.[index] ?? null,
  );
  const result: SourceMap = {
    version: 3,
    sources,
    sourcesContent,
    names: map.names ?? [],
    mappings: map.mappings,
  };
  if (shifts.every((list) => list.length === 0)) return result;
  const mappings = unshiftMappings(decodedMappings(tracer(result)) as never, shifts);
  return { ...result, mappings: encode(mappings) };
}

export function encode(mappings: SourceMapSegment[][]): string {
  return encodedMappings(presortedDecodedMap({ version: 3, names: [], sources: [], mappings }));
}
