/** The index of a project whose files change, for the tools that stay running: the language server and the lint rules. */
import type { Steps } from '../core/base/steps';
import { changesIn } from '../core/files/cache';
import { Inputs, partsOf, record } from '../core/files/inputs';
import type { Options } from '../core/options/types';
import type { Project } from '../core/project/project';
import { inspectingHost } from '../core/setup/open-project';
import { openAsHostDoes } from '../host-config';
import { ClassIndex } from './class-index';
import { type Progress, ProjectReader } from './project-reader';

export interface Listeners {
  progress?: Progress;
  onCompile?: Project['onCompile'];
}

export class LiveIndex {
  /** What the last walk read, and the work that followed it. Record the walk in it. */
  inputs = new Inputs();
  private changes = new Set<string>();

  constructor(
    private readonly folder: string,
    private readonly listeners: Listeners = {},
  ) {}

  /** The project as a dev server has it. */
  open(options?: Options): Project {
    const project = openAsHostDoes(options, { ...inspectingHost(this.folder), production: false });
    project.onCompile = this.listeners.onCompile;
    return project;
  }

  /** The same without short names, which an edit to any sheet may move. Each edit would compile every sheet again. */
  openStable(project = this.open()): Project {
    return project.usesShortNames ? this.open({ shortNames: false }) : project;
  }

  /** `onlyChanged` are the only files that may differ since the last walk, so that it need not ask the disk for the others. */
  walk(onlyChanged?: Set<string>): Steps<ClassIndex> {
    const unchanged =
      onlyChanged && this.inputs.list().filter((input) => !onlyChanged.has(partsOf(input)[1]));
    this.inputs = new Inputs();
    this.changes = new Set();
    const project = record(this.inputs, () => this.openStable());
    project.cache.startPass(unchanged);
    return this.steps(project);
  }

  /** Whether a file that the last walk read has changed. It says so once for each change. */
  isStale(): boolean {
    const changes = changesIn(this.inputs.list());
    const before = this.changes;
    this.changes = new Set(changes);
    return changes.some((change) => !before.has(change));
  }

  private *steps(project: Project): Steps<ClassIndex> {
    return new ClassIndex(yield* new ProjectReader(project, this.listeners.progress).everything());
  }
}
