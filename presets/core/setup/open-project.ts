import path from 'node:path';
import { StyleError } from '../base/errors';
import { SCRIPT } from '../base/languages';
import { ask, realPath, variable } from '../files/ask';
import { Cache } from '../files/cache';
import { Inputs, record, unrecorded } from '../files/inputs';
import { identityOf } from '../options/identity';
import { loadSettings } from '../options/settings';
import type { CompileHooks, Options } from '../options/types';
import { type Host, Project } from '../project/project';
import { fingerprintOf } from './fingerprint';

const MAX_PROJECTS = 32;
let projects = new Cache();
let created = 0;

/** The project for these options. Equal calls share it, and its caches, until the config file or the environment changes. */
export function openProject(inline: Options | undefined, host: Host, hooks?: CompileHooks): Project {
  return projects.get(identityOf([inline, host, hooks]), () => {
    if (++created % MAX_PROJECTS === 0) projects = new Cache();
    const inputs = new Inputs();
    // The values that the config file gives are in every cache's key.
    const settings = record(inputs, () => loadSettings(inline, host.root));
    const runsScripts =
      typeof settings.tokens === 'string' ||
      (hooks?.postcss ?? settings.postcss) !== undefined ||
      inputs.files().some((file) => SCRIPT.test(file));
    if (runsScripts && !host.hasWorkers) ask('variable', '*');
    return new Project(settings, inline, inputs.list(), host, hooks ?? {}, fingerprintOf);
  });
}

/** A config that has the preset already may get it again, but not with other options. */
export function checkReapplied({ settings, inline, host }: Project, options: Options | undefined): void {
  if (!options || identityOf(options) === identityOf(inline)) return;
  if (identityOf(openProject(options, host).settings) === identityOf(settings)) return;
  throw new StyleError(
    'the preset is applied twice, with different options. Apply it once, with all of them.',
  );
}

/** Stops if a project was opened in another folder than the host now names, and that matters. */
export function checkRoot({ settings, host }: Project, options: Options | undefined, told: string): void {
  if (told === host.root || realPath(told) === host.root) return;
  if (identityOf(openProject(options, { ...host, root: told }).settings) === identityOf(settings)) return;
  throw wrongRoot(host.root, told);
}

export function wrongRoot(assumed: string, told: string): StyleError {
  return new StyleError(
    `the preset took ${assumed} for the project's folder, but the host runs in ${told}. ` +
      'Give that folder as the option "root", in the call of withScopedStyles.',
  );
}

/** The host of the compile functions, Node, Babel and the command line. */
export function nodeHost(overrides?: Partial<Host>): Host {
  return {
    root: process.cwd(),
    production: unrecorded(() => variable('NODE_ENV')) === 'production',
    ...overrides,
  };
}

export const SILENT_LOGGER = { warn(): void {}, debug(): void {} };

/** The host of the tools that read a whole project. A compiler's warnings are for the build to print, unless `isVerbose`. */
export function inspectingHost(root: string, isVerbose = false): Host {
  const host = nodeHost({ root, sourceMaps: true, postcss: 'app' });
  // Only a sheet that is compiled again can warn.
  if (isVerbose) return host;
  const indexDir = path.join(root, 'node_modules/.cache/scoped-styles/index');
  return { ...host, indexDir, compilers: { sass: { logger: SILENT_LOGGER } } };
}
