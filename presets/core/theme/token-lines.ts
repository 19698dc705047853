import { placeAt, StyleError } from '../base/errors';
import { mainExport } from '../options/interop';
import { isObject } from '../options/schema';
import type { SheetReader } from '../read/sheet-reader';
import { locate } from '../resolve/redirects';
import { mask } from '../syntax/masked-text';
import type { Dialect } from './dialect';
import { loadModule } from './token-source';
import { declarations, toVariables } from './tokens';

const TOKEN_LINE = /^([ \t]*)require\(\s*(["'])(.+?)\2\s*\)((?:\.[\w$]+)*)[ \t]*;?(?=[ \t]*(?:\/[/*].*)?$)/gm;

/** Replaces each `require('./theme.js').dark;` line with that object's variables. */
export function expandTokenLines(reader: SheetReader, dialect: Dialect, file: string, text: string): string {
  const masked = mask(text);
  let added = 0;
  return text.replace(
    TOKEN_LINE,
    (line, indent: string, _quote, request: string, keys: string, offset: number) => {
      if (!masked.startsWith('require', offset + indent.length)) return line;
      const place = placeAt(file, text, offset + indent.length);
      const fail = (reason: string): StyleError =>
        new StyleError(reason, { root: reader.project.root, ...place });
      const source = locate(reader.project, { request, from: file, kind: 'script' });
      if (source === undefined) throw fail(`cannot find "${request}". Check the path or the alias.`);
      if (source === false) return '';
      const exports = loadModule(reader.project, source);
      const pick = (from: unknown): unknown =>
        keys
          .split('.')
          .slice(1)
          .reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], from);
      const values = pick(mainExport(exports)) ?? pick(exports);
      if (!isObject(values))
        throw fail(`require('${request}')${keys} is not an object. Name an object of tokens.`);
      const list = declarations(toVariables(values, dialect, fail), dialect);
      if (!dialect.declaresByLine?.(file)) return indent + list.map((entry) => `${entry};`).join(' ');
      const lines = Math.max(0, list.length - 1);
      reader.shift(file, { line: place.line - 1 + added, lines, columns: 0 });
      added += lines;
      return list.map((entry) => indent + entry).join('\n');
    },
  );
}
