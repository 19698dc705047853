import { type SourceMapSegment, type TraceMap, traceSegment } from '@jridgewell/trace-mapping';
import { type Input, type Root, stringify } from 'postcss';
import { memo } from '../base/lists';
import { encode, type SourceMap, tracer } from './source-maps';

export interface Output {
  css: string;
  map?: SourceMap;
}

type Origin = [file: string, text: string | null, line: number, column: number];

/** Prints a tree, with a map if `mapOf` is given. That gives the map behind each text that nodes were parsed from. */
export function print(root: Root, mapOf?: (input: Input) => SourceMap | undefined): Output {
  // Another sheet may follow this one, so its last statement needs a `;`.
  root.raws.semicolon = true;
  if (!mapOf) return { css: root.toString() };
  const tracers = new Map<SourceMap, TraceMap>();

  function originOf(input: Input, line: number, column: number): Origin | undefined {
    const map = mapOf?.(input);
    if (!map) return [input.file ?? input.from, input.css, line, column];
    const traced = memo(tracers, map, () => tracer(map));
    const [, source = -1, sourceLine = 0, sourceColumn = 0] = traceSegment(traced, line, column) ?? [];
    const file = map.sources[source];
    return file ? [file, map.sourcesContent?.[source] ?? null, sourceLine, sourceColumn] : undefined;
  }

  const sources: string[] = [];
  const sourcesContent: (string | null)[] = [];
  const mappings: SourceMapSegment[][] = [[]];
  let css = '';
  let column = 0;
  stringify(root, (text, node, part) => {
    const { input, start } = (part !== 'end' && node !== root && node?.source) || {};
    const origin = input && start && originOf(input, start.line - 1, start.column - 1);
    if (origin) {
      if (!sources.includes(origin[0])) sourcesContent[sources.push(origin[0]) - 1] = origin[1];
      mappings.at(-1)?.push([column, sources.indexOf(origin[0]), origin[2], origin[3]]);
    }
    css += text;
    column += text.length;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      mappings.push([]);
      column = text.length - at - 1;
    }
  });
  return { css, map: { version: 3, names: [], sources, sourcesContent, mappings: encode(mappings) } };
}
