/** Finds out what kind of app a folder holds. */
import path from 'node:path';
import { StyleError } from '../core/base/errors';
import { placeOfJsonError } from '../core/base/json';
import { isAtLeast, nextProblem } from '../core/base/versions';
import { isFile } from '../core/files/ask';
import { dependenciesOf, manifestIn, packageHome, workspaceOf } from '../core/files/packages';
import { withoutMark } from '../core/files/text';
import { listSources, type Sources } from '../core/names/sources';
import type { HostName } from '../core/project/project';
import { callsOf, configFilesOf } from '../host-config/configs';
import { textOf } from './draft';

export interface HostKind {
  name: HostName;
  title: string;
  package: string;
  commands: string;
  /** The oldest major version that the preset runs in. */
  oldest?: number;
  /** Whether the package alone shows that it builds the app. A bundler may also be there for tests or stories. */
  isFramework?: boolean;
}

const HOSTS: HostKind[] = [
  { name: 'next', title: 'Next', package: 'next', commands: 'next', isFramework: true },
  {
    name: 'cra',
    title: 'Create React App',
    package: 'react-scripts',
    commands: 'react-scripts|craco|react-app-rewired',
    oldest: 5,
    isFramework: true,
  },
  { name: 'umi', title: 'umi', package: '@umijs/max', commands: 'max', oldest: 4, isFramework: true },
  { name: 'umi', title: 'umi', package: 'umi', commands: 'umi', oldest: 4, isFramework: true },
  { name: 'rsbuild', title: 'Rsbuild', package: '@rsbuild/core', commands: 'rsbuild' },
  { name: 'rslib', title: 'Rslib', package: '@rslib/core', commands: 'rslib' },
  { name: 'webpack', title: 'Rspack', package: '@rspack/core', commands: 'rspack' },
  {
    name: 'webpack',
    title: 'webpack',
    package: 'webpack',
    commands: 'webpack|webpack-cli|webpack-dev-server',
    oldest: 5,
  },
  { name: 'vite', title: 'Vite', package: 'vite', commands: 'vite|react-router', oldest: 8 },
];

export class App {
  readonly host: HostKind;
  readonly sources: Sources;
  private readonly folders: string[];

  constructor(readonly root: string) {
    refuseBadManifest(root);
    this.folders = [root, workspaceOf(root) ?? root];
    this.host = this.findHost();
    const problem = this.hostProblem();
    if (problem)
      throw new StyleError(`${problem} Nothing was changed.`, {
        root,
        file: path.join(root, 'package.json'),
      });
    this.sources = listSources({ root, host: { root, production: false } });
  }

  /** Whether the app's own package.json has a package. */
  lists(name: string): boolean {
    return dependenciesOf(this.root).includes(name);
  }

  /** The same, or that of its workspace. */
  has(name: string): boolean {
    return this.rangeOf(name) !== undefined;
  }

  installed(name: string): string | undefined {
    const home = packageHome(name, this.root);
    return home && (manifestIn(home)?.version as string | undefined);
  }

  /** The version that the app has after an install, as far as that is known. A part that may still rise is `x`. */
  versionOf(name: string): string | undefined {
    const installed = this.installed(name);
    const [, sign, major, minor] =
      /^([~^=]?)v?(\d+)(?:\.(\d+))?[^|\s]*$/.exec(this.rangeOf(name) ?? '') ?? [];
    if (!major || installed?.startsWith(`${major}.`)) return installed;
    return sign === '^' || !minor ? `${major}.x` : `${major}.${minor}`;
  }

  isAtLeast(name: string, major: number, minor = 0): boolean {
    return isAtLeast(latestOf(this.versionOf(name)), major, minor);
  }

  /** The first of these files that the app has. Each name is tried with each extension. */
  find(names: string[], extensions = ['']): string | undefined {
    return names
      .flatMap((name) => extensions.map((extension) => path.join(this.root, name + extension)))
      .find(isFile);
  }

  private rangeOf(name: string): string | undefined {
    const lists = this.folders.map(manifestIn).flatMap((each) => [each?.dependencies, each?.devDependencies]);
    return lists
      .map((list) => (list as Record<string, string> | undefined)?.[name])
      .find((range) => range !== undefined);
  }

  /** The configs of the host. */
  get configs(): string[] {
    return this.configsOf(this.host);
  }

  private configsOf({ name }: HostKind): string[] {
    const found = configFilesOf(this.root, name);
    // An app that was ejected from Create React App runs webpack from scripts of its own.
    const ejected = name === 'webpack' && this.find(['config/webpack.config.js']);
    return found.length === 0 && ejected ? [ejected] : found;
  }

  private findHost(): HostKind {
    const { root } = this;
    const present = HOSTS.filter((host) => this.has(host.package) || this.installed(host.package));
    const host =
      present.find(({ commands }) => callsOf(root, commands).length > 0) ??
      present.find((each) => each.isFramework && this.lists(each.package)) ??
      present.find((each) => this.configsOf(each).length > 0);
    if (host) return host;
    throw new StyleError(
      `this names none of Next, Create React App, umi, Vite, Rsbuild, webpack and Rspack as what builds it. ${NO_APP}`,
      { root, file: path.join(root, 'package.json') },
    );
  }

  private hostProblem(): string | undefined {
    const { name, title, oldest = 0, commands } = this.host;
    const version = this.versionOf(this.host.package);
    if (!this.isAtLeast(this.host.package, oldest))
      return `the preset needs ${title} ${oldest} or later, and this is ${version}. Upgrade "${this.host.package}".`;
    if (name !== 'next') return undefined;
    const isTurbopack = callsOf(this.root, commands).some((flags) =>
      this.isAtLeast('next', 16)
        ? /^(?!.*--webpack)\s*(dev|build|-|$)/.test(flags)
        : flags.includes('--turbo'),
    );
    const latest = latestOf(version);
    return nextProblem(latest, isTurbopack)?.replace(`${latest}`, `${version}`);
  }
}

const NO_APP = "Run init in the app's own folder, or name that with --root. Nothing was changed.";

function latestOf(version: string | undefined): string | undefined {
  return version?.replace(/\.x$/, '.999');
}

function refuseBadManifest(root: string): void {
  const file = path.join(root, 'package.json');
  const found = textOf(file);
  if (found === null)
    throw new StyleError(`there is no app in ${root}, which has no package.json. ${NO_APP}`);
  const text = withoutMark(found);
  try {
    JSON.parse(text);
  } catch (cause) {
    const place = { root, ...placeOfJsonError(cause, file, text) };
    throw new StyleError('this is not valid JSON. Mend it, and run init again.', place, { cause });
  }
}
