import { traceSegment } from '@jridgewell/trace-mapping';
import { type SourceMap, tracer } from '../../core/syntax/source-maps';

interface Position {
  line: number;
  column: number;
}

/** Points a tree that was parsed from rewritten text at the user's own, for Babel's source map and errors. */
export function restorePositions<T extends object>(tree: T, map: SourceMap): T {
  const traced = tracer(map);
  const seen = new Set<object>();
  const restore = (position: Position): void => {
    const [column = 0, , line, sourceColumn = 0] =
      traceSegment(traced, position.line - 1, position.column) ?? [];
    if (line !== undefined)
      Object.assign(position, { line: line + 1, column: sourceColumn + position.column - column });
  };
  const queue: object[] = [tree];
  for (const value of queue) {
    if ('line' in value && 'column' in value) restore(value as Position);
    for (const child of Object.values(value) as unknown[]) {
      if (typeof child !== 'object' || child === null || seen.has(child)) continue;
      seen.add(child);
      queue.push(child);
    }
  }
  return tree;
}
