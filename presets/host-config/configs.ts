/** Finds the files in a project's folder that may be a host's config. Which of them has the preset shows when it is loaded. */
import path from 'node:path';
import { PACKAGE } from '../core/base/own-package';
import { isFile, namesWith, readBytes } from '../core/files/ask';
import { findPackage, manifestIn } from '../core/files/packages';
import type { HostName } from '../core/project/project';

export interface HostConfig {
  host: HostName;
  root: string;
  file: string;
}

interface Kind {
  host: HostName;
  /** The names that the host looks for, without their extension. */
  names: string[];
  /** One of them is installed where the host is. */
  packages: string[];
  /** The commands that take `--config`. */
  commands?: string;
}

/** Vite comes last, since an app on another host may have its config for tests or stories. */
const KINDS: Kind[] = [
  { host: 'next', names: ['next.config'], packages: ['next'] },
  { host: 'cra', names: ['craco.config', '.cracorc'], packages: ['@craco/craco'], commands: 'craco' },
  { host: 'umi', names: ['.umirc', 'config/config'], packages: ['umi', '@umijs/max'] },
  { host: 'rsbuild', names: ['rsbuild.config'], packages: ['@rsbuild/core'], commands: 'rsbuild' },
  { host: 'rslib', names: ['rslib.config'], packages: ['@rslib/core'], commands: 'rslib' },
  {
    host: 'webpack',
    names: ['webpack.config', 'rspack.config'],
    packages: ['webpack', '@rspack/core'],
    commands: 'webpack|webpack-cli|webpack-dev-server|rspack',
  },
  { host: 'vite', names: ['vite.config'], packages: ['vite'], commands: 'vite|react-router' },
];
const EXTENSIONS = ['.js', '.mjs', '.ts', '.cjs', '.mts', '.cts', ''];

/** Those that name the preset come first. One that does not may still get it from a shared file. */
export function hostConfigsIn(root: string): HostConfig[] {
  const found = KINDS.flatMap((kind) => {
    const [file] = filesOf(root, kind);
    if (!file) return [];
    const hasPreset = readBytes(file).includes(PACKAGE);
    const isInUse = hasPreset || kind.packages.some((name) => findPackage(`${name}/package.json`, root));
    return isInUse ? [{ config: { host: kind.host, root, file }, hasPreset }] : [];
  });
  const rank = ({ config, hasPreset }: (typeof found)[number]): number =>
    config.host === 'vite' ? 2 : Number(!hasPreset);
  return found.sort((a, b) => rank(a) - rank(b)).map(({ config }) => config);
}

function filesNamed(root: string, name: string): string[] {
  const start = path.join(root, name);
  const present = namesWith(path.dirname(start), path.basename(start));
  return EXTENSIONS.map((extension) => start + extension).filter(
    (file) => present.includes(path.basename(file)) && isFile(file),
  );
}

/** Each config that the app's scripts give to a host, or else the one that the host finds. That of the `build` script comes first. */
export function configFilesOf(root: string, host: HostName): string[] {
  return KINDS.flatMap((kind) => (kind.host === host ? filesOf(root, kind) : []));
}

function filesOf(root: string, { host, names, commands }: Kind): string[] {
  const named = (name: unknown): string[] =>
    typeof name === 'string' ? [path.resolve(root, name)].filter(isFile) : [];
  const usual = [
    ...named(host === 'cra' && manifestIn(root)?.cracoConfig),
    ...names.flatMap((name) => filesNamed(root, name)),
  ].slice(0, 1);
  const given = (commands ? callsOf(root, commands) : []).flatMap((flags) => {
    const files = named(/\s(?:--config|-c)[= ]+["']?([^\s"']+)/.exec(flags)?.[1]);
    return files.length > 0 ? files : usual;
  });
  return given.length > 0 ? [...new Set(given)] : usual;
}

/** What follows each call of a command in the scripts that build or serve the app. */
export function callsOf(root: string, commands: string): string[] {
  const { build, dev, start, ...others } = (manifestIn(root)?.scripts ?? {}) as Record<string, unknown>;
  const more = Object.keys(others).filter((name) => /^(build|dev|start|serve|watch)\b/.test(name));
  const call = new RegExp(`(?:^|[\\s/"'])(?:${commands})(?=[\\s"']|$)([^&|;]*)`, 'g');
  return [build, dev, start, ...more.map((name) => others[name])].flatMap((script) =>
    Array.from(String(script).matchAll(call), ([, flags = '']) => flags),
  );
}
