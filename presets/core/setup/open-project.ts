import { StyleError } from '../base/errors';
import { Cache } from '../files/cache';
import { Dependencies } from '../files/dependencies';
import { identityOf } from '../options/identity';
import { loadSettings } from '../options/settings';
import type { CompileHooks, Options } from '../options/types';
import { type Host, Project } from '../project/project';
import { FINGERPRINTS } from './fingerprint';

const MAX_PROJECTS = 32;
let projects = new Cache();
let created = 0;

/** The project for these options. Equal calls share it, and its caches, until the config file changes. */
export function openProject(
  inline: Options | undefined,
  host: Host,
  hooks?: CompileHooks,
  into = new Dependencies(),
): Project {
  return projects.get(identityOf([inline, host, hooks]), into, (dependencies) => {
    if (++created % MAX_PROJECTS === 0) projects = new Cache();
    return new Project(loadSettings(inline, host.root, dependencies), host, hooks ?? {}, FINGERPRINTS);
  });
}

/** A config that has the preset already may get it again, but not with other options. */
export function checkReapplied({ settings, host }: Project, options: Options | undefined): void {
  if (!options || identityOf(openProject(options, host).settings) === identityOf(settings)) return;
  throw new StyleError(
    'the preset is applied twice, with different options. Apply it once, with all of them.',
  );
}

/** The host of the compile functions, Node, Babel and the command line. */
export function nodeHost(overrides?: Partial<Host>): Host {
  return { root: process.cwd(), production: process.env.NODE_ENV === 'production', ...overrides };
}
