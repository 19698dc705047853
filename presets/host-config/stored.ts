/** Keeps what a host's config came to, for later commands. */
import os from 'node:os';
import path from 'node:path';
import { digest } from '../core/base/hash';
import { BUILD_ID } from '../core/base/own-package';
import type { Input } from '../core/files/inputs';
import { holds } from '../core/files/probes';
import { readOwn, writeAmongLatest } from '../core/files/write';
import type { Answer, Job } from './wire';

export interface Stored extends Answer {
  /** What the host's rule for the names of modules has said of each file so far. */
  answers?: Record<string, unknown>;
  /** The time after which it no longer holds. */
  until?: number;
}

/** A config may read any variable. These differ from one command to the next, and say nothing of the app. */
const PASSING =
  /^(_|(OLD)?PWD|SHLVL|INIT_CWD|NODE_ENV|JEST_WORKER_ID|VITEST_\w+_ID|npm_(command|lifecycle_\w+))$/;
const KEPT = 20;

export function fileFor(job: Job, cacheDir: string): string {
  const variables = Object.entries(process.env).filter(([name]) => !PASSING.test(name));
  const key = JSON.stringify([job, variables.sort(), readOwn(BUILD_ID), process.version, os.platform()]);
  return path.join(cacheDir, 'host-config', digest(key));
}

export function readStored(file: string): Stored | undefined {
  try {
    const stored = JSON.parse(readOwn(file) ?? '') as Stored;
    return Date.now() < (stored.until ?? Infinity) && (stored.inputs as Input[]).every(holds)
      ? stored
      : undefined;
  } catch {
    return undefined;
  }
}

export function store(file: string, stored: Stored): void {
  writeAmongLatest(file, JSON.stringify(stored), KEPT);
}
