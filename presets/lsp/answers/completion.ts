import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import { relativePath } from '../../core/base/paths';
import { targetOf } from '../../inspect/class-index';
import { isPlainWord, rewrite } from '../../inspect/editing/edits';
import { IDENTIFIER } from '../../inspect/words';
import type { Question } from '../messages';
import { rangeOf, type Reading } from './reading';

export async function complete(reading: Reading, question: Question): Promise<CompletionItem[] | null> {
  const { cursor, index } = (await reading.near(question, true)) ?? {};
  if (!cursor?.isFromStart || !index) return null;
  const { links, imported, form } = cursor;
  const text = reading.textOf(question.file);
  const sheet = imported && index.sheetOf(imported);
  const offers = sheet
    ? Array.from(sheet.keys, ([word, name]) => ({ word, file: sheet.file, isClass: sheet.byName.has(name) }))
    : Array.from(index.tableOf(links), ([word, inReach]) => ({
        word,
        file: (targetOf(inReach) ?? inReach[0])?.sheet ?? '',
        isClass: true,
      }));

  return (imported && !sheet ? [] : offers)
    .filter(({ word }) => isPlainWord(word) && (IDENTIFIER.test(word) || form !== 'import'))
    .map(({ word, file, isClass }) => {
      // A short form is the name of a variable too, which is being typed with it.
      const edit = rewrite(text, cursor, form === 'shorthand' || form === 'import' ? 'key' : form, word);
      return {
        label: word,
        kind: isClass ? CompletionItemKind.Class : CompletionItemKind.Constant,
        detail: relativePath(index.project.root, file),
        // An edit that turns `.` into brackets starts at that dot.
        filterText: text.slice(edit.start, cursor.start) + word,
        textEdit: { range: rangeOf(text, edit), newText: edit.text },
      };
    });
}
