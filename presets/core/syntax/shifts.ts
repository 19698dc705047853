import type { DecodedSourceMap, SourceMapSegment } from '@jridgewell/trace-mapping';
import { encode, type SourceMap } from './source-maps';

/** Text that the preset put into a file: `lines` new lines before `line`, and then `columns` characters. Both count from 0. */
export interface Shift {
  line: number;
  lines: number;
  columns: number;
}

export function shiftFor(inserted: string, line = 0): Shift {
  const lines = inserted.split('\n');
  return { line, lines: lines.length - 1, columns: lines.at(-1)?.length ?? 0 };
}

/** A position in the text that a compiler saw, as a position in the user's file. */
export function unshift(shifts: Shift[], line: number, column: number): [line: number, column: number] {
  return shifts.reduceRight<[number, number]>(
    ([at, offset], shift) => {
      if (at < shift.line) return [at, offset];
      const end = shift.line + shift.lines;
      return at > end
        ? [at - shift.lines, offset]
        : [shift.line, at === end ? Math.max(0, offset - shift.columns) : 0];
    },
    [line, column],
  );
}

export function unshiftMappings(
  mappings: DecodedSourceMap['mappings'],
  bySource: Shift[][],
): SourceMapSegment[][] {
  return mappings.map((segments) =>
    segments.map((segment): SourceMapSegment => {
      if (segment.length === 1) return segment;
      const [column, source, line, sourceColumn] = segment;
      return [column, source, ...unshift(bySource[source] ?? [], line, sourceColumn)];
    }),
  );
}

/** Leads from each word of `text` to its place in `written`, the file's own text. */
export function mapOfShifts(file: string, written: string, text: string, shifts: Shift[]): SourceMap {
  const segmentsOf = (words: string, line: number): SourceMapSegment[] =>
    Array.from(words.matchAll(/[^\s;{}]+/g), ({ index }) => [index, 0, ...unshift(shifts, line, index)]);
  const mappings = encode(text.split('\n').map(segmentsOf));
  return { version: 3, names: [], sources: [file], sourcesContent: [written], mappings };
}
