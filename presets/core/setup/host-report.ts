/** A tool loads the host's config in a process of its own. There, the adapter that serves a build says what it has found. */
import type { ModuleRule, Project } from '../project/project';

/** The tool may be another copy of this package than the one that the config imports. */
export const LISTENER = Symbol.for('scoped-style-presets.host-report');

export interface HostReport {
  project: Pick<Project, 'inline' | 'host'>;
  modules?: ModuleRule[];
}

export type Listening = { [LISTENER]?: (report: HostReport) => void };

/** Whether the config is loaded for a tool. Nothing is built then, so an adapter must write and start nothing. */
export function isAskedByTool(): boolean {
  return LISTENER in globalThis;
}

export function tellTool(report: HostReport): void {
  (globalThis as Listening)[LISTENER]?.(report);
}
