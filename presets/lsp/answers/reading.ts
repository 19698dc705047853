/** What a worker knows of its project: the editor's texts, and the index that they give. */
import { pathToFileURL } from 'node:url';
import type { Location, Position, Range } from 'vscode-languageserver';
import { StyleError } from '../../core/base/errors';
import { SCRIPT } from '../../core/base/languages';
import { runAsync, type Steps } from '../../core/base/steps';
import { ask } from '../../core/files/ask';
import { recordAsync } from '../../core/files/inputs';
import { decode, readText } from '../../core/files/text';
import { setUnsaved } from '../../core/files/unsaved';
import type { Project } from '../../core/project/project';
import { parseScript } from '../../core/script/tree/parse';
import { ClassIndex } from '../../inspect/class-index';
import { type Cursor, cursorAt } from '../../inspect/editing/cursor';
import { linesOf, type Span } from '../../inspect/editing/edits';
import type { ScriptLinks } from '../../inspect/entries';
import { LiveIndex } from '../../inspect/live-index';
import { importedBy, ProjectReader, type ScriptEntry, sheetKey } from '../../inspect/project-reader';
import { readLinks } from '../../inspect/scripts/read-links';
import { readScript } from '../../inspect/scripts/read-script';
import { guessSheet } from '../../inspect/sheets/read-sheet';
import type { Question } from '../messages';

const BEAT_MS = 1000;

export class Reading {
  readonly live: LiveIndex;
  /** The editor's texts. */
  readonly texts = new Map<string, string>();
  /** The open scripts that do not parse. The index has the last text of each that did, or else the saved one. */
  readonly halfTyped = new Set<string>();
  /** The project with the user's own options, as `near` last found it. */
  configured?: Project;
  private refused = new Map<string, string>();
  private project?: Project;
  private index?: ClassIndex;
  /** The files that were edited since the last walk. Unset when more may have changed. */
  private edited?: Set<string>;

  constructor(
    readonly folder: string,
    beat: (sheet: string | null) => void,
  ) {
    let due = 0;
    this.live = new LiveIndex(folder, {
      *progress(_label, items) {
        for (const item of items) {
          if (Date.now() > due) {
            due = Date.now() + BEAT_MS;
            beat(null);
          }
          yield item;
        }
      },
      onCompile: (file) => {
        const reason = this.refused.get(file);
        if (reason) {
          // So that polling sees it mended.
          ask('file', file);
          throw new StyleError(reason, { root: folder, file });
        }
        due = 0;
        beat(file);
      },
    });
  }

  update(texts: [string, string | null][], refused: Map<string, string>): void {
    if (refused.size !== this.refused.size) this.edited = undefined;
    this.refused = refused;
    for (const [file, text] of texts) {
      // Opening or closing a file may add it to its folder, or take it out.
      if (text === null || !this.texts.has(file)) this.edited = undefined;
      this.edited?.add(file);
      if (text === null) this.texts.delete(file);
      else this.texts.set(file, text);
      if (text !== null && SCRIPT.test(file) && !this.parses(file)) this.halfTyped.add(file);
      else {
        this.halfTyped.delete(file);
        setUnsaved(file, text ?? undefined);
      }
    }
  }

  isStale(): boolean {
    return this.live.isStale();
  }

  /** As the editor shows it. */
  textOf(file: string): string {
    const text = this.texts.get(file);
    return text === undefined ? readText(file, this.folder) : decode(text, file, this.folder);
  }

  offsetOf({ file, position: { line, character } = { line: 0, character: 0 } }: Question): number {
    const text = this.textOf(file);
    const start =
      line > linesOf(text).positionOf(text.length)[0] ? text.length : linesOf(text).offsetOf(line, 0);
    const end = text.indexOf('\n', start);
    return Math.min(start + character, end < 0 ? text.length : end);
  }

  locate(file: string, span: Span): Location {
    return { uri: pathToFileURL(file).href, range: rangeOf(this.textOf(file), span) };
  }

  /** The class at a place in a script, with the index of only that script's sheets. */
  async near(
    question: Question,
    isTyping = false,
  ): Promise<{ cursor: Cursor; index: ClassIndex } | undefined> {
    if (!SCRIPT.test(question.file)) return undefined;
    const project = this.startPass();
    const cursor = this.cursorIn(project, question, isTyping);
    return cursor && { cursor, index: await this.around(project, cursor.links) };
  }

  cursorIn(project: Project, question: Question, isTyping = false): Cursor | undefined {
    const { file } = question;
    return cursorAt(project, file, this.textOf(file), this.offsetOf(question), isTyping);
  }

  async warm(file: string): Promise<null> {
    const project = this.startPass();
    await this.around(project, readLinks(project, file));
    return null;
  }

  /** A script, with the index of those of its sheets that compile. */
  async alone(file: string): Promise<{ script: ScriptEntry; index: ClassIndex }> {
    const project = this.startPass();
    const script = readScript(project, file);
    return { script, index: new ClassIndex(await runAsync(new ProjectReader(project).around(script))) };
  }

  /** Without `readsDisk`, it takes for granted that only the editor's texts have changed. */
  async whole(readsDisk = true): Promise<ClassIndex> {
    const edited = readsDisk ? undefined : this.edited;
    if (this.index && edited?.size === 0) return this.index;
    this.index = this.edited = undefined;
    this.index = await this.run(this.live.walk(edited));
    this.edited = new Set();
    return this.index;
  }

  /** Runs work on the whole index, whose reads are then watched too. */
  run<T>(steps: Steps<T>): Promise<T> {
    return recordAsync(this.live.inputs, steps);
  }

  /** While the config is broken, the last one that loaded goes on. */
  private startPass(): Project {
    try {
      this.configured = this.live.open();
      this.configured.cache.startPass();
      this.project = this.live.openStable(this.configured);
    } catch (error) {
      if (!this.project) throw error;
    }
    this.project.cache.startPass();
    return this.project;
  }

  /** A sheet that does not compile has the classes that its text shows. */
  private async around(project: Project, links: ScriptLinks): Promise<ClassIndex> {
    const entries = await runAsync(new ProjectReader(project).around(links));
    for (const { file, role } of importedBy([links])) {
      if (role !== 'global' && !entries.sheets.has(sheetKey(file, role)))
        entries.sheets.set(sheetKey(file, role), guessSheet(project, file, role));
    }
    return new ClassIndex(entries);
  }

  private parses(file: string): boolean {
    try {
      parseScript(this.textOf(file), file, this.folder);
      return true;
    } catch {
      return false;
    }
  }
}

export function rangeOf(text: string, { start, end }: Span): Range {
  const at = (offset: number): Position => {
    const [line, character] = linesOf(text).positionOf(offset);
    return { line, character };
  };
  return { start: at(start), end: at(end) };
}
