import path from 'node:path';
import { loadCompiler, requireIn } from '../../files/packages';
import { relativePath, staticFile } from '../../base/paths';
import { resolveFile } from '../../resolve/resolver';
import { readText } from '../../files/text';
import { digest } from '../../base/hash';
import { cssString } from '../../syntax/urls';
import { once } from '../../base/suspend';
import { type Compiler, type CompilerResult, notFound, ownOptions } from '../compiler';
import type { Job } from '../../read/sheet-reader';
import { topLevel } from '../../syntax/masked-text';
import { preambleOf, VARIABLE } from '../../theme/preamble';
import { declarations } from '../../theme/tokens';

/** The parts of Less that are used here. Its published types leave out the plugin hooks. */
export interface Less {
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

interface ImportManager {
  push(
    request: string,
    tryExtension: boolean,
    importer: { filename: string },
    options: { isPlugin?: boolean },
    done: unknown,
  ): void;
}

interface PluginManager {
  addFileManager(manager: object): void;
  addPreProcessor(processor: { process(text: string, extra: { imports: ImportManager }): string }): void;
}

interface LoadedFile {
  filename: string;
  contents: string;
}

const RESOURCE = 'scoped-styles-resource-';

export function loadLess(job: Job): Less {
  const { implementation } = job.options;
  if (typeof implementation === 'string') return requireIn(job.project.root)(implementation) as Less;
  return (implementation as Less | undefined) ?? loadCompiler(['less'], job.project.root, job.file);
}

/** Tokens and prepended resources share the sheet's first line, so that no line moves. */
export function lessEntry(job: Job, text: string): string {
  const { tokens, before, after, names } = preambleOf(job);
  const isPackage = job.isInstalled(job.file);
  const how = isPackage ? '(reference) ' : '';
  const imports = [...before, ...after].map((_file, index) => `@import ${how}"${RESOURCE}${index}";`);
  const header = [
    ...declarations(tokens, 'less').map((entry) => `${entry};`),
    ...imports.slice(0, before.length),
  ];
  const footer = after.length > 0 ? `\n${imports.slice(before.length).join('')}` : '';
  return (
    job.prepend(job.file, header.join(''), isPackage ? withoutDefaults(text, job.file, names) : text) + footer
  );
}

export function lessOptions(job: Job): Record<string, unknown> {
  const { plugins = [], ...own } = ownOptions(job);
  const plugin = { install: (less: Less, manager: PluginManager) => install(job, less, manager) };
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

export const compileLess: Compiler = (job, source, wants) =>
  once(`less ${wants.map} ${job.file}`, 'a Less plugin', () => {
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

function install(job: Job, less: Less, plugins: PluginManager): void {
  let importer = job.file;
  let isPlugin = false;
  let watched: ImportManager | undefined;
  // A file manager is told only the importer's folder, and a redirect's `issuer` needs the file.
  plugins.addPreProcessor({
    process(text, { imports }) {
      if (imports === watched) return text;
      const push = (watched = imports).push.bind(imports);
      imports.push = (request, tryExtension, info, options, done) => {
        [importer, isPlugin] = [info.filename, Boolean(options.isPlugin)];
        push(request, tryExtension, info, options, done);
      };
      return text;
    },
  });

  const load = (request: string): object => {
    try {
      return job.guard(() => (isPlugin ? loadPlugin : loadFile)(job, request, importer));
    } catch (error) {
      return { type: 'File', message: (error as Error).message };
    }
  };
  plugins.addFileManager(
    Object.assign(new less.FileManager(), {
      // Less asks `supports` for imports, also synchronous ones, and `supportsSync` for `data-uri()`.
      supports: () => true,
      supportsSync: () => false,
      loadFileSync: load,
      // Less's own versions read paths as URLs, and stop at a `#`.
      getPath: (file: string) => path.dirname(file) + path.sep,
      pathDiff: (folder: string, base: string) => relativePath(base, folder).replace(/.$/, '$&/'),
    }),
  );
}

function loadPlugin({ project, dependencies }: Job, request: string, from: string): LoadedFile {
  const spellings = [`./${request}`, request, `less-plugin-${request}`];
  const file = spellings
    .map((spelling) => resolveFile(project, { request: spelling, from, kind: 'script' }))
    .find(Boolean);
  if (!file) throw new Error(notFound(request));
  dependencies.addFile(file);
  return { filename: file, contents: readText(file, project.root) };
}

function loadFile(job: Job, request: string, importer: string): LoadedFile {
  if (/^(https?:)?\/\//.test(request)) {
    if (request.endsWith('.less'))
      throw new Error(`a build does not download "${request}". Install it or copy it.`);
    // Such as a font service's sheet, which is for the browser to load.
    return {
      filename: `${staticFile('empty.css')}?${digest(request)}`,
      contents: `@import (css) url(${cssString(request)});`,
    };
  }
  const { before, after, names } = preambleOf(job);
  const file = request.startsWith(RESOURCE)
    ? [...before, ...after][parseInt(request.slice(RESOURCE.length))]
    : job.locate(request, importer);
  if (file === undefined) throw new Error(notFound(request));
  if (file === false) return { filename: staticFile('empty.css'), contents: '' };
  const text = job.read(file);
  const isDefault = names.size > 0 && job.isInstalled(file) && ![...before, ...after].includes(file);
  return { filename: file, contents: isDefault ? withoutDefaults(text, file, names) : text };
}

/** In Less the last declaration wins, so a package's own would undo a token. It is renamed, at the same length. */
function withoutDefaults(text: string, file: string, names: Set<string>): string {
  let result = text;
  for (const { 0: name, index } of topLevel(text, file).matchAll(VARIABLE.less)) {
    if (names.has(name))
      result = `${result.slice(0, index)}@${'_'.repeat(name.length - 1)}${result.slice(index + name.length)}`;
  }
  return result;
}
