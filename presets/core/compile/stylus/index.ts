import path from 'node:path';
import { messageOf, StyleError } from '../../base/errors';
import { requireIn } from '../../base/loading';
import type { Job } from '../../read/sheet-reader';
import type { SourceMap } from '../../syntax/source-maps';
import { cssString, rewriteUrls } from '../../syntax/urls';
import { preambleOf } from '../../theme/preamble';
import { type Compiler, type CompilerResult, type CompileWants, ownOptions } from '../compiler';
import { loadCompiler } from '../installed-compiler';
import { fixUrl } from '../requests';
import { STYLUS } from './dialect';
import { evaluatorFor } from './evaluator';
import { RESOURCE, TOKENS, withPreamble } from './preamble';
import type { Renderer, Stylus, StylusNode } from './types';

function loadStylus(job: Job): Stylus {
  return loadCompiler(['stylus'], job.project.root, job.file);
}

/** A Stylus plugin that applies the `stylus` option, by stylus-loader's names, and the preset's hooks. */
export function stylusPlugin(job: Job): (renderer: Renderer) => void {
  const stylus = loadStylus(job);
  const { use = [], define = {}, import: imports = [], includeCSS, hoistAtrules, ...rest } = ownOptions(job);
  return (renderer) => {
    for (const [key, value] of Object.entries(rest)) if (key !== 'paths') renderer.set(key, value);
    if (includeCSS) renderer.set('include css', true);
    if (hoistAtrules) renderer.set('hoist atrules', true);
    const definitions = (Array.isArray(define) ? define : Object.entries(define as object)) as [
      string,
      unknown,
      boolean?,
    ][];
    for (const definition of definitions) renderer.define(...definition);
    for (const request of [imports].flat()) renderer.import(String(request));
    for (const plugin of [use].flat()) {
      renderer.use(
        typeof plugin === 'string' ? (requireIn(job.project.root)(plugin) as () => unknown)() : plugin,
      );
    }
    const { tokens, before } = preambleOf(job, STYLUS);
    if (tokens.size > 0) renderer.import(TOKENS);
    for (const index of before.keys()) renderer.import(RESOURCE + index);
    renderer.define('url', urlFunction(job, stylus));
    renderer.set('Evaluator', evaluatorFor(job, stylus));
  };
}

function stylusError(job: Job, error: unknown): unknown {
  if (job.hookError ?? error instanceof StyleError) return job.hookError ?? error;
  // Stylus formats its errors: a place, an excerpt, an empty line, the reason.
  const [, file, line, column, reason] = /^(.+):(\d+):(\d+)\n[^]*?\n\n(.+)/.exec(messageOf(error)) ?? [];
  return job.error(
    reason ?? messageOf(error),
    { file: file ?? job.file, line: Number(line), column: Number(column) },
    error,
  );
}

function compile(job: Job, source: string, wants: CompileWants): CompilerResult {
  const sourcemap = wants.map && { comment: false, basePath: path.dirname(job.file) };
  const renderer = loadStylus(job)(source, { filename: job.file, sourcemap });
  try {
    stylusPlugin(job)(renderer);
    return { css: renderer.render(), map: renderer.sourcemap as SourceMap | undefined };
  } catch (error) {
    throw stylusError(job, error);
  }
}

function urlFunction(job: Job, { nodes, Compiler }: Stylus): unknown {
  const url = (argument: StylusNode): StylusNode => {
    const printer = Object.assign(new Compiler(argument), { isURL: true });
    const written = cssString(argument.nodes.map((node) => printer.visit(node)).join(''));
    return new nodes.Literal(
      rewriteUrls(`url(${written})`, (request) => fixUrl(job, request, { files: [argument.filename] })),
    );
  };
  return Object.assign(url, { raw: true });
}

export const compiler: Compiler = {
  dialect: STYLUS,
  partialUrls: 'resolved',
  checkInstalled: loadStylus,
  withPreamble,
  compile,
};
