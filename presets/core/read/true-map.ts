import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { decodedMappings } from '@jridgewell/trace-mapping';
import { unshiftMappings } from '../syntax/shifts';
import { encode, type SourceMap, tracer } from '../syntax/source-maps';
import type { SheetReader } from './sheet-reader';

/** A compiler's map with absolute paths, and with the user's own text and positions. */
export function trueMap(reader: SheetReader, given: SourceMap | string): SourceMap {
  const map = typeof given === 'string' ? (JSON.parse(given) as SourceMap) : given;
  const sources = map.sources.map((source) => {
    if (source.startsWith('file:')) return fileURLToPath(source);
    return /^[a-z-]{2,}:/.test(source) ? reader.file : path.resolve(path.dirname(reader.file), source);
  });
  const shifts = sources.map((source) => reader.shifts.get(source) ?? []);
  const sourcesContent = sources.map(
    (source, index) => reader.texts.get(source) ?? map.sourcesContent?.[index] ?? null,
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
