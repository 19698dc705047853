import { messageOf } from '../base/errors';
import type { Job } from '../read/sheet-reader';
import { trueMap } from '../read/true-map';
import { type Output, print } from '../syntax/print';
import { inject } from '../theme/inject';
import { Sheet } from './compiled-sheet';
import { compilerOf } from './registry';

export interface CompileMode {
  /** Only the classes are wanted, and many sheets may follow: no map, and no waiting. */
  quick?: boolean;
}

/** A sheet's text with its tokens and resources, and the host's `additionalData`. */
export function withTheme(job: Job, source: string): string {
  const compiler = compilerOf(job.family);
  const text = inject(job, compiler?.dialect, source);
  return compiler ? compiler.withPreamble(job, text) : text;
}

/** Turns a sheet's prepared text into CSS. */
export function runCompiler(job: Job, source: string, { quick = false }: CompileMode = {}): Output {
  const compiler = compilerOf(job.family);
  if (!compiler) return plainCss(job, source);
  const { host, settings } = job.project;
  try {
    // The scope tells a package's rules by the map.
    const { css, map } = compiler.compile(job, source, {
      quick,
      map: !quick && Boolean(host.sourceMaps || settings.scope),
    });
    return { css, map: map ? trueMap(job, map) : undefined };
  } catch (error) {
    if (job.hookError) throw job.hookError;
    if (!/Maximum call stack/.test(messageOf(error))) throw error;
    throw job.error(
      'a mixin or a function calls itself without end. Give it a way to stop.',
      { file: job.file },
      error,
    );
  }
}

/** Pasted resources move a sheet's lines, so it then needs a map. */
export function plainCss(job: Job, css: string): Output {
  if (!job.shifts.has(job.file) || !job.project.host.sourceMaps) return { css };
  const { map } = print(new Sheet(job, { css }).root, () => undefined);
  return { css, map: map && trueMap(job, map) };
}
