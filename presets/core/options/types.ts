import type { AcceptedPlugin, Parser, Syntax } from 'postcss';

/** Globs, paths or regular expressions. */
export type FilePattern = string | RegExp | (string | RegExp)[];

export interface AutoModulesOptions {
  /** The query that marks a module. Default: `modules`. */
  query?: string;
  /** The extensions that a bound import makes modules. Default: all. */
  extensions?: string[];
}

export interface ClassNamesOptions {
  /** Also map class strings to sheets that are imported with a binding. */
  bound?: boolean;
  /** The attributes whose values are mapped. `*` stands for any text, as in `'*ClassName'`. Default: `['className']`. */
  attributes?: string[];
  /** More functions that join classes, beside `clsx`, `cn` and the like. */
  helpers?: string[];
  /** An attribute that is mapped, merged into `className` and removed. A map gives each such attribute its own target. */
  prop?: string | Record<string, string>;
  /** The sheet of a script that uses `prop`. `[name]` is the script's base name. */
  autoImport?: string;
  /** Elements whose attributes are left alone. */
  ignoreElements?: string[];
}

export interface ScopeOptions {
  include?: FilePattern;
  exclude?: FilePattern;
  /** Classes that start with this and a hyphen stay global. Default: `app`. */
  globalsPrefix?: string | string[];
  /** The exact names of classes that no scope renames, beside those in scoped-styles.globals.json. */
  globals?: string[];
}

export interface ShortNamesOptions {
  characters?: string[] | 'emoji';
  separator?: string;
  applyInDev?: boolean;
  /** Goes before each short name: `'shop-'` gives `shop-a`. */
  prefix?: string;
  /** More names that the count skips. */
  reserved?: string[];
}

export type NameFunction = (name: { local: string; file: string }) => string | undefined;
export type Mode = 'local' | 'global' | 'pure' | 'icss';
export type Convention =
  | 'as-is'
  | 'asIs'
  | 'camel-case'
  | 'camelCase'
  | 'camel-case-only'
  | 'camelCaseOnly'
  | 'dashes'
  | 'dashes-only'
  | 'dashesOnly'
  | ((name: string) => string | string[]);

export interface ModulesOptions {
  /** More sheets that are modules however they are imported, beside `*.module.*`. */
  auto?: true | RegExp | ((file: string) => boolean);
  mode?: Mode | ((file: string) => Mode);
  exportLocalsConvention?: Convention;
  namedExport?: boolean;
  exportGlobals?: boolean;
  hashSalt?: string;
}

export interface Resource {
  file: string;
  content: string;
}

/** What an injector has as its `this`. */
export interface InjectorContext {
  resource: string;
  resourcePath: string;
  resourceQuery: string;
  context: string;
  rootContext: string;
  mode: 'development' | 'production';
  addDependency(file: string): void;
}

export type Injector =
  | 'prepend'
  | 'append'
  | ((this: InjectorContext, source: string, resources: Resource[]) => string | Promise<string>);

export interface ResourceOptions {
  patterns: string | string[];
  injector?: Injector;
  globOptions?: {
    dot?: boolean;
    ignore?: string | string[];
    nocase?: boolean;
    follow?: boolean;
    cwd?: string;
  };
  /** Whether relative imports and URLs in a resource start from its own folder. Default: `true`. */
  resolveUrl?: boolean;
}

export interface Redirect {
  from: string | RegExp;
  to: string | false;
  issuer?: FilePattern;
}

export interface Replacement {
  search: string | RegExp;
  replace: string | ((match: string, ...groups: string[]) => string);
  include?: FilePattern;
}

export interface PostcssOptions {
  /** `true` or a path: `compile`, `/register` and `/babel` run the app's PostCSS config too. `false` keeps Jest and the command line from running it. */
  config?: boolean | string;
}

export type CompilerOptions = Record<string, unknown>;

export interface Options {
  /** The base of paths and of hashes. Default: the host's project folder. */
  root?: string;
  /** Whether a bound import makes a plain sheet a module. Default: `true`. */
  autoModules?: boolean | AutoModulesOptions;
  /** Whether class strings map to imported modules. Default: `true`. */
  classNames?: boolean | ClassNamesOptions;
  /** Scopes plain sheets by folder. */
  scope?: boolean | ScopeOptions;
  /** A template such as `[name]_[local]_[filehash:6]`, or a function. */
  names?: string | NameFunction;
  /** Counted names (`a`, `b`, ...) in production. */
  shortNames?: boolean | ShortNamesOptions;
  modules?: ModulesOptions;
  /** Wraps each sheet that a value picks in `@layer` with that key. Later keys beat earlier ones, and a sheet that none picks beats all. */
  layers?: Record<string, FilePattern>;
  /** The names of dependencies whose scripts and sheets are treated as the app's own. */
  packages?: string[];
  /** Files that every sheet of their language can use. */
  resources?: string | ResourceOptions | (string | ResourceOptions)[];
  /** Values that become variables, or the path of a JS, TS or JSON file of them. */
  tokens?: string | object;
  /** Imports to swap, in scripts and inside sheets. */
  redirects?: Redirect[];
  /** Import aliases, beside tsconfig's or jsconfig's `paths`. */
  alias?: Record<string, string | string[]>;
  /** Text replaced in sheets before they compile. */
  replace?: Replacement[];
  less?: CompilerOptions;
  sass?: CompilerOptions;
  stylus?: CompilerOptions;
  /** Merged into css-loader's options on webpack hosts. */
  cssLoader?: Record<string, unknown>;
  postcss?: PostcssOptions;
  /** `false` keeps the tools from reading the host's config. */
  hostConfig?: boolean;
  warnings?: {
    /** `false` silences the warning that a token replaces a package's default. */
    tokens?: boolean;
  };
}

export type Fetched = string | { file?: string; source: string } | null | undefined;

/** What only the tools that compile without a bundler take. */
export interface CompileHooks {
  postcss?: PostcssOptions & {
    /** Plugins that run before classes are named. */
    prepend?: AcceptedPlugin[];
    /** Plugins that run after classes are named. */
    append?: AcceptedPlugin[];
    /** Plugins that run in place of the CSS Modules ones. */
    use?: AcceptedPlugin[];
    parser?: Parser | Syntax;
  };
  /** Changes each file's text before anything else does. */
  preprocess?: (source: string, file: string) => string | Promise<string>;
  /** Supplies an imported file, or nothing to have it read from disk. */
  fetch?: (request: string, from: string) => Fetched | Promise<Fetched>;
}

export type CompileOptions = Options & CompileHooks;
