import path from 'node:path';
import { messageOf, StyleError } from '../../base/errors';
import { lazy, loadCompiler, requireIn } from '../../files/packages';
import { requestFor } from '../../base/paths';
import { type Compiler, notFound, ownOptions } from '../compiler';
import type { Job } from '../../read/sheet-reader';
import type { SourceMap } from '../../syntax/source-maps';
import { preambleOf } from '../../theme/preamble';
import { fixUrl } from '../references';
import type { Evaluator, ImportNode, Renderer, Stylus, StylusNode } from './types';
import { declarations } from '../../theme/tokens';
import { cssString, isLocal, moveText, rewriteUrls } from '../../syntax/urls';

const glob = lazy<typeof import('tinyglobby')>('tinyglobby');
const TOKENS = 'scoped-styles-tokens';
const RESOURCE = 'scoped-styles-resource-';

export function loadStylus(job: Job): Stylus {
  return loadCompiler(['stylus'], job.project.root, job.file);
}

/** Tokens and prepended resources come through `stylusPlugin`, so that no line moves. */
export function stylusEntry(job: Job, text: string): string {
  const { before, after, names } = preambleOf(job);
  const footer = after.map((_file, index) => `\n@import "${RESOURCE}${before.length + index}"`);
  return distinct((job.isInstalled(job.file) ? asDefaults(text, names) : text) + footer.join(''), job.file);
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
    const { tokens, before } = preambleOf(job);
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

export const compileStylus: Compiler = (job, source, wants) => {
  const sourcemap = wants.map && { comment: false, basePath: path.dirname(job.file) };
  const renderer = loadStylus(job)(source, { filename: job.file, sourcemap });
  try {
    stylusPlugin(job)(renderer);
    return { css: renderer.render(), map: renderer.sourcemap as SourceMap | undefined };
  } catch (error) {
    throw stylusError(job, error);
  }
};

/** Stylus caches a parse by its text alone, with the first file's name in it. */
function distinct(text: string, file: string): string {
  return `${text}\n// ${file}\n`;
}

function urlFunction(job: Job, { nodes, Compiler }: Stylus): unknown {
  const url = (argument: StylusNode): StylusNode => {
    const printer = Object.assign(new Compiler(argument), { isURL: true });
    const written = cssString(argument.nodes.map((node) => printer.visit(node)).join(''));
    return new nodes.Literal(
      rewriteUrls(`url(${written})`, (request) => fixUrl(job, request, [argument.filename])),
    );
  };
  return Object.assign(url, { raw: true });
}

/** Stylus finds imports by glob and reads them itself, so the whole step is replaced. */
function evaluatorFor(job: Job, stylus: Stylus): typeof Evaluator {
  const { nodes } = stylus;
  const { tokens, before, after, names } = preambleOf(job);
  const resources = [...before, ...after];
  const loaded = new Set<string>();

  return class extends stylus.Evaluator {
    override visitImport(imported: ImportNode): StylusNode {
      this.return++;
      const { string: request } = this.visit(imported.path).first;
      this.return--;
      if (!request || /^(https?:)?\/\/|^#\w*$/.test(request) || isBuiltIn(request))
        return super.visitImport(imported);

      if (request === TOKENS) return this.evaluateText(declarations(tokens, 'stylus').join('\n'), job.file);

      const from = job.texts.has(imported.filename) ? imported.filename : job.file;
      const files = job.guard(() => this.find(request, from));
      if (request.endsWith('.css') && !imported.once && !this.includeCSS) {
        const kept = files[0] ? requestFor(path.dirname(job.file), files[0]) : request;
        return files[0] === false ? nodes.null : new nodes.Literal(`@import ${cssString(kept)};`);
      }
      if (files.length === 0) throw new Error(notFound(request));
      const block = new nodes.Block();
      for (const file of files) {
        if (file && !(loaded.has(file) && (imported.once || resources.includes(file))))
          block.push(this.load(file));
      }
      return block;
    }

    private find(request: string, from: string): (string | false)[] {
      if (request.startsWith(RESOURCE)) return [resources[Number(request.slice(RESOURCE.length))] ?? false];
      if (!isLocal(request) && request.endsWith('.css')) return [];
      // A plugin such as nib adds its folder to `paths`.
      const folders = [path.dirname(from), ...this.paths.toReversed()];
      const direct = job.locate(request, from);
      if (direct !== undefined) return [direct];
      const pattern = /\.(styl|stylus|css)$/.test(request) ? request : `${request}{.styl,/index.styl}`;
      for (const cwd of folders.map((folder) => path.resolve(folder))) {
        const matches = glob().globSync(pattern, { cwd, absolute: true }).sort();
        const folder = path.resolve(cwd, request.replace(/[^/]*\*.*$/, ''));
        if (matches.length > 0 && request.includes('*') && folder !== job.project.root)
          job.dependencies.addFolder(folder);
        if (matches.length > 0) return matches.map((match) => job.locate(match, from) ?? false);
      }
      return [];
    }

    private load(file: string): StylusNode {
      if (file === job.file || this.importStack.includes(file))
        throw new Error(`${path.basename(file)} imports itself. Remove the cycle.`);
      loaded.add(file);
      const text = job.guard(() => job.read(file));
      if (file.endsWith('.css'))
        return new nodes.Literal(moveText(text, file, (request) => fixUrl(job, request, [file])));
      const isPackage = job.isInstalled(file) && !resources.includes(file);
      return this.evaluateText(isPackage ? asDefaults(text, names) : text, file);
    }

    private evaluateText(text: string, file: string): StylusNode {
      this.importStack.push(file);
      this.paths.push(path.dirname(file));
      nodes.filename = file;
      const parser = new stylus.Parser(distinct(text, file), { ...this.options, root: new nodes.Block() });
      let parsed;
      try {
        parsed = parser.parse();
      } catch (error) {
        throw Object.assign(error as Error, {
          filename: file,
          input: text,
          lineno: parser.lexer.lineno,
          column: parser.lexer.column,
        });
      }
      const result = this.visit(
        Object.assign(parsed.clone(this.currentBlock), { parent: this.currentBlock, scope: false }),
      );
      this.paths.pop();
      this.importStack.pop();
      return result;
    }
  };
}

function isBuiltIn(request: string): boolean {
  return path.isAbsolute(request) && /[\\/]stylus[\\/]lib[\\/]functions/.test(request);
}

/** Makes a package's plain assignments give way to tokens and resources. */
function asDefaults(text: string, names: Set<string>): string {
  return names.size === 0
    ? text
    : text.replace(/^([$\w-]+)([ \t]*)=(?!=)/gm, (whole, name: string, space: string) =>
        names.has(name) ? `${name}${space || ' '}?=` : whole,
      );
}
