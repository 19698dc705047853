/** The parts of Less that are used here. Its published types leave out the plugin hooks. */

export interface Less {
  version: number[];
  logger: Record<'addListener' | 'removeListener', (listener: object) => void>;
  FileManager: new () => FileManager;
  environment: object;
  render(
    source: string,
    options: object,
    done: (error: LessError | null, result: { css: string; imports: string[] }) => void,
  ): void;
}

export interface LessError extends Error {
  filename?: string;
  line?: number;
  column?: number;
}

export interface ImportManager {
  context: { syncImport?: boolean };
  contents: Record<string, string | undefined>;
  contentsIgnoredChars: Record<string, number | undefined>;
  push(
    request: string,
    tryExtension: boolean,
    importer: { filename: string; currentDirectory: string },
    options: { isPlugin?: boolean },
    done: (error: Error) => void,
  ): void;
}

export interface FileManager {
  supports(request: string, folder: string, options: object, environment: object): boolean;
  loadFileSync?(request: string, folder: string, options: object, environment: object): unknown;
}

export interface Tree {
  rules?: Tree[];
  /** Set for a rule: the selectors as they are written, without those of the rules around it. */
  selectors?: { elements: { fileInfo(): { filename?: string }; getIndex(): number }[] }[] | null;
  eval(context: object): Tree;
  toCSS(context: object): string;
  genCSS(
    context: object,
    output: {
      add(chunk: unknown, origin?: { filename?: string }, offset?: number, isVerbatim?: boolean): void;
      isEmpty(): boolean;
    },
  ): void;
}

export interface PluginManager {
  addFileManager(manager: FileManager): void;
  getFileManagers(): FileManager[];
  addVisitor(visitor: { isPreEvalVisitor?: boolean; run(root: Tree): void }): void;
  addPreProcessor(processor: { process(text: string, extra: { imports: ImportManager }): string }): void;
}

export interface LessPlugin {
  install(less: Less, plugins: PluginManager): void;
}

export interface LoadedFile {
  filename: string;
  contents: string;
}
