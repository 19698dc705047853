/** The thread that talks to the child process, for a tool that is blocked meanwhile. */
import { fork } from 'node:child_process';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { type MessagePort, workerData } from 'node:worker_threads';
import type { Answer } from './wire';

export interface RelayData {
  port: MessagePort;
  /** Whether an answer is there, and the child's id. */
  signal: Int32Array;
  cwd: string;
  env: NodeJS.ProcessEnv;
}

const { port, signal, cwd, env } = workerData as RelayData;
const child = fork(path.join(__dirname, 'child.js'), {
  cwd,
  env,
  execArgv: [],
  stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
});
let printed = '';

function answer(message: Answer): void {
  port.postMessage(message);
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
}

Atomics.store(signal, 1, child.pid ?? 0);
child.stderr?.on('data', (text) => (printed = (printed + String(text)).slice(-4000)));
child.on('message', answer);
child.on('error', ({ message }) => answer({ error: message }));
child.on('close', (status) => {
  // Its id may go to another process.
  Atomics.store(signal, 1, 0);
  const lines = stripVTControlCharacters(printed).trim().split('\n');
  const said = (lines.find((line) => /^\W*\w*Error\b/.test(line)) ?? lines[0])?.trim();
  answer({ error: `it ended its process with status ${status}${said ? `: ${said}` : ''}` });
});
port.on('message', (message: object) => child.send(message));
