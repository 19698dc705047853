import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';

const IS_WINDOWS = process.platform === 'win32';
const KEPT_OUTPUT = 20_000;
const GRACE_MS = 2000;

/** Those that ask a process to end. */
export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface Started {
  /** Gives whether it ended well. */
  ended: Promise<boolean>;
  /** The end of what it has printed. */
  output(): string;
  /** Ends it, and all that it has started. */
  stop(): void;
}

export function start(command: string, args: string[], cwd: string, env = {}): Started {
  const child = spawn(command, args, {
    cwd,
    // A group of its own, so that one signal reaches its workers too.
    detached: !IS_WINDOWS,
    // A package manager is a batch file there.
    shell: IS_WINDOWS && command !== process.execPath,
    stdio: ['ignore', 'pipe', 'pipe'],
    // Next sends its telemetry from a process that outlives the build.
    env: { NEXT_TELEMETRY_DISABLED: '1', ...process.env, ...env },
  });
  let output = '';
  const keep = (text: string): string => (output = (output + text).slice(-KEPT_OUTPUT));
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', keep);
  const stop = (): void => {
    if (!process.listeners('exit').includes(stop)) return;
    process.off('exit', stop);
    if (child.pid !== undefined) endGroup(child.pid);
  };
  process.on('exit', stop);
  const ended = new Promise<boolean>((resolve) => {
    child.on('error', (error) => (keep(error.message), resolve(false)));
    // What it leaves running would hold the pipes open.
    child.on('exit', (status) => (stop(), setTimeout(resolve, GRACE_MS, status === 0).unref()));
    child.on('close', (status) => resolve(status === 0));
  });
  return { ended, output: () => stripVTControlCharacters(output).trimEnd(), stop };
}

/** Waits for a child's exit status. Until then, a signal does not end this process, and goes to `interrupt`. */
export async function statusOf(
  child: ChildProcess,
  interrupt: (signal: NodeJS.Signals) => unknown,
): Promise<number | null> {
  for (const signal of SIGNALS) process.on(signal, interrupt);
  const [status] = (await once(child, 'exit')) as [number | null];
  for (const signal of SIGNALS) process.off(signal, interrupt);
  return status;
}

/** This also runs as the process exits, and so cannot wait for a promise. */
function endGroup(id: number): void {
  if (IS_WINDOWS) return void spawnSync('taskkill', ['/pid', String(id), '/t', '/f']);
  try {
    // A task runner keeps its tasks in other groups, and needs a moment to end them.
    process.kill(-id, 'SIGTERM');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
    process.kill(-id, 'SIGKILL');
  } catch {
    // The group has ended.
  }
}
