import { isBuiltin } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import { messageOf, type Place, placeAt, StyleError } from '../base/errors';
import { lazyEsm, requireIn } from '../base/loading';
import { CODE_FOLDER } from '../base/own-package';
import { escapeRegExp, isInside, isInstalled, isRelative } from '../base/paths';
import type { Dependencies } from '../files/dependencies';
import { lookUpScript } from '../files/look-up';
import { readText, refuseOtherEncodings } from '../files/text';
import { withoutComments } from '../syntax/masked-text';

const jiti = lazyEsm<typeof import('jiti')>('jiti');
const PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname', 'jitiESMResolve'];

export interface Evaluation {
  root: string;
  dependencies: Dependencies;
  /** Finds what is neither relative nor a package, such as an alias. */
  resolve?: (request: string, from: string) => string | undefined;
}

/**
 * Runs a user's JS, TS or JSON file. Node's module cache would keep an edited file's old values and hide what the
 * file imports, so the project's own files run afresh here, and only packages go through Node.
 */
export function evaluate(entry: string, { root, dependencies, resolve }: Evaluation): unknown {
  const modules = new Map<string, { exports: unknown }>();

  function load(file: string): unknown {
    const known = modules.get(file);
    if (known) return known.exports;
    dependencies.addFile(file);
    const source = readText(file, root);
    refuseOtherEncodings(withoutComments(source), file, root);
    const module = { exports: {} as unknown };
    modules.set(file, module);
    try {
      if (/\.json$/i.test(file)) module.exports = source.trim() ? JSON.parse(source) : {};
      else run(source, file, module);
    } catch (cause) {
      if (cause instanceof StyleError) throw cause;
      const reason = `this file failed to load: ${messageOf(cause).split('\n')[0]}`;
      throw new StyleError(reason, { root, ...placeOf(cause, file, source) }, { cause });
    }
    return module.exports;
  }

  function run(source: string, file: string, module: { exports: unknown }): void {
    const folder = path.dirname(file);
    const native = requireIn(folder);
    const require = (request: string): unknown => {
      if (isBuiltin(request)) return native(request);
      const isPath = isRelative(request) || path.isAbsolute(request);
      const found = isPath ? lookUpScript(path.resolve(folder, request)) : resolve?.(request, file);
      if (isPath && !found) dependencies.addFile(path.resolve(folder, request));
      return found && !isInstalled(root, found) && !isInside(CODE_FOLDER, found)
        ? load(found)
        : native(request);
    };
    const resolveUrl = (request: string): string => pathToFileURL(native.resolve(request)).href;
    const body = vm.compileFunction(toCommonJs(source, file), PARAMETERS, { filename: file });
    body(module.exports, Object.assign(require, native), module, file, folder, resolveUrl);
  }

  return load(entry);
}

/** A module's default export, or else its named ones. */
export function mainExport(exports: unknown): unknown {
  const module = exports as { __esModule?: boolean; default?: unknown } | null;
  return module?.__esModule && 'default' in module ? module.default : exports;
}

function toCommonJs(source: string, filename: string): string {
  const ts = /\.[cm]?tsx?$/i.test(filename);
  if (!ts && !/\b(import|export)\b/.test(source)) return source.replace(/^#!/, '//');
  const compiler = jiti().createJiti(filename, { interopDefault: false });
  const code = compiler.transform({ source, filename, ts, retainLines: true });
  // jiti reports a syntax error as a module that exports it.
  const failure = /^exports\.__JITI_ERROR__ = (.*)/.exec(code)?.[1];
  if (!failure) return code;
  const { line, column, message } = JSON.parse(failure) as { line: number; column: number; message: string };
  throw Object.assign(new SyntaxError(message.trim()), { stack: `${filename}:${line}:${column + 1}` });
}

function placeOf(error: unknown, file: string, source: string): Place {
  const offset = /JSON at position (\d+)/.exec(messageOf(error))?.[1];
  if (offset) return placeAt(file, source, Number(offset));
  const line = new RegExp(`${escapeRegExp(file)}:(\\d+)`).exec(
    (error as Error | undefined)?.stack ?? '',
  )?.[1];
  return { file, line: Number(line) || undefined };
}
