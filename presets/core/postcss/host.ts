/** Which PostCSS config runs for a sheet. */
import path from 'node:path';
import { StyleError } from '../base/errors';
import { familyOf } from '../base/languages';
import { isInside, isInstalled } from '../base/paths';
import { isFile, namesWith, readBytes } from '../files/ask';
import { first } from '../files/look-up';
import { findPackage, manifestIn } from '../files/packages';
import { guessHost } from '../project/guess-host';
import type { PostcssSetup, Project } from '../project/project';
import { withoutComments } from '../syntax/masked-text';

const SCRIPTS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'];
const RC_NAMES = ['', ...['json', 'yaml', 'yml', ...SCRIPTS].map((end) => `.${end}`)].map(
  (end) => `postcssrc${end}`,
);
const CONFIG_NAMES = [
  ...RC_NAMES.map((name) => `.${name}`),
  ...[...SCRIPTS, 'json'].map((end) => `postcss.config.${end}`),
];
const LIKE_TURBOPACK: PostcssSetup = { config: true, search: ['root', 'sheet'] };
const LIKE_POSTCSS_LOADER: PostcssSetup = { config: true, search: ['sheet'], namesAll: true };

/** `undefined` where no PostCSS runs for this sheet. */
export function postcssFor(project: Project, sheet: string): (PostcssSetup & { file?: string }) | undefined {
  const setup = setupOf(project);
  if (!setup || setup.families?.includes(familyOf(sheet) ?? 'css') === false) return undefined;
  const file = findConfig(project, setup, sheet);
  return file || setup.inline || setup.plugins ? { ...setup, file } : undefined;
}

/** A function's host is only the working folder, which says nothing of a `root` elsewhere. */
export function appFolder({ root, host }: Project): string {
  return host.postcss === undefined && !isInside(root, host.root) ? root : host.root;
}

function setupOf(project: Project): PostcssSetup | undefined {
  const { postcss, name } = project.host;
  const config = project.hooks.postcss?.config ?? project.settings.postcss?.config;
  // The option is for tools, also for those that follow a host.
  const isChosen = name !== undefined && config !== undefined;
  if (postcss !== undefined && postcss !== 'app' && !isChosen) return postcss || undefined;
  if (!(config ?? postcss)) return undefined;
  const guessed = project.cache.get('postcss of the app', () => guessSetup(appFolder(project)));
  return config ? { ...(guessed ?? LIKE_TURBOPACK), config } : guessed;
}

function guessSetup(root: string): PostcssSetup | undefined {
  const { name, configFile } = guessHost(root) ?? {};
  if (name === 'next') {
    const text = configFile ? withoutComments(readBytes(configFile).toString()) : '';
    const isLocal = /\bturbopackLocalPostcssConfig["']?\s*:\s*true/.test(text);
    return { config: true, isNext: true, search: isLocal ? ['sheet', 'root'] : ['root', 'sheet'] };
  }
  // Create React App never reads a config file.
  if (name === 'cra' || (name === 'webpack' && !findPackage('postcss-loader', root))) return undefined;
  return name ? LIKE_POSTCSS_LOADER : LIKE_TURBOPACK;
}

function findConfig(project: Project, setup: PostcssSetup, sheet: string): string | undefined {
  const { config, search, within } = setup;
  if (config === false) return undefined;
  if (config !== true) {
    const named = path.resolve(project.root, config);
    const file = isFile(named) ? named : configIn(named);
    if (file) return file;
    throw new StyleError(`the PostCSS config ${config} does not exist. Give its path from the root.`);
  }
  const root = appFolder(project);
  // A package's own config is for its own build.
  const starts = { root, sheet: isInstalled(root, sheet) ? root : path.dirname(sheet) };
  const above = (folder: string): string | undefined =>
    project.cache.get(`postcss config ${folder}`, () => {
      if (within && !isInside(within, folder)) return undefined;
      return configIn(folder) ?? (path.dirname(folder) === folder ? undefined : above(path.dirname(folder)));
    });
  return first(search, (start) => above(starts[start]));
}

/** The PostCSS config file in this very folder. A host that reads only some of them gives their `names`. */
export function configIn(folder: string, names?: string[]): string | undefined {
  const manifest = manifestIn(folder);
  if (manifest?.postcss) return path.join(folder, 'package.json');
  const among = (known: string[], inside: string, present: string[]): string | undefined => {
    const name = known.find((each) => present.includes(each));
    return name && path.join(inside, name);
  };
  if (names) return among(names, folder, namesWith(folder, 'postcss'));
  const hidden = path.join(folder, '.config');
  return (
    among(CONFIG_NAMES, folder, namesWith(folder, 'postcss')) ??
    (manifest && among(RC_NAMES, hidden, namesWith(hidden, 'postcss')))
  );
}
