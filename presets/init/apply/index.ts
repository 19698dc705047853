import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { StyleError } from '../../core/base/errors';
import type { Change } from '../draft';

export interface Job {
  root: string;
  changes: Change[];
  /** The package manager, if there is to be an install. */
  manager?: string;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Writes all the edits and installs, or leaves every file as it was. A process of its own does that, and undoes its
 * work when this one goes away. So even a signal that cannot be caught leaves no half of the edits.
 */
export async function apply(job: Job): Promise<void> {
  const writer = spawn(process.execPath, [require.resolve('./writer')], {
    detached: true,
    windowsHide: true,
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  let problem = 'init was interrupted.';
  const interrupt = (): void => void (writer.connected && writer.disconnect());
  for (const signal of SIGNALS) process.on(signal, interrupt);
  writer.on('message', (message) => (problem = String(message))).send(job);
  const [status] = (await once(writer, 'exit')) as [number | null];
  for (const signal of SIGNALS) process.off(signal, interrupt);
  if (status === 0) return;
  const again = job.manager ? ` If packages are missing now, run "${job.manager} install".` : '';
  const state =
    status === 1 ? `Every file is as it was.${again}` : 'Some edits may be left. "git status" shows them.';
  throw new StyleError(`${problem}\n${state}`);
}
