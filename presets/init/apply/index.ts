import { spawn } from 'node:child_process';
import { StyleError } from '../../core/base/errors';
import { statusOf } from '../../verify/target/processes';
import type { Change } from '../draft';

export interface Job {
  root: string;
  changes: Change[];
  /** The package manager, if there is to be an install. */
  manager?: string;
}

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
  writer.on('message', (message) => (problem = String(message))).send(job);
  const status = await statusOf(writer, () => writer.connected && writer.disconnect());
  if (status === 0) return;
  const again = job.manager ? ` If packages are missing now, run "${job.manager} install".` : '';
  const state =
    status === 1 ? `Every file is as it was.${again}` : 'Some edits may be left. "git status" shows them.';
  throw new StyleError(`${problem}\n${state}`);
}
