import type { SheetReader } from '../../read/sheet-reader';
import { topLevel } from '../../syntax/masked-text';
import { preambleOf } from '../../theme/preamble';
import { warnOfReplaced } from '../../theme/replaced-defaults';
import { declarations } from '../../theme/tokens';
import { LESS } from './dialect';

export const RESOURCE = 'scoped-styles-resource-';

/** Tokens and prepended resources share the sheet's first line, so that no line moves. */
export function withPreamble(reader: SheetReader, text: string): string {
  const { tokens, before, after } = preambleOf(reader, LESS);
  const isPackage = reader.isForeign(reader.file);
  const how = isPackage ? '(reference) ' : '';
  const imports = [...before, ...after].map((_file, index) => `@import ${how}"${RESOURCE}${index}";`);
  const header = [
    ...declarations(tokens, LESS).map((entry) => `${entry};`),
    ...imports.slice(0, before.length),
  ];
  const footer = after.length > 0 ? `\n${imports.slice(before.length).join('')}` : '';
  return (
    reader.prepend(
      reader.file,
      header.join(''),
      isPackage ? withoutDefaults(reader, reader.file, text) : text,
    ) + footer
  );
}

/** In Less the last declaration wins, so a package's own would undo a token. It is renamed, at the same length. */
export function withoutDefaults(reader: SheetReader, file: string, text: string): string {
  const { names, tokens } = preambleOf(reader, LESS);
  let result = text;
  for (const { 0: name, index } of names.size > 0 ? topLevel(text, file).matchAll(LESS.declared) : []) {
    if (!names.has(name)) continue;
    if (tokens.has(name.slice(1))) warnOfReplaced(reader, file, name);
    result = `${result.slice(0, index)}@${'_'.repeat(name.length - 1)}${result.slice(index + name.length)}`;
  }
  return result;
}
