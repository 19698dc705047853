import type { Job } from '../read/sheet-reader';
import type { SourceMap } from '../syntax/source-maps';

export interface CompilerResult {
  css: string;
  map?: SourceMap | string;
}

export type Compiler = (job: Job, source: string, wants: { map: boolean; quick: boolean }) => CompilerResult;

/** The options that belong to the compiler itself. The rest are the preset's to apply. */
export function ownOptions(job: Job): Record<string, unknown> {
  const { additionalData: _data, implementation: _implementation, ...own } = job.options;
  return own;
}

export function notFound(request: string): string {
  return `cannot find "${request}". Check the path, install the package, or add a redirect.`;
}
