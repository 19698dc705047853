/** A plugin such as postcss-import may inline what a sheet imports, and reads those files by itself. */
import { familyOf } from '../base/languages';
import type { CompiledSheet } from '../compile/compiled-sheet';
import { fixRequest } from '../compile/requests';
import { importedTexts } from '../read/imported-texts';
import type { SheetReader } from '../read/sheet-reader';
import { isForTailwind, isLocal } from '../syntax/urls';
import { importsIn, type WrittenImport } from '../syntax/written-imports';

const isPlain = ({ request, rest }: WrittenImport): boolean =>
  isLocal(request) && !isForTailwind(request, rest);

/** The text of each file that a sheet's CSS imports, at any depth. Once inlined, their classes are the sheet's too. */
export function importedCss(sheet: CompiledSheet): Map<string, string> {
  const { reader } = sheet;
  if (!sheet.compiled.css.includes('@import')) return new Map();
  const texts = importedTexts(reader, [reader.file], isPlain, sheet.print(false).css);
  texts.delete(reader.file);
  return texts;
}

/** Whether one of them would come out otherwise if a plugin read it from the disk. */
export function needPreset(reader: SheetReader, texts: Map<string, string>): boolean {
  return [...texts].some(([file, text]) => {
    if (familyOf(file) !== 'css' || text !== reader.texts.get(file)) return true;
    const own = reader.another(file);
    return importsIn(text)
      .filter(isPlain)
      .some(({ request }) => fixRequest(own, request, { files: [file] }) !== request);
  });
}
