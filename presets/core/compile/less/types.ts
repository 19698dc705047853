/** The parts of Less that are used here. Its published types leave out the plugin hooks. */
import type { CompilerResult } from '../compiler';

export interface Less {
  version: number[];
  logger: Record<'addListener' | 'removeListener', (listener: object) => void>;
  FileManager: new () => object;
  render(
    source: string,
    options: object,
    done: (error: LessError | null, result: CompilerResult) => void,
  ): void;
}

export interface LessError extends Error {
  filename?: string;
  line?: number;
  column?: number;
}

export interface ImportManager {
  push(
    request: string,
    tryExtension: boolean,
    importer: { filename: string },
    options: { isPlugin?: boolean },
    done: unknown,
  ): void;
}

export interface PluginManager {
  addFileManager(manager: object): void;
  addPreProcessor(processor: { process(text: string, extra: { imports: ImportManager }): string }): void;
}

export interface LoadedFile {
  filename: string;
  contents: string;
}
