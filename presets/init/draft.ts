import fs from 'node:fs';
import path from 'node:path';
import { PREFIX, StyleError } from '../core/base/errors';
import { memo } from '../core/base/lists';
import { isInside, relativePath } from '../core/base/paths';
import { withoutMark } from '../core/files/text';
import type { Binding } from '../core/script/tree/bindings';
import { SourceFile } from './source/file';
import { applyRemovals, removeDeclaration, unusedIn } from './source/remove';

/** A file's text before and after, with its byte-order mark. `null` stands for no file. */
export interface Change {
  file: string;
  before: string | null;
  after: string | null;
  /** For the report. */
  what: string[];
}

/** All that `init` is going to do and say. Nothing is written until the draft is whole. */
export class Draft {
  /** What the user must do by hand. */
  readonly steps: string[] = [];
  /** Options of old tools that need no counterpart. */
  dropped: string[] = [];
  /** What the user may do next. */
  readonly hints: string[] = [];
  private files = new Map<string, Change>();
  private readonly onDisk = new Map<string, string | null>();

  constructor(readonly root: string) {}

  get changes(): Change[] {
    const changed = [...this.files.values()].filter(({ before, after }) => before !== after);
    return changed.sort((a, b) => a.file.localeCompare(b.file, 'en'));
  }

  nameOf(file: string): string {
    return relativePath(this.root, path.resolve(this.root, file));
  }

  read(name: string): string | undefined {
    const { after } = this.entry(name);
    return after === null ? undefined : withoutMark(after);
  }

  write(name: string, text: string | null, what?: string): void {
    const entry = this.entry(name);
    if (text === (this.read(name) ?? null)) return;
    const { root } = this;
    if (
      !isInside(root, entry.file) ||
      (entry.before !== null && !isInside(root, fs.realpathSync(entry.file)))
    )
      throw new StyleError('other apps may share this file, since it lies outside this one.', {
        root,
        file: entry.file,
      });
    if (entry.before !== null && !Buffer.from(entry.before).equals(fs.readFileSync(entry.file)))
      throw new StyleError('this file is not UTF-8. Save it as UTF-8.', { root, file: entry.file });
    const mark = entry.before?.startsWith('\ufeff') ? '\ufeff' : '';
    const all = what && !entry.what.includes(what) ? [...entry.what, what] : entry.what;
    this.files.set(entry.file, { ...entry, after: text === null ? null : mark + text, what: all });
  }

  open(name: string): SourceFile {
    return new SourceFile(this.root, path.resolve(this.root, name), this.read(name) ?? '');
  }

  /** Takes a file's edits, and removes the declarations that they left unused. `moved` is text that went to another file. */
  save(file: SourceFile, what?: string, moved = ''): void {
    if (file.removed.size > 0) applyRemovals(file, moved);
    if (!file.edits.hasChanged()) return;
    this.write(file.path, file.text, what);
    // This also refuses an edit that broke the syntax.
    const edited = this.open(file.path);
    const namesOf = (bindings: Binding[]): string[] => bindings.map(({ id }) => id.name);
    const [declared, unused] = [namesOf(file.variables), namesOf(unusedIn(file))];
    for (const binding of unusedIn(edited))
      if (declared.includes(binding.id.name) && !unused.includes(binding.id.name))
        removeDeclaration(edited, binding);
    if (edited.removed.size > 0) this.save(edited, what, moved);
  }

  edit(name: string, what: string | undefined, change: (file: SourceFile) => void): void {
    const file = this.open(name);
    change(file);
    this.save(file, what);
  }

  /** Keeps all that `work` does, or none of it. Then the user gets `step` to do by hand, with the reason. */
  attempt(step: string, work: () => void): boolean {
    const earlier = { files: new Map(this.files), dropped: [...this.dropped] };
    try {
      work();
      return true;
    } catch (error) {
      const errors: unknown[] = error instanceof AggregateError ? error.errors : [error];
      if (!errors.every((each) => each instanceof StyleError)) throw error;
      Object.assign(this, earlier);
      this.steps.push([step, ...errors.map(({ message }) => message.replace(`${PREFIX} `, ''))].join('\n'));
      return false;
    }
  }

  private entry(name: string): Change {
    const file = path.resolve(this.root, name);
    const known = this.files.get(file);
    if (known) return known;
    const before = memo(this.onDisk, file, () => textOf(file));
    return { file, before, after: before, what: [] };
  }
}

export function textOf(file: string): string | null {
  return fs.existsSync(file) && fs.statSync(file).isFile() ? fs.readFileSync(file, 'utf8') : null;
}
