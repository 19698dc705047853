/** The editor's open files. Workers know real paths and no byte-order marks, so this translates both ways. */
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Connection, type Event, type Position, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isInside } from '../core/base/paths';
import { realPath } from '../core/files/ask';
import type { Question } from './messages';

export class Documents {
  /** Counts every change to a text. */
  edits = 0;
  /** `isEdit` is set when nothing on disk can have changed with it. */
  onChange?: (file: string, isEdit: boolean) => void;
  private readonly open = new TextDocuments(TextDocument);
  private readonly byFile = new Map<string, TextDocument>();
  /** Real folders, with the links through which the editor has reached them. */
  private readonly links = new Map<string, string>();

  constructor(connection: Connection) {
    const { open, byFile } = this;
    const on = (
      event: Event<{ document: TextDocument }>,
      act: (file: string, document: TextDocument) => void,
    ): unknown =>
      event(({ document }) => {
        const file = this.fileOf(document.uri);
        if (file) act(file, document);
      });
    on(open.onDidChangeContent, (file, document) => {
      const isEdit = byFile.has(file);
      if (isEdit) this.edits++;
      byFile.set(file, document);
      this.onChange?.(file, isEdit);
    });
    on(open.onDidSave, (file) => this.onChange?.(file, false));
    on(open.onDidClose, (file) => {
      byFile.delete(file);
      this.onChange?.(file, false);
    });
    open.listen(connection);
  }

  /** `undefined` for what is no file, such as a buffer without a name. */
  fileOf(uri: string): string | undefined {
    let given: string;
    try {
      given = fileURLToPath(uri);
    } catch {
      return undefined;
    }
    const file = realPath(given);
    let [real, link] = [file, given];
    while (
      real !== link &&
      path.basename(real) === path.basename(link) &&
      realPath(path.dirname(link)) === path.dirname(real) &&
      path.dirname(real) !== real
    )
      [real, link] = [path.dirname(real), path.dirname(link)];
    if (real !== link && !link.includes('node_modules')) this.links.set(real, link);
    return file;
  }

  /** As the editor spells it, so that it opens no second buffer for one file. */
  uriOf(file: string): string {
    const [real, link] = [...this.links].find(([folder]) => isInside(folder, file)) ?? [];
    return (
      this.byFile.get(file)?.uri ??
      pathToFileURL(real && link ? path.join(link, path.relative(real, file)) : file).href
    );
  }

  texts(): Map<string, string> {
    return new Map(Array.from(this.byFile, ([file, document]) => [file, document.getText()]));
  }

  files(): string[] {
    return [...this.byFile.keys()];
  }

  inward(uri: string, question: Question): Question {
    return this.translate(question, uri, -1) as Question;
  }

  /** `uri` is the file of the ranges that name none. */
  outward<T>(uri: string, answer: T): T {
    return this.translate(answer, uri, 1) as T;
  }

  private translate(value: unknown, uri: string, shift: number): unknown {
    if (Array.isArray(value)) return value.map((item) => this.translate(item, uri, shift));
    if (typeof value !== 'object' || value === null) return value;
    if ('character' in value) {
      const { line, character } = value as Position;
      const hasMark = line === 0 && this.open.get(uri)?.getText().startsWith('\ufeff');
      return hasMark ? { line, character: Math.max(0, character + shift) } : value;
    }
    const editors = (real: string): string => this.uriOf(fileURLToPath(real));
    const { uri: named } = ('textDocument' in value ? value.textDocument : value) as { uri?: string };
    const own = named ? editors(named) : uri;
    const entries = Object.entries(value).map(([key, inner]) => {
      if (key === 'uri') return [key, own];
      // A workspace edit has URIs for keys.
      return key.startsWith('file:')
        ? [editors(key), this.translate(inner, editors(key), shift)]
        : [key, this.translate(inner, own, shift)];
    });
    return Object.fromEntries(entries);
  }
}
