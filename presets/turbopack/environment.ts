/**
 * utoopack starts loaders with an empty environment, and the config file, tokens and plugins may read any variable.
 * Loader options would put every secret into the host's cache. So the environment goes through a private file that
 * lasts as long as the host's process.
 */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { isRunning, StyleError } from '../core';

const PREFIX = 'scoped-styles-environment-';

let shared: string | undefined;
let isAdopted = false;

/** Gives the start of the file's path. It is the same in every run, so that it spoils no cache. */
export function shareEnvironment(): string {
  if (shared) return shared;
  const start = path.join(os.tmpdir(), PREFIX);
  removeAbandoned();
  const remove = (): void => fs.rmSync(start + process.pid, { force: true });
  remove();
  fs.writeFileSync(start + process.pid, JSON.stringify(process.env), { flag: 'wx', mode: 0o600 });
  process.once('exit', remove);
  return (shared = start);
}

/** A process that is killed leaves its file behind. */
function removeAbandoned(): void {
  for (const name of fs.readdirSync(os.tmpdir()).filter((each) => each.startsWith(PREFIX))) {
    // It may be another user's.
    if (!isRunning(Number(name.slice(PREFIX.length)))) fs.rm(path.join(os.tmpdir(), name), () => {});
  }
}

export function adoptEnvironment(start: string): void {
  // A worker thread has the host's environment already.
  if (isAdopted || !isMainThread) return;
  const file = start + process.ppid;
  const text = fs.existsSync(file) && fs.readFileSync(file, 'utf8');
  if (!text) throw new StyleError(`the loaders need ${file}, which has been removed. Start umi again.`);
  Object.assign(process.env, { ...(JSON.parse(text) as object), ...process.env });
  isAdopted = true;
}
