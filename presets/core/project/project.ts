import path from 'node:path';
import { digest } from '../base/hash';
import { type Family, familyOf, MODULE_SHEET, type Preprocessor } from '../base/languages';
import { memo } from '../base/lists';
import { escapeRegExp, isInstalled, toPosix } from '../base/paths';
import { ask, realPath } from '../files/ask';
import { Cache } from '../files/cache';
import { DiskCache } from '../files/disk-cache';
import { type Input, unrecorded } from '../files/inputs';
import { packageNameOf } from '../files/packages';
import { callUser } from '../files/user-code';
import type { Settings } from '../options/settings';
import type { CompileHooks, CompilerOptions, ModulesOptions, Options } from '../options/types';

/** What a traced decision is about. */
export type Topic = 'import' | 'compile' | 'inject' | 'redirect' | 'names';

/** How a host runs the app's PostCSS. */
export interface PostcssSetup {
  /** Whether it looks for a config file, or the path of one. */
  config: boolean | string;
  /** Where it looks: from the root up, from the sheet's folder up, or the one and then the other. */
  search: ('root' | 'sheet')[];
  /** The folder above which it does not look. */
  within?: string;
  /** Next reads only a config's plugins, and calls each one that is given by name. */
  isNext?: boolean;
  /** Set where css-loader would name the classes that a plugin adds to a module. */
  namesAll?: boolean;
  /** The plugins in the host's own config, and the folder from which it loads those that are given by name. */
  inline?(sheet: string): { plugins: unknown; folder: string };
  /** The same as plain data, by name, which can go to other processes. */
  plugins?: Record<string, object>;
  /** The languages that it runs for, if not all. */
  families?: Family[];
}

/** What a plugin or a loader says that it has read, in the form of PostCSS's messages. */
export interface Report {
  type: string;
  file?: string;
  dir?: string;
  glob?: string;
}

/** Runs the user's own loaders on a sheet's source or its CSS. `undefined` where none applies. `isCompiled`
 * says that the language's own loader was among them. */
export type UserLoaders = (
  stage: 'source' | 'css',
  file: string,
  text: string,
) => Promise<{ text: string; reports: Report[]; error?: unknown; isCompiled: boolean }> | undefined;

/** The host's own way to find what a sheet asks for. `asset` is for a `url()`. */
export type HostResolver = (
  request: string,
  from: string,
  kind: Family | 'asset',
) => Promise<string | undefined>;

export type HostName = 'next' | 'cra' | 'umi' | 'rsbuild' | 'rslib' | 'webpack' | 'vite';

/** A host's own settings for some of its modules. */
export interface ModuleRule extends Pick<
  ModulesOptions,
  'mode' | 'exportGlobals' | 'exportLocalsConvention'
> {
  /** Whether it is for the sheets that are modules by the host's rule for names, or for the others. */
  isByName: boolean;
  test: RegExp;
}

/** What a host knows that core needs. */
export interface Host {
  /** Set in a tool that follows this host's config. */
  name?: HostName;
  /** For such a tool. The first that takes a sheet counts. */
  modules?: ModuleRule[];
  /** The compilers' options in that config which cannot leave its process. */
  leftOut?: Partial<Record<Family, string[]>>;
  root: string;
  production: boolean;
  sourceMaps?: boolean;
  /** Where the host's processes share results. */
  cacheDir?: string;
  /** Where a tool keeps what it has read of a large project. */
  indexDir?: string;
  /** Whether several processes of one parent run loaders at once. */
  hasWorkers?: boolean;
  /** Whether the process outlives one build, so that a compiler may stay running. */
  watching?: boolean;
  /** Whether only a file in node_modules may bring a component's global CSS. */
  globalCssOnlyFromPackages?: boolean;
  /** Set where the host leaves all other packages to Node on the server. */
  bundledOnServer?: string[];
  /** Whether scripts must load this package's files from a copy in the project. */
  copiesOwnFiles?: boolean;
  /** The sheets that the host can name as modules, where it is not Next: by their names, and under `?modules`. */
  ownModules?: { byName: RegExp; byQuery?: RegExp };
  /** Which sheets are modules by their names, where the host is set to another rule than `*.module.*`. */
  modulesByName?(file: string): boolean;
  /** A compiler that can wait asks this before core's own rules. */
  resolve?: HostResolver;
  alias?: Record<string, string | string[] | false>;
  /** Aliases as `String.replace` takes them. */
  aliasPatterns?: [RegExp, string][];
  moduleFolders?: string[];
  /** The file whose `paths` the host follows, where it is not the root's tsconfig.json or jsconfig.json. */
  tsconfig?: string;
  /** Whether those win over the host's aliases. */
  pathsComeFirst?: boolean;
  /** The folders that the host writes to, which hold no sources. */
  outputs?: string[];
  /** Set where it builds a package for others, which must need nothing of the preset's when it runs. */
  library?: {
    /** Whether the user has given the host a pattern for the names of modules. */
    hasOwnNames?: boolean;
    /** Whether each source becomes a file of its own, with the host taking a sheet for a module by its name alone. */
    isBundleless?: boolean;
  };
  compilers?: Partial<Record<Preprocessor, CompilerOptions>>;
  /** `app` is for a tool that follows the app's host. Left out, only the `postcss.config` option has it run. */
  postcss?: PostcssSetup | 'app' | false;
  /** Where a build keeps the sheets that it has finished beforehand. */
  finishedFolder?: string;
  /** The user's own rules for sheets, which `userLoaders` applies. */
  sheetRules?: Record<string, object[]>;
}

