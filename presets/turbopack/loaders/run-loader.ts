import { StyleError } from '../../core/base/errors';
import type { Dependencies } from '../../core/files/dependencies';
import { unpack } from '../../core/options/portable';
import type { Options } from '../../core/options/types';
import type { Host, Project } from '../../core/project/project';
import { openProject } from '../../core/setup/open-project';
import { type Context, finish, type LoaderResult, reportTo } from '../../loader-api/context';

/** Loader options must be JSON, so a loader opens the project again, config file and all. */
export interface LoaderOptions {
  options?: string;
  host?: string;
  /** Only there to change when the options do, which makes Turbopack drop its cached results. A loader may still be run with an old one. */
  fingerprint?: string;
  /** Why Turbopack cannot build with these options. */
  problem?: string;
}

const builds = new Map<string, Project>();
const BUILD = {};

/**
 * Runs a loader's work. A worker ends when its loader fails, and takes other files' work with it, so an error is
 * reported beside a stand-in result. It still fails the build.
 */
export function runLoader(
  context: Context<LoaderOptions>,
  standIn: string | Buffer,
  work: (project: Project, dependencies: Dependencies) => Promise<LoaderResult>,
): void {
  finish(context, async () => {
    try {
      return await work(...openFor(context));
    } catch (error) {
      context.emitError(error as Error);
      return { code: standIn };
    }
  });
}

function openFor(context: Context<LoaderOptions>): [Project, Dependencies] {
  const { options = '{}', host = '{}', fingerprint = '', problem } = context.getOptions();
  if (problem) throw new StyleError(problem);
  const project = builds.get(fingerprint) ?? openProject(unpack<Options>(options), unpack<Host>(host));
  if (project.host.production) {
    // No file changes during a build.
    builds.set(fingerprint, project);
    project.cache.epoch = BUILD;
  }
  const dependencies = reportTo(context, project);
  for (const file of project.host.production ? [] : project.settings.configFiles) dependencies.addFile(file);
  return [project, dependencies];
}
