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
    const file = namedByScripts(root, kind) ?? kind.names.flatMap((name) => filesNamed(root, name))[0];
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

/** The file that package.json gives to the host's command. That of the `build` script counts first. */
function namedByScripts(root: string, { host, commands }: Kind): string | undefined {
  if (!commands) return undefined;
  const manifest = manifestIn(root) as
    { scripts?: Record<string, unknown>; cracoConfig?: unknown } | undefined;
  const { build, dev, start } = manifest?.scripts ?? {};
  const call = new RegExp(`(?:^|[\\s/])(?:${commands})(?=\\s|$)([^&|;]*)`);
  const flags = [build, dev, start].map((script) => call.exec(String(script))?.[1]).find(Boolean) ?? '';
  const named =
    /\s(?:--config|-c)[= ]+["']?([^\s"']+)/.exec(flags)?.[1] ?? (host === 'cra' && manifest?.cracoConfig);
  const file = typeof named === 'string' && path.resolve(root, named);
  return file && isFile(file) ? file : undefined;
}
