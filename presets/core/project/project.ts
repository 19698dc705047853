import path from 'node:path';
import { Cache } from '../files/cache';
import { Dependencies } from '../files/dependencies';
import { StyleError } from '../base/errors';
import { type Family, MODULE_SHEET, type Preprocessor } from '../base/languages';
import type { Topic } from './log';
import { fingerprintOf, identityOf } from '../setup/fingerprint';
import { loadSettings, type Settings } from '../options/settings';
import type { CompileHooks, CompilerOptions, Options } from '../options/types';
import { realPath, toPosix } from '../base/paths';

/** What a host knows that core needs. */
export interface Host {
  root: string;
  production: boolean;
  sourceMaps?: boolean;
  /** Where the host's processes share results. */
  cacheDir?: string;
  /** Whether several processes of one parent run loaders at once. */
  hasWorkers?: boolean;
  /** Whether the process outlives one build, so that a compiler may stay running. */
  watching?: boolean;
  alias?: Record<string, string | string[] | false>;
  moduleFolders?: string[];
  compilers?: Partial<Record<Preprocessor, CompilerOptions>>;
}

/** One set of options in one host, with what has been worked out from them. */
export class Project {
  readonly root: string;
  readonly cache = new Cache();
  /** The places in `redirects` of those that have matched. */
  readonly usedRedirects = new Set<number>();
  onTrace?: (topic: Topic, message: string) => void;
  private readonly values = new Map<string, unknown>();

  constructor(
    readonly settings: Settings,
    readonly host: Host,
    readonly hooks: CompileHooks = {},
  ) {
    this.root = settings.root;
  }

  /** Changes whenever the options would give another result. */
  get fingerprint(): string {
    return this.memo('fingerprint', () => fingerprintOf(this));
  }

  /** Whether the preset names the modules that the host could have named. */
  get namesEveryModule(): boolean {
    const { names, shortNames, modules } = this.settings;
    return Boolean(names ?? shortNames ?? modules);
  }

  get usesShortNames(): boolean {
    const { shortNames } = this.settings;
    return shortNames !== undefined && (this.host.production || shortNames.applyInDev);
  }

  /** Whether an option changes how sheets of this family compile, so that the host cannot do it alone. */
  alters(family: Family): boolean {
    const { resources, tokens, redirects, replace } = this.settings;
    if (resources.length + redirects.length + replace.length > 0) return true;
    return family !== 'css' && (tokens !== undefined || Object.keys(this.settings[family]).length > 0);
  }

  /** Whether a sheet is a module however it is imported. */
  isModuleByName(file: string): boolean {
    const auto = this.settings.modules?.auto;
    if (MODULE_SHEET.test(file)) return true;
    if (typeof auto === 'function') return Boolean(auto(file));
    return typeof auto === 'object' && toPosix(file).search(auto) >= 0;
  }

  memo<T>(key: string, create: () => T): T {
    if (!this.values.has(key)) this.values.set(key, create());
    return this.values.get(key) as T;
  }

  /** The real path of a file given by a caller. */
  pathOf(file: string): string {
    return this.memo(`path ${file}`, () => realPath(path.resolve(this.root, file)));
  }
}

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
    return new Project(loadSettings(inline, host.root, dependencies), host, hooks);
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
