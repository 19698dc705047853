import { StyleError } from '../base/errors';
import { realPath, variable } from '../files/ask';
import { Cache } from '../files/cache';
import { type Input, Inputs, note, record, UNKNOWN, unrecorded } from '../files/inputs';
import { identityOf } from '../options/identity';
import { loadSettings } from '../options/settings';
import type { CompileHooks, Options } from '../options/types';
import { type Host, Project } from '../project/project';
import { FINGERPRINTS } from './fingerprint';

const MAX_PROJECTS = 32;
let projects = new Cache();
let created = 0;

/** The project for these options. Equal calls share it, and its caches, until something that the config file read changes. */
export function openProject(inline: Options | undefined, host: Host, hooks?: CompileHooks): Project {
  return projects.get(identityOf([inline, host, hooks]), () => {
    if (++created % MAX_PROJECTS === 0) projects = new Cache();
    const inputs = new Inputs();
    // Each process runs the config file, and the values that it gives are in every cache's key.
    const known = (): Input[] => inputs.list().filter((input) => input !== UNKNOWN);
    try {
      const settings = unrecorded(() => record(inputs, () => loadSettings(inline, host.root)));
      return new Project(settings, known(), host, hooks ?? {}, FINGERPRINTS);
    } finally {
      // Also for a config that is broken, so that a watcher sees it mended.
      note(known());
    }
  });
}

/** A config that has the preset already may get it again, but not with other options. */
export function checkReapplied({ settings, host }: Project, options: Options | undefined): void {
  if (!options || identityOf(openProject(options, host).settings) === identityOf(settings)) return;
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