/**
 * Stands for the environment, any part of which a user's script may read. A host's workers live for one run, and
 * Turbopack would make their results depend on each variable that they look at.
 */
export function environmentOf({ host }: Pick<Project, 'host'>): string {
  return host.hasWorkers ? '' : unrecorded(() => ask('variable', '*'));
}

/** The source of a regular expression for the folders of `packages`. */
export function packagesPattern({ settings: { packages } }: Project): string | undefined {
  return packages.length > 0 ? `node_modules/(${packages.map(escapeRegExp).join('|')})/` : undefined;
}

/** One set of options in one host, with what has been worked out from them. */
export class Project {
  readonly root: string;
  readonly cache = new Cache();
  readonly diskCache: DiskCache;
  /** The places in `redirects` of those that have matched. */
  readonly usedRedirects = new Set<number>();
  onTrace?: (topic: Topic, message: string) => void;
  /** Hears of each sheet before it is compiled, and may refuse it by throwing. */
  onCompile?: (file: string) => void;
  userLoaders?: UserLoaders;
  private readonly values = new Map<string, unknown>();

  constructor(
    readonly settings: Settings,
    /** The options that were given in the host's config. */
    readonly inline: Options | undefined,
    /** What the settings were made from. */
    readonly configInputs: Input[],
    readonly host: Host,
    readonly hooks: CompileHooks,
    /** It reads tokens and aliases, which lie above this layer. */
    private readonly fingerprintOf: (project: Project) => string,
  ) {
    const { cacheDir, hasWorkers } = host;
    this.root = settings.root;
    const name = (): string =>
      digest([this.root, this.fingerprint, host.production, host.sourceMaps].join('\0'));
    this.diskCache = new DiskCache(
      this.cache,
      cacheDir ? { cacheDir, sharesRun: hasWorkers, name } : undefined,
    );
  }

  /** The same project, with nothing worked out yet. */
  afresh(hooks = this.hooks): Project {
    return new Project(this.settings, this.inline, this.configInputs, this.host, hooks, this.fingerprintOf);
  }

  /** Changes whenever the options would give another result. */
  get fingerprint(): string {
    return unrecorded(() => this.cache.get('fingerprint', () => this.fingerprintOf(this)));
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

  /** Whether the preset needs each sheet's CSS once PostCSS has run: to put it into its layer, or to check it for short names. */
  get hasLastStep(): boolean {
    return this.settings.layers.length > 0 || this.usesShortNames;
  }

  /** Whether an option changes how sheets of this family compile, so that the host cannot do it alone. */
  alters(family: Family): boolean {
    const { resources, tokens, redirects, replace } = this.settings;
    if (redirects.length > 0) return true;
    if (family === 'css') return this.rewritesCss || this.settings.layers.length > 0;
    return (
      resources.length + replace.length + Object.keys(this.settings[family]).length > 0 ||
      tokens !== undefined
    );
  }

  /** Whether an option may change CSS that imports nothing. */
  get rewritesCss(): boolean {
    const { resources, replace } = this.settings;
    const mayBeCss = (pattern: string): boolean =>
      !pattern.startsWith('!') && (familyOf(pattern) ?? 'css') === 'css';
    return replace.length > 0 || resources.some(({ patterns }) => patterns.some(mayBeCss));
  }

  /** Whether a sheet is a module however it is imported. */
  isModuleByName(file: string): boolean {
    const auto = this.settings.modules?.auto;
    if (this.host.modulesByName?.(file) ?? MODULE_SHEET.test(file)) return true;
    if (typeof auto === 'function') return Boolean(callUser(() => auto(file)));
    return typeof auto === 'object' && toPosix(file).search(auto) >= 0;
  }

  /** The option `modules`, over the settings of the host that a tool follows. */
  modulesFor(file: string): ModulesOptions {
    const { modules: rules, modulesByName } = this.host;
    const isByName = rules && (modulesByName?.(file) ?? MODULE_SHEET.test(file));
    const rule = rules?.find((each) => each.isByName === isByName && toPosix(file).search(each.test) >= 0);
    const own = this.settings.modules;
    return {
      ...own,
      mode: own?.mode ?? rule?.mode,
      exportGlobals: own?.exportGlobals ?? rule?.exportGlobals,
      exportLocalsConvention: own?.exportLocalsConvention ?? rule?.exportLocalsConvention,
    };
  }

  /** Whether a file is a dependency's, and the option `packages` does not make it the app's own. */
  isForeign(file: string): boolean {
    return isInstalled(this.root, file) && !this.settings.packages.includes(packageNameOf(file) ?? '');
  }

  /** For what is fixed for the project's life. What can change on disk belongs in `cache`. */
  memo<T>(key: string, create: () => T): T {
    return memo(this.values, key, () => unrecorded(create)) as T;
  }

  /** The real path of a file given by a caller. */
  pathOf(file: string): string {
    return realPath(path.resolve(this.root, file));
  }
}
