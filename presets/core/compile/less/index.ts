import { requireIn } from '../../base/loading';
import { once } from '../../base/suspend';
import type { Job } from '../../read/sheet-reader';
import { type Compiler, type CompilerResult, type CompileWants, ownOptions } from '../compiler';
import { loadCompiler } from '../installed-compiler';
import { LESS } from './dialect';
import { installPlugin } from './plugin';
import { withPreamble } from './preamble';
import type { Less, LessError, PluginManager } from './types';

function loadLess(job: Job): Less {
  const { implementation } = job.options;
  if (typeof implementation === 'string') return requireIn(job.project.root)(implementation) as Less;
  return (implementation as Less | undefined) ?? loadCompiler(['less'], job.project.root, job.file);
}

export function lessOptions(job: Job): Record<string, unknown> {
  const { plugins = [], ...own } = ownOptions(job);
  const plugin = { install: (less: Less, manager: PluginManager) => installPlugin(job, less, manager) };
  return {
    rewriteUrls: 'all',
    ...own,
    paths: job.loadPaths,
    filename: job.file,
    syncImport: true,
    plugins: [plugin, ...(plugins as object[])],
  };
}

function lessError(job: Job, error: LessError): unknown {
  const place = {
    file: error.filename ?? job.file,
    line: error.line ?? undefined,
    column: (error.column ?? 0) + 1,
  };
  return job.hookError ?? job.error(error.message, place, error);
}

function compile(job: Job, source: string, wants: CompileWants): CompilerResult {
  return once(`less ${wants.map} ${job.file}`, 'a Less plugin', () => {
    const options = {
      ...lessOptions(job),
      sourceMap: wants.map ? { disableSourcemapAnnotation: true } : undefined,
    };
    const less = loadLess(job);
    let outcome: (() => CompilerResult) | undefined;
    let finished = (): void => {};
    less.render(source, options, (error, result) => {
      outcome ??= () => {
        if (error) throw lessError(job, error);
        return result;
      };
      finished();
    });
    return (
      outcome?.() ??
      new Promise<void>((resolve) => (finished = resolve)).then(() => (outcome as () => CompilerResult)())
    );
  });
}

export const compiler: Compiler = {
  dialect: LESS,
  partialUrls: 'prefixed',
  checkInstalled: loadLess,
  withPreamble,
  compile,
};
