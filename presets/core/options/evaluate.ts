import { isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import vm from 'node:vm';
import { messageOf, type Place, StyleError } from '../base/errors';
import { placeOfJsonError } from '../base/json';
import { requireIn } from '../base/loading';
import { CODE_FOLDER } from '../base/own-package';
import { escapeRegExp, isInside, isInstalled, isRelative } from '../base/paths';
import { asOwn } from '../files/inputs';
import { lookUpScript } from '../files/look-up';
import { observe } from '../files/observe';
import { findPackage, noteLoadedPackage } from '../files/packages';
import { readCode, readText, refuseOtherEncodings } from '../files/text';
import { withoutComments } from '../syntax/masked-text';
import { markAsNamespace, namespaceOf } from './interop';
import { IMPORT_MARK, jitiFor, toCommonJs } from './to-commonjs';

const PARAMETERS = [
  'exports',
  'require',
  'module',
  '__filename',
  '__dirname',
  'jitiImport',
  'jitiESMResolve',
];

/**
 * Runs code that is not the preset's, and records what it reads. Node's module cache would keep an edited file's old
 * values and hide what the file imports, so the project's own files run afresh here, and only packages go through Node.
 */
export class Evaluation {
  private readonly modules = new Map<string, { exports: unknown }>();

  /** `resolve` finds what is neither relative nor a package, such as an alias. */
  constructor(
    private readonly root: string,
    private readonly resolve?: (request: string, from: string) => string | undefined,
  ) {}

  call<T>(work: () => T): T {
    return observe(work, (request, from, native) => this.require(request, from, native));
  }

  /** The exports of a user's JS, TS or JSON file. */
  load(file: string): unknown {
    const { root, modules } = this;
    const known = modules.get(file);
    if (known) return known.exports;
    const isData = /\.json$/i.test(file);
    const source = (isData ? readText : readCode)(file, root);
    refuseOtherEncodings(withoutComments(source), file, root);
    const module = { exports: {} as unknown };
    modules.set(file, module);
    try {
      if (isData) module.exports = source.trim() ? JSON.parse(source) : {};
      else this.run(source, file, module);
    } catch (cause) {
      if (cause instanceof StyleError) throw cause;
      const reason = `this file failed to load: ${messageOf(cause).split('\n')[0]}`;
      throw new StyleError(reason, { root, ...placeOf(cause, file, source) }, { cause });
    }
    return module.exports;
  }

  private run(source: string, file: string, module: { exports: unknown }): void {
    const folder = path.dirname(file);
    const native = requireIn(folder);
    const require = (request: string): unknown =>
      asOwn(() =>
        IMPORT_MARK.test(request)
          ? this.import(request, file)
          : this.require(request, file, () => native(request)),
      );
    const importLater = async (request: string | URL): Promise<object> => this.import(String(request), file);
    const resolveUrl = (request: string): string => pathToFileURL(native.resolve(request)).href;
    const { code, isEsModule } = toCommonJs(source, file);
    if (isEsModule) markAsNamespace(module.exports as object);
    const body = vm.compileFunction(code, PARAMETERS, { filename: file });
    this.call(
      () =>
        void body(
          module.exports,
          Object.assign(require, native),
          module,
          file,
          folder,
          importLater,
          resolveUrl,
        ),
    );
  }

  private import(marked: string, from: string): object {
    const written = marked.replace(IMPORT_MARK, '');
    const request = written.startsWith('file:') ? fileURLToPath(written) : written;
    const load = (target: string): object =>
      namespaceOf(this.require(target, from, () => requireIn(path.dirname(from))(target)));
    let namespace: object;
    try {
      namespace = load(request);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') throw error;
      // The package has an entry for `import` alone.
      namespace = load(fileURLToPath(jitiFor(from).esmResolve(request)));
    }
    if (IMPORT_MARK.exec(marked)?.[1] && !('default' in namespace))
      throw new Error(
        `"${written}" has no default export. Import its names, or all of them with "import * as".`,
      );
    return namespace;
  }

  private require(request: string, from: string, native: () => unknown): unknown {
    const isPackage = (file: string): boolean => isInstalled(this.root, file) || isInside(CODE_FOLDER, file);
    if (isBuiltin(request) || isInside(CODE_FOLDER, from) || (isRelative(request) && isPackage(from)))
      return native();
    const folder = path.dirname(from);
    const isPath = isRelative(request) || path.isAbsolute(request);
    const found = isPath ? lookUpScript(path.resolve(folder, request)) : this.resolve?.(request, from);
    if (found && !isPackage(found) && !found.endsWith('.node')) return this.load(found);
    const file = isPath ? found : findPackage(request, folder);
    const exports = native();
    if (file && !isInside(CODE_FOLDER, file)) noteLoadedPackage(file);
    return exports;
  }
}

/** Calls a compiler, a plugin or a user's function. */
export function callForeign<T>(root: string, work: () => T): T {
  return new Evaluation(root).call(work);
}

function placeOf(error: unknown, file: string, source: string): Place {
  if (/\.json$/i.test(file)) return placeOfJsonError(error, file, source);
  const line = new RegExp(`${escapeRegExp(file)}:(\\d+)`).exec(
    (error as Error | undefined)?.stack ?? '',
  )?.[1];
  return { file, line: Number(line) || undefined };
}
