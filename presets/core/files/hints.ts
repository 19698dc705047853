/**
 * Tells watchers and `dependencies` of the files that a user's code reads by itself. It is only a hint, and no build's
 * cache relies on it: what such code makes is kept for one run.
 */
import fs from 'node:fs';
import path from 'node:path';
import { NODE_PROCESS } from '../base/loading';
import { CODE_FOLDER } from '../base/own-package';
import { ask } from './ask';
import { asOwn, isUsers, type Kind } from './inputs';

type Binding = Record<string, (...args: unknown[]) => unknown>;

/** The functions that lie under `node:fs`. Wrapping `fs` itself would miss each caller that keeps a function of it. */
const CALLS: Record<string, Kind> = {
  open: 'file',
  openFileHandle: 'file',
  readFileUtf8: 'file',
  readdir: 'listing',
};
/** What Node and jiti read in order to load a script. */
const FOR_LOADING = /[\\/](package\.json|node_modules[\\/].*\.[cm]?js|scoped-styles-jiti-\w+[\\/][^\\/]+)$/;

let isListening = false;

type Listener = (kind: Kind, file: string) => unknown;

/** Gives the function that puts Node's own functions back. `hear` takes the reads of all code, and nothing is noted. */
export function listenToReads(hear?: Listener): () => void {
  let isHearing = false;
  const binding = isListening ? undefined : fileBinding();
  if (!binding) return () => {};
  const originals = Object.keys(CALLS).flatMap((key) => (binding[key] ? [[key, binding[key]] as const] : []));
  for (const [key, original] of originals) {
    binding[key] = (...args) => {
      if (!isHearing && (hear || isUsers())) {
        isHearing = true;
        asOwn(() => noteRead(CALLS[key] as Kind, args, hear ?? ask));
        isHearing = false;
      }
      return original.apply(binding, args);
    };
  }
  isListening = true;
  return () => {
    Object.assign(binding, Object.fromEntries(originals));
    isListening = false;
  };
}

/** It is no public interface. Where Node would warn of that, it has put another function in its place. */
function fileBinding(): Binding | undefined {
  const { binding } = NODE_PROCESS as { binding?: (name: string) => Binding };
  try {
    return binding?.name === 'binding' ? binding('fs') : undefined;
  } catch {
    return undefined;
  }
}

function noteRead(kind: Kind, [given, flags]: unknown[], hear: Listener): void {
  const isWrite = kind === 'file' && Number(flags) & (fs.constants.O_WRONLY | fs.constants.O_CREAT);
  const file = String(given).replace(/^\\\\\?\\(UNC\\)?/, (_prefix, unc) => (unc ? '\\\\' : ''));
  if (typeof given !== 'number' && !isWrite && !FOR_LOADING.test(file) && !file.startsWith(CODE_FOLDER))
    hear(kind, path.resolve(file));
}
