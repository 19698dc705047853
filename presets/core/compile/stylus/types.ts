/** The parts of Stylus that the preset uses. Its published types leave out the evaluator's state. */

export interface StylusNode {
  filename: string;
  lineno: number;
  column: number;
  name?: string;
  string?: string;
  first: StylusNode;
  nodes: StylusNode[];
  push(node: StylusNode): void;
  clone(parent: StylusNode): StylusNode;
}

export interface ImportNode extends StylusNode {
  path: StylusNode;
  once: boolean;
}

export interface CallNode extends StylusNode {
  args: StylusNode;
}

export interface Arguments extends StylusNode {
  map: Record<string, StylusNode | undefined>;
}

export declare class Evaluator {
  /** The names of the functions that are being called. */
  calling: string[];
  invokeBuiltin(builtIn: unknown, args: Arguments): StylusNode;
  return: number;
  includeCSS?: boolean;
  paths: string[];
  filename: string;
  importStack: string[];
  options: object;
  currentBlock: StylusNode;
  visit(node: StylusNode): StylusNode;
  visitImport(node: ImportNode): StylusNode;
  evaluate(): StylusNode;
  literalCall(node: CallNode): CallNode;
}

export interface Renderer {
  sourcemap?: object;
  set(key: string, value: unknown): void;
  define(name: string, value: unknown, raw?: boolean): void;
  include(folder: string): void;
  import(request: string): void;
  use(plugin: unknown): void;
  render(): string;
}

export interface Stylus {
  (source: string, options: object): Renderer;
  version: string;
  functions: Record<string, unknown>;
  Evaluator: typeof Evaluator;
  utils: Record<
    'find' | 'lookupIndex',
    (name: string, folders: string[], ignored: string) => string[] | undefined
  >;
  Compiler: new (node: StylusNode) => { visit(node: StylusNode): string };
  Parser: new (
    text: string,
    options: object,
  ) => { parse(): StylusNode; lexer: { lineno: number; column: number } };
  nodes: {
    filename: string;
    null: StylusNode;
    Block: new () => StylusNode;
    Literal: new (text: string) => StylusNode;
  };
}
