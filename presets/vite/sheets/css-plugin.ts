/** What goes into Vite's own CSS plugin, and what it throws. */
import type { ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import { splitQuery, StyleError } from '../../core';
import { pipelineOf } from '../pipeline';
import { MODULE_ID } from './ids';

type CompileError = Error & { loc?: { file?: string; line?: number; column?: number } };

export function wrapCssPlugin(config: ResolvedConfig): void {
  const hook = config.plugins.find(({ name }) => name === 'vite:css')?.transform;
  if (typeof hook !== 'object') return;
  const { handler } = hook;
  hook.handler = async function (code, id, options) {
    const [file, query] = splitQuery(id);
    // Vite gives PostCSS a sheet's id for its path. A plugin that goes by that must see what it sees on every other host.
    const shown = pipelineOf(config).isMark(query) && !MODULE_ID.test(id) ? file : id;
    try {
      return await handler.call(this, code, shown, options);
    } catch (error) {
      throw config.command === 'build' ? inItsOwnFile(config, error as CompileError) : error;
    }
  };
}

/** A build prints the line of a mistake in a Less partial after the path of the sheet that imports it. */
function inItsOwnFile(config: ResolvedConfig, error: CompileError): Error {
  const { file, line, column = 0 } = error.loc ?? {};
  const reason = /^\[less\] (.*)/s.exec(error.message)?.[1];
  if (!file || !line || !reason) return error;
  return new StyleError(reason, { root: pipelineOf(config).project.root, file, line, column: column + 1 });
}
