import { pathToFileURL } from 'node:url';
import type { Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { StyleError } from '../../core/base/errors';
import { runAsync } from '../../core/base/steps';
import { readBytes } from '../../core/files/ask';
import type { Edit, Span } from '../../inspect/editing/edits';
import { importedBy } from '../../inspect/project-reader';
import { planRenaming, startRenaming } from '../../inspect/renaming/plan';
import type { Renaming } from '../../inspect/renaming/renaming';
import { readSheet } from '../../inspect/sheets/read-sheet';
import type { Answers, Question } from '../messages';
import { subjectAt } from './navigation';
import { rangeOf, type Reading } from './reading';

export async function prepareRename(
  reading: Reading,
  question: Question,
): Promise<{ range: Range; placeholder: string } | null> {
  const started = await start(reading, question);
  return (
    started && {
      range: rangeOf(reading.textOf(question.file), started.span),
      placeholder: started.renaming.name,
    }
  );
}

export async function rename(reading: Reading, question: Question): Promise<Answers['rename']> {
  const started = await start(reading, question);
  if (!started) return null;
  const { renaming, label } = started;
  const { newName = '' } = question;
  const edits = await runAsync(
    planRenaming(renaming, label && newName.endsWith(label) ? newName.slice(0, -label.length) : newName),
  );
  for (const file of edits.keys()) {
    if (renaming.textOf(file) !== reading.textOf(file))
      throw renaming.refusal('this file is half typed or not saved. Finish that first.', { file });
  }
  const others = Array.from(renaming.followers, ([{ name }, itsName]) => `"${name}" to "${itsName}"`);
  const notice = `This also renames the classes that share a selector with "${renaming.name}": ${others.join(', ')}.`;
  return { edit: workspaceEdit(reading, edits), notice: others.length > 0 ? notice : undefined };
}

/** `null` where no class stands, so that the editor can ask another server. */
async function start(
  reading: Reading,
  question: Question,
): Promise<{ renaming: Renaming; span: Span; label: string } | null> {
  const { index, subject, cursor } = await subjectAt(reading, question);
  if (!subject) return null;
  if (subject.definitions.length === 0) {
    // A sheet that does not compile says why.
    for (const { file, role } of cursor ? importedBy([cursor.links]) : [])
      if (role !== 'global') await runAsync(readSheet(index.project, file, role));
    const word = reading.textOf(question.file).slice(subject.start, subject.end);
    throw new StyleError(
      `cannot rename "${word}": it is no class of a module or a scope that compiles and that a script imports.`,
    );
  }
  const renaming = startRenaming(index, subject.definitions);
  const broken = [...reading.halfTyped].find((file) =>
    renaming.spellings.some((word) => reading.textOf(file).includes(word)),
  );
  if (broken)
    throw renaming.refusal('this script may use it, and has a syntax error. Mend that first.', {
      file: broken,
    });
  const label = cursor && !cursor.imported ? cursor.word.slice(renaming.name.length) : '';
  return { renaming, label, span: { start: subject.start, end: subject.end - label.length } };
}

export function workspaceEdit(reading: Reading, edits: Iterable<[string, Edit[]]>): WorkspaceEdit {
  const changes = Array.from(edits, ([file, list]): [string, TextEdit[]] => {
    const text = reading.textOf(file);
    const isCrlf = (reading.texts.get(file) ?? readBytes(file)).includes('\r\n');
    const inOrder = list.toSorted((a, b) => a.start - b.start);
    return [
      pathToFileURL(file).href,
      inOrder.map((edit) => ({
        range: rangeOf(text, edit),
        newText: isCrlf ? edit.text.replaceAll('\n', '\r\n') : edit.text,
      })),
    ];
  });
  return { changes: Object.fromEntries(changes) };
}
