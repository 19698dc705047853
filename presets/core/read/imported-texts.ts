import { familyOf } from '../base/languages';
import { importsIn, type WrittenImport } from '../syntax/written-imports';
import type { SheetReader } from './sheet-reader';

/** The text of `entries` and of what they import at any depth, found without compiling. `css` stands in for a compiled entry. */
export function importedTexts(
  reader: SheetReader,
  entries: string[],
  follows: (written: WrittenImport) => boolean = () => true,
  css?: string,
): Map<string, string> {
  const texts = new Map<string, string>();
  const queue = new Set(entries);
  for (const file of queue) {
    const isCompiled = css !== undefined && entries.includes(file);
    const text = isCompiled ? css : reader.read(file);
    texts.set(file, text);
    for (const written of importsIn(text)) {
      if (!follows(written) || /^[a-z-]{2,}:|[{*]/i.test(written.request)) continue;
      const found = reader.locate(written.request, file, isCompiled ? 'css' : familyOf(file));
      if (found) queue.add(found);
    }
  }
  return texts;
}
