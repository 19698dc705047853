/** What a host's config was made from, so that a tool knows when to load it again. It runs in the child process. */
import path from 'node:path';
import { requireIn } from '../core/base/loading';
import { ask, listFolder, namesWith } from '../core/files/ask';
import { listenToReads } from '../core/files/hints';
import { type Input, Inputs, type Kind, record } from '../core/files/inputs';
import { isProjectScript, noteScript } from '../core/files/user-code';
import { callingFiles, parsedFiles } from '../core/setup/callers';
import type { HostConfig } from './configs';

/** Files of the root that hosts read by themselves, by a part of their names. */
const BESIDE = ['.env', 'package.json', 'tsconfig', 'jsconfig', 'postcss', '.umirc', 'plugin.'];
/** Vite runs a bundle of its config from such a file. */
const BUNDLED_CONFIG = /\.timestamp-[\w-]+\.mjs$/;

/** Call it before the config is loaded, and what it gives afterwards, with the files that the host names. */
export function followInputs({ host, root, file: config }: HostConfig): (declared: string[]) => Input[] {
  const isOwn = (file: string): boolean => isProjectScript(root, file) && !BUNDLED_CONFIG.test(file);
  const inputs = new Inputs();
  const note = (kind: Kind, file: string): unknown => record(inputs, () => ask(kind, file));
  // They are noted first, so that an edit during the load is noticed.
  record(inputs, () => {
    const names = BESIDE.flatMap((word) => namesWith(root, word)).filter((name) => !/buildinfo$/.test(name));
    const inFolder = host === 'umi' ? listFolder(path.join(root, 'config')) : [];
    for (const file of [config, ...names, ...inFolder.map(({ name }) => path.join('config', name))])
      ask('file', path.resolve(root, file));
  });
  // What a host reads by itself, such as its pages, does not shape the config.
  const stop = listenToReads((kind, file) => {
    if (isOwn(file) && callingFiles().some((caller) => isOwn(caller) || BUNDLED_CONFIG.test(caller)))
      note(kind, file);
  });
  return (declared) => {
    stop();
    const named = declared.map((file) => path.resolve(root, file));
    for (const file of new Set([...named, ...Object.keys(requireIn(root).cache), ...parsedFiles()])) {
      const [home] = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^.][^\\/]*/.exec(file) ?? [];
      if (isOwn(file)) record(inputs, () => noteScript(file));
      else if (home) note('package', path.join(home, 'package.json'));
    }
    return inputs.list();
  };
}
