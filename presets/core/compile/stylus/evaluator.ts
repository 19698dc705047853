import path from 'node:path';
import { requestFor } from '../../base/paths';
import { glob } from '../../files/ask';
import { asOwn } from '../../files/inputs';
import type { SheetReader } from '../../read/sheet-reader';
import { notFound } from '../../resolve/resolver';
import { cssString, isLocal, moveText } from '../../syntax/urls';
import { preambleOf } from '../../theme/preamble';
import { declarations } from '../../theme/tokens';
import { fixUrl } from '../requests';
import { STYLUS } from './dialect';
import { asDefaults, distinct, RESOURCE, TOKENS } from './preamble';
import type { Evaluator, ImportNode, Stylus, StylusNode } from './types';

/** Stylus finds imports by glob and reads them itself, so the whole step is replaced. */
export function evaluatorFor(reader: SheetReader, stylus: Stylus): typeof Evaluator {
  const { nodes } = stylus;
  const { tokens, before, after, names } = preambleOf(reader, STYLUS);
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
      const files = reader.guard(() => this.find(request, from));
      if (request.endsWith('.css') && !imported.once && !this.includeCSS) {
        const kept = files[0] ? requestFor(path.dirname(reader.file), files[0]) : request;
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
      const direct = reader.locate(request, from);
      if (direct !== undefined) return [direct];
      const pattern = /\.(styl|stylus|css)$/.test(request) ? request : `${request}{.styl,/index.styl}`;
      for (const cwd of folders.map((folder) => path.resolve(folder))) {
        const matches = glob(pattern, { cwd });
        if (matches.length > 0) return matches.map((match) => reader.locate(match, from) ?? false);
      }
      return [];
    }

    private load(file: string): StylusNode {
      if (file === reader.file || this.importStack.includes(file))
        throw new Error(`${path.basename(file)} imports itself. Remove the cycle.`);
      loaded.add(file);
      const text = reader.guard(() => reader.read(file));
      if (file.endsWith('.css'))
        return new nodes.Literal(
          moveText(text, file, (request) => fixUrl(reader, request, { files: [file] })),
        );
      const isPackage = reader.isInstalled(file) && !resources.includes(file);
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
