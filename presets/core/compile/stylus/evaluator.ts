import path from 'node:path';
import { requestFor } from '../../base/paths';
import { asOwn } from '../../files/inputs';
import { startPlugin } from '../../files/user-code';
import type { SheetReader } from '../../read/sheet-reader';
import { notFound, resolveFile } from '../../resolve/resolver';
import { cssString, moveText, rewriteUrls } from '../../syntax/urls';
import { preambleOf } from '../../theme/preamble';
import { declarations } from '../../theme/tokens';
import { fixUrl } from '../requests';
import { STYLUS } from './dialect';
import { findImported } from './find';
import { asDefaults, distinct, RESOURCE, TOKENS } from './preamble';
import type { Arguments, CallNode, Evaluator, ImportNode, Stylus, StylusNode } from './types';

/** Each function, with the name of its parameter for the file. */
const READERS: Record<string, string> = { json: 'path', use: 'plugin', 'image-size': 'img', embedurl: 'url' };

/** Stylus reads what it imports by itself, so that step is replaced. */
export function evaluatorFor(reader: SheetReader, stylus: Stylus): typeof Evaluator {
  const { nodes } = stylus;
  const { tokens, before, after } = preambleOf(reader, STYLUS);
  const resources = [...before, ...after];
  const loaded = new Set<string>();

  return class extends stylus.Evaluator {
    override visitImport(imported: ImportNode): StylusNode {
      this.return++;
      const { string: request } = this.visit(imported.path).first;
      this.return--;
      if (!request || /^(https?:)?\/\/|^#\w*$/.test(request) || isBuiltIn(request))
        return asOwn(() => super.visitImport(imported));

      if (request === TOKENS) return this.evaluateText(declarations(tokens, STYLUS).join('\n'), reader.file);

      const from = reader.texts.has(imported.filename) ? imported.filename : reader.file;
      const files: (string | false)[] = request.startsWith(RESOURCE)
        ? [resources[Number(request.slice(RESOURCE.length))] ?? false]
        : findImported(reader, stylus, request, from, this.paths);
      if (request.endsWith('.css') && !this.includeCSS && (!imported.once || files.length > 0))
        return this.keepImport(imported, request, files[0]);
      if (files.length === 0) throw new Error(notFound(request));
      const block = new nodes.Block();
      for (const file of files) {
        if (!file || (loaded.has(file) && (imported.once || resources.includes(file)))) continue;
        // Stylus counts only what `@require` has loaded.
        if (imported.once || resources.includes(file)) loaded.add(file);
        block.push(this.load(file));
      }
      return block;
    }

    /** These functions of Stylus's read a file by themselves. */
    override invokeBuiltin(builtIn: unknown, args: Arguments): StylusNode {
      const name =
        Object.keys(READERS).find((each) => stylus.functions[each] === builtIn) ?? this.calling.at(-1) ?? '';
      const argument =
        Object.hasOwn(READERS, name) && (args.map[READERS[name] as string] ?? args.nodes[0])?.first;
      if (argument && argument.string) {
        if (name === 'use') reader.track(startPlugin);
        const request = name === 'embedurl' ? argument.string.replace(/[?#].*/, '') : argument.string;
        if (!reader.noteSearch(request, this.paths.toReversed()) && name === 'json') {
          const imported = { request, from: this.importStack.at(-1) ?? reader.file, kind: 'asset' as const };
          const file = reader.guard(() => resolveFile(reader.project, imported));
          if (file && reader.noteSearch(file, [])) argument.string = file;
        }
      }
      return super.invokeBuiltin(builtIn, args);
    }

    /** Where the host runs Stylus, nothing else of ours surrounds the scripts that a sheet uses. */
    override evaluate(): StylusNode {
      return reader.forHost ? reader.runCompiler(() => super.evaluate()) : super.evaluate();
    }

    /** A `url()` that no function of the user's has taken. Its path starts from the file that wrote it. */
    override literalCall(given: CallNode): CallNode {
      const call = super.literalCall(given);
      const [argument, other] = call.args.nodes;
      if (call.name !== 'url' || !argument || other) return call;
      const printer = Object.assign(new stylus.Compiler(argument), { isURL: true });
      const url = `url("${printer.visit(argument)}")`;
      const fixed = reader.guard(() =>
        rewriteUrls(url, (request) => fixUrl(reader, request, { files: [call.filename] })),
      );
      if (fixed === url) return call;
      call.args.nodes = [new nodes.Literal(fixed.slice('url("'.length, -'")'.length))];
      // A variable's value is evaluated again where it is used.
      return Object.assign(call, { filename: reader.file });
    }

    /** An import of CSS stays one, with a path from the sheet's folder. */
    private keepImport(imported: ImportNode, request: string, file: string | false | undefined): StylusNode {
      if (file === false || (file && imported.once && loaded.has(file))) return nodes.null;
      if (file && imported.once) loaded.add(file);
      const folder = path.dirname(reader.file);
      if (!file || file === path.join(folder, request)) return imported;
      const { filename, lineno, column } = imported;
      const kept = new nodes.Literal(`@import ${cssString(requestFor(folder, file))};`);
      return Object.assign(kept, { filename, lineno, column });
    }

    private load(file: string): StylusNode {
      if (file === reader.file || this.importStack.includes(file))
        throw new Error(`${path.basename(file)} imports itself. Remove the cycle.`);
      const text = reader.guard(() => reader.read(file));
      if (file.endsWith('.css'))
        return new nodes.Literal(
          moveText(text, file, (request) => fixUrl(reader, request, { files: [file] })),
        );
      const isPackage = reader.isForeign(file) && !resources.includes(file);
      return this.evaluateText(isPackage ? asDefaults(reader, file, text) : text, file);
    }

    private evaluateText(text: string, file: string): StylusNode {
      this.importStack.push(file);
      this.paths.push(reader.folderOf(file));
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
