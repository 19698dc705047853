import {
  checkRoot,
  type Host,
  type Inputs,
  lazy,
  openProject,
  type Options,
  type Project,
  record,
  StyleError,
  unpack,
} from '../../core';
import { type Context, finish, type LoaderResult } from '../../loader-api/context';
import { reportTo, type Watch } from '../../loader-api/watch';
import { adoptEnvironment } from '../environment';

/** Loader options must be JSON, so a loader opens the project again, config file and all. */
export interface LoaderOptions {
  options?: string;
  host?: string;
  /** Only there to change when the options do, which makes Turbopack drop its cached results. A loader may still be run with an old one. */
  key?: string;
  watch?: Watch;
  /** Where the host's environment is, if the loader was not started with it. */
  environment?: string;
  /** Why Turbopack cannot build with these options. */
  problem?: string;
}

const users = lazy<typeof import('./user-loaders')>('./user-loaders', require);
const builds = new Map<string, Project>();
const BUILD = {};

/**
 * Runs a loader's work. A worker ends when its loader fails, and takes other files' work with it, so an error is
 * reported beside a stand-in result. It still fails the build.
 */
export function runLoader(
  context: Context<LoaderOptions>,
  standIn: string | Buffer,
  work: (project: Project, inputs: Inputs) => Promise<LoaderResult>,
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

function openFor(context: Context<LoaderOptions>): [Project, Inputs] {
  const { options = '{}', host = '{}', watch, key = '', problem, environment } = context.getOptions();
  if (problem || !watch) throw new StyleError(problem ?? '');
  if (environment) adoptEnvironment(environment);
  const build = builds.get(key);
  const project = build ?? open(context, unpack<Options>(options), unpack<Host>(host));
  if (project.host.sheetRules) project.userLoaders = users().userLoaders(context as Context, project.host);
  const inputs = reportTo(context, project, watch);
  if (project.host.production) {
    // No file changes during a build.
    builds.set(key, project);
    project.cache.epoch = BUILD;
  } else record(inputs, () => inputs.add(project.configInputs));
  return [project, inputs];
}

/** The host's config was written before the host said where and how it runs. A loader is told. */
function open({ mode, rootContext }: Context<LoaderOptions>, options: Options, host: Host): Project {
  if (mode === 'development' && host.production)
    throw new StyleError(
      'this is a dev server, but NODE_ENV is "production", so it would miss edits. Unset NODE_ENV.',
    );
  const project = openProject(options, host);
  checkRoot(project, options, rootContext);
  return project;
}
