import type { Steps } from '../base/steps';
import type { SheetReader } from '../read/sheet-reader';
import type { SourceMap } from '../syntax/source-maps';
import type { Dialect } from '../theme/dialect';

export interface CompilerResult {
  css: string;
  map?: SourceMap | string;
}

export interface CompileWants {
  map: boolean;
  /** Only the classes are wanted, and many sheets may follow, so the compiler must not wait. */
  quick: boolean;
}

/** Lists among a compiler's options, by their names. */
export type Hooks = Record<string, unknown[]>;

/** All that the rest of core knows of Sass, Less or Stylus. */
export interface Compiler {
  dialect: Dialect;
  /**
   * How a URL that a partial wrote comes out: as it was, so that only the source map tells its folder; with that folder
   * put before it, even if it named a package; or right.
   */
  partialUrls: 'as-written' | 'prefixed' | 'resolved';
  /** Throws the message for a compiler that is missing or too old. */
  checkInstalled(reader: SheetReader): void;
  /** The sheet's text, with what makes the compiler load its tokens and resources. */
  withPreamble(reader: SheetReader, text: string): string;
  compile(reader: SheetReader, source: string, wants: CompileWants): Steps<CompilerResult>;
  /** The options with which a host's own run of the compiler finds and reads files through this reader. */
  hooks(reader: SheetReader): Hooks;
}

/** The options that belong to the compiler itself. The rest are the preset's to apply. */
export function ownOptions(reader: SheetReader): Record<string, unknown> {
  const { additionalData: _data, implementation: _implementation, ...own } = reader.options;
  return own;
}
