/** The projects that have open files: their lanes, when they are checked, and which findings the editor has. */
import path from 'node:path';
import { type Connection, type Diagnostic, DiagnosticSeverity, Range } from 'vscode-languageserver';
import { messageOf, PREFIX } from '../core/base/errors';
import { SCRIPT, SHEET } from '../core/base/languages';
import { distinctBy } from '../core/base/lists';
import { projectFolderOf } from '../inspect/project-folder';
import type { Documents } from './documents';
import { Lane } from './lane';
import type { Answers } from './messages';

/** A pause in typing. */
const SETTLE_MS = 100;
/** A small project has all its findings by then. */
const EARLY_MS = 1500;
/** An editor that shows one file at a time closes the last before it opens the next. */
const IDLE_MS = 5 * 60 * 1000;
const GENERATED = /(^|[\\/])(node_modules|\.next|\.umi[\w-]*|\.git)[\\/]/;

interface OpenProject {
  /** Reads only one script and its sheets, and so never waits for the other. */
  quick: Lane;
  whole: Lane;
  refused: Map<string, string>;
  findings: Answers['check'];
  /** Set while a check is owed. */
  due?: { readsDisk: boolean };
  isChecking?: boolean;
  /** Set once a check has ended. Until then, open scripts get early findings. */
  isRead?: boolean;
  early?: NodeJS.Timeout;
  idle?: NodeJS.Timeout;
}

