import { type TraceMap, traceSegment } from '@jridgewell/trace-mapping';
import { type CssSyntaxError, type Node, parse, type Parser, type Root } from 'postcss';
import { messageOf, type Place, StyleError } from '../base/errors';
import { note, THIS_RUN } from '../files/inputs';
import type { SheetReader } from '../read/sheet-reader';
import { type Output, print } from '../syntax/print';
import { tracer } from '../syntax/source-maps';

/** A package's own map describes text that is about to change. */
const MAP_COMMENT = /\/\*# sourceMappingURL=[^*]*\*\/\s*$/;

/** A sheet's CSS, parsed only if a step needs that. */
export class CompiledSheet {
  private tree?: Root;
  private traced?: TraceMap;

  constructor(
    readonly reader: SheetReader,
    readonly compiled: Output,
  ) {}

  get root(): Root {
    const custom = this.reader.project.hooks.postcss?.parser;
    const parser = (typeof custom === 'object' ? custom.parse : custom) ?? parse;
    if (custom) note([THIS_RUN]);
    const options = { from: this.reader.file, map: { prev: false } };
    return (this.tree ??= this.locating(() =>
      (parser as Parser<Root>)(this.compiled.css.replace(MAP_COMMENT, ''), options),
    ));
  }

  set root(tree: Root) {
    this.tree = tree;
  }

  print(withMap = this.reader.project.host.sourceMaps): Output {
    const { css, map } = this.compiled;
    if (!this.tree) return { css, map: withMap ? map : undefined };
    return print(this.tree, withMap ? () => map : undefined);
  }

  /** Where the user wrote what is at this position of the CSS. */
  placeOf(line: number, column: number): Place | undefined {
    const { map } = this.compiled;
    if (!map) return undefined;
    const segment = traceSegment((this.traced ??= tracer(map)), line - 1, column - 1);
    const file = segment && segment.length > 1 ? map.sources[segment[1] as number] : undefined;
    return file ? { file, line: (segment?.[2] ?? 0) + 1, column: (segment?.[3] ?? 0) + 1 } : undefined;
  }

  /** The files that a node's value, the node itself and its rule come from. */
  originsOf(node: Node): string[] {
    const positions = [node.source?.end, node.source?.start, node.parent?.source?.start];
    return positions.flatMap(
      (position) => (position && this.placeOf(position.line, position.column)?.file) || [],
    );
  }

  errorAt(reason: string, position?: { line?: number; column?: number }, cause?: unknown): StyleError {
    const { reader } = this;
    const { line = 0, column = 1 } = position ?? {};
    const place = line ? this.placeOf(line, column) : undefined;
    if (place) return new StyleError(reason, { root: reader.project.root, ...place }, { cause });
    return reader.error(
      reason,
      reader.family === 'css' ? { file: reader.file, line, column } : { file: reader.file },
      cause,
    );
  }

  /** Runs a PostCSS step, and reports its errors in the user's own file. */
  locating<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      throw this.located(error);
    }
  }

  located(error: unknown): StyleError {
    if (error instanceof StyleError) return error;
    const { reason, postcssNode, ...position } = error as CssSyntaxError & { postcssNode?: Node };
    return this.errorAt(reason ?? messageOf(error), reason ? position : postcssNode?.source?.start, error);
  }
}
