import { decodedMappings, type SourceMapSegment, traceSegment } from '@jridgewell/trace-mapping';
import { encode, type SourceMap, tracer } from '../../core/syntax/source-maps';

const INLINE_MAP = /(\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,)(\S+)\s*$/;

/** Babel adds these for the preset's `import * as`, and maps them to whatever came before. */
const INTEROP = /^function _(interopRequireWildcard|getRequireWildcardCache)\(/;

export interface Processed {
  code: string;
  map?: SourceMap | string | null;
}

/**
 * Makes a transformer's map lead to the script as it was written, and not as the preset rewrote it. The preset's
 * helpers then lie nowhere, so coverage leaves them out.
 */
export function leadToSource(result: Processed, own: SourceMap): Processed {
  const inline = INLINE_MAP.exec(result.code)?.[2];
  const given = result.map || (inline && Buffer.from(inline, 'base64').toString());
  if (!given) return result;
  const theirs = typeof given === 'string' ? (JSON.parse(given) as SourceMap) : given;
  if (theirs.sources.length !== 1) return result;
  const traced = tracer(own);
  const lines = result.code.split('\n');
  const mappings = decodedMappings(tracer(theirs)).map((line, index) =>
    line.map((segment): SourceMapSegment => {
      const origin = segment.length === 1 ? null : traceSegment(traced, segment[2], segment[3]);
      if (!origin || origin.length === 1 || INTEROP.test(lines[index] ?? '')) return [segment[0]];
      return segment.length === 5
        ? [segment[0], 0, origin[2], origin[3], segment[4]]
        : [segment[0], 0, origin[2], origin[3]];
    }),
  );
  const map = { ...theirs, sourcesContent: own.sourcesContent, mappings: encode(mappings) };
  const text = Buffer.from(JSON.stringify(map)).toString('base64');
  return { ...result, code: result.code.replace(INLINE_MAP, `$1${text}`), map };
}
