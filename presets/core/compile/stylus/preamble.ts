import type { SheetReader } from '../../read/sheet-reader';
import { preambleOf } from '../../theme/preamble';
import { warnOfReplaced } from '../../theme/replaced-defaults';
import { STYLUS } from './dialect';

export const TOKENS = 'scoped-styles-tokens';
export const RESOURCE = 'scoped-styles-resource-';

/** Tokens and prepended resources come through `stylusPlugin`, so that no line moves. */
export function withPreamble(reader: SheetReader, text: string): string {
  const { before, after } = preambleOf(reader, STYLUS);
  const footer = after.map((_file, index) => `\n@import "${RESOURCE}${before.length + index}"`);
  return distinct(
    (reader.isForeign(reader.file) ? asDefaults(reader, reader.file, text) : text) + footer.join(''),
    reader.file,
  );
}

/** Stylus caches a parse by its text alone, with the first file's name in it. */
export function distinct(text: string, file: string): string {
  return `${text}\n// ${file}\n`;
}

/** Makes a package's plain assignments give way to tokens and resources. */
export function asDefaults(reader: SheetReader, file: string, text: string): string {
  const { names, tokens } = preambleOf(reader, STYLUS);
  if (names.size === 0) return text;
  return text.replace(
    /^([$\w-]+)([ \t]*)([?:]?)=(?!=)/gm,
    (whole, name: string, space: string, mark: string) => {
      if (!names.has(name)) return whole;
      if (name.startsWith('$') && tokens.has(name.slice(1))) warnOfReplaced(reader, file, name);
      return mark ? whole : `${name}${space || ' '}?=`;
    },
  );
}