export class Workspace {
  /** The folders that the editor has open. */
  roots: string[] = [];
  private readonly projects = new Map<string, OpenProject>();
  private readonly published = new Map<string, string>();
  /** The files that show early findings. */
  private readonly early = new Set<string>();
  private readonly warned = new Set<string>();
  private timer?: NodeJS.Timeout;
  private isClosed = false;

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
  ) {
    documents.onChange = (file, isEdit) => {
      // The editor may have dropped its findings with the file, or have drawn them on other text.
      if (this.published.has(file) || SCRIPT.test(file) || SHEET.test(file)) this.published.set(file, '');
      this.notice([file], !isEdit);
      if (!isEdit && SCRIPT.test(file) && documents.files().includes(file))
        this.lanesFor(file)
          ?.quick.ask('warm', { file })
          .catch(() => {});
    };
  }

  /** `undefined` for a file that has no classes of the user's. */
  lanesFor(file: string): OpenProject | undefined {
    const folder = !this.isClosed && this.folderOf(file);
    if (!folder) return undefined;
    let project = this.projects.get(folder);
    if (!project) {
      const setup = {
        folder,
        refused: new Map<string, string>(),
        texts: () => this.documents.texts(),
        log: (text: string) => this.log(folder, text),
        onStale: () => this.notice([], true),
      };
      project = {
        quick: new Lane(setup),
        whole: new Lane({ ...setup, isPatient: true }),
        refused: setup.refused,
        findings: [],
        due: { readsDisk: true },
      };
      this.projects.set(folder, project);
    }
    return project;
  }

  noticeDisk(files: string[]): void {
    const sources = files.filter((file) => !GENERATED.test(file));
    if (sources.length > 0) this.notice(sources, true);
  }

  /** For after a request that has read the whole project, and so has taken in changes that polling then misses. */
  recheck(): void {
    for (const project of this.projects.values()) project.due ??= { readsDisk: false };
    this.schedule();
  }

  close(): void {
    this.isClosed = true;
    for (const folder of this.projects.keys()) this.drop(folder);
  }

  /** One project may load another's files, so each gets a check. */
  private notice(files: string[], readsDisk: boolean): void {
    for (const project of this.projects.values()) {
      project.due = { readsDisk: readsDisk || project.due?.readsDisk === true };
      // A loop may be in any partial of the sheet that was refused.
      if (files.length === 0 || files.some((file) => !SCRIPT.test(file))) project.refused.clear();
    }
    this.schedule();
  }

  /** Both lanes load the project's configs, and so give the same warnings. */
  private log(folder: string, text: string): void {
    if (!text.startsWith(PREFIX)) return this.connection.console.log(text);
    if (!this.warned.has(folder + text)) this.connection.console.warn(text);
    this.warned.add(folder + text);
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.checkAll(), SETTLE_MS);
  }

  private checkAll(): void {
    const inUse = new Set(this.documents.files().map((file) => this.lanesFor(file)));
    for (const [folder, project] of this.projects) {
      if (inUse.has(project)) {
        clearTimeout(project.idle);
        project.idle = undefined;
        void this.check(folder, project);
        if (!project.isRead)
          project.early ??= setTimeout(() => void this.checkEarly(folder, project), EARLY_MS).unref();
      } else {
        project.findings = [];
        project.idle ??= setTimeout(() => this.drop(folder), IDLE_MS).unref();
      }
    }
    this.publish();
  }

  private async check(folder: string, project: OpenProject): Promise<void> {
    const { due } = project;
    if (!due || project.isChecking) return;
    Object.assign(project, { due: undefined, isChecking: true });
    const findings = await project.whole.ask('check', { file: folder, ...due }).catch((error: unknown) => {
      const diagnostic = {
        range: Range.create(0, 0, 0, 0),
        severity: DiagnosticSeverity.Error,
        source: 'scoped-styles',
        message: messageOf(error),
      };
      return this.documents
        .files()
        .filter((file) => this.folderOf(file) === folder)
        .map((file) => ({ file, diagnostics: [diagnostic] }));
    });
    Object.assign(project, { isChecking: false, isRead: true });
    // Findings for a text that has changed since would be drawn in the wrong places.
    if (!project.due) project.findings = findings ?? [];
    this.checkAll();
  }

  private async checkEarly(folder: string, project: OpenProject): Promise<void> {
    project.early = undefined;
    const { edits } = this.documents;
    const isWanted = (): boolean => !project.isRead && !this.isClosed && edits === this.documents.edits;
    for (const file of this.documents
      .files()
      .filter((each) => SCRIPT.test(each) && this.folderOf(each) === folder)) {
      const found = isWanted() && (await project.quick.ask('checkNear', { file }).catch(() => null));
      if (!found || !isWanted() || (found.length === 0 && !this.early.delete(file))) continue;
      if (found.length > 0) this.early.add(file);
      this.send(file, found);
    }
  }

  private publish(): void {
    const all = [...this.projects.values()];
    if (this.isClosed) return;
    const byFile = new Map<string, Diagnostic[]>(Array.from(this.published.keys(), (file) => [file, []]));
    for (const { file, diagnostics } of all.flatMap(({ findings }) => findings))
      byFile.set(file, [...(byFile.get(file) ?? []), ...diagnostics]);
    for (const [file, found] of byFile) {
      const diagnostics = distinctBy(found);
      const key = JSON.stringify(diagnostics);
      if (this.published.get(file) === key) continue;
      const owner = this.projects.get(this.folderOf(file) ?? '');
      if (owner && !owner.idle && (owner.due || owner.isChecking)) continue;
      this.send(file, diagnostics);
    }
  }

  private send(file: string, diagnostics: Diagnostic[]): void {
    if (diagnostics.length > 0) this.published.set(file, JSON.stringify(diagnostics));
    else this.published.delete(file);
    const uri = this.documents.uriOf(file);
    void this.connection.sendDiagnostics({ uri, diagnostics: this.documents.outward(uri, diagnostics) });
  }

  private drop(folder: string): void {
    const { quick, whole } = this.projects.get(folder) ?? {};
    quick?.close();
    whole?.close();
    this.projects.delete(folder);
  }

  private folderOf(file: string): string | undefined {
    const isOurs = SCRIPT.test(file) || SHEET.test(file) || path.basename(file).startsWith('scoped-styles.');
    return isOurs && !GENERATED.test(file) ? projectFolderOf(file, this.roots) : undefined;
  }
}
