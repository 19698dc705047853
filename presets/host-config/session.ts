/** A tool's side of the child process. ESLint and Jest cannot wait, so each request blocks. */
import path from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { MANIFEST } from '../core/base/own-package';
import { tryWriting } from '../core/files/write';
import type { RelayData } from './relay';
import { type Answer, type Call, IN_CHILD, type Job } from './wire';

const RELAY = path.join(MANIFEST, '../dist/host-config/relay.js');
/** The language server ends a worker that is silent for 20 seconds. */
const PATIENCE_MS = 15_000;

export const HUNG = `it took more than ${PATIENCE_MS / 1000} seconds`;

export class Session {
  private thread?: { port: MessagePort; signal: Int32Array };

  constructor(private readonly job: Job) {}

  load(): Answer {
    this.end();
    const { port1, port2 } = new MessageChannel();
    const signal = new Int32Array(new SharedArrayBuffer(8));
    // A test runner's variables would make the config, and the preset in it, act as under that runner.
    const {
      VITEST: _vitest,
      STORYBOOK: _storybook,
      JEST_WORKER_ID: _jest,
      TURBOPACK: _next,
      ...own
    } = process.env;
    const env = { ...own, NODE_ENV: this.job.mode, NEXT_TELEMETRY_DISABLED: '1', [IN_CHILD]: '1' };
    const workerData: RelayData = { port: port2, signal, cwd: this.job.config.root, env };
    new Worker(RELAY, { workerData, execArgv: [], transferList: [port2] }).on('error', () => {}).unref();
    this.thread = { port: port1, signal };
    return this.ask(this.job);
  }

  /** Where the facts came from the cache, the config is loaded for the first call. */
  call(call: Call): Answer {
    const { error } = this.thread ? ({} as Answer) : this.load();
    return error ? { error } : this.ask(call);
  }

  end(): void {
    const pid = this.thread && Atomics.load(this.thread.signal, 1);
    if (pid) tryWriting(() => process.kill(pid, 'SIGKILL'));
    this.thread?.port.close();
    this.thread = undefined;
  }

  private ask(message: Job | Call): Answer {
    const { port, signal } = this.thread as NonNullable<Session['thread']>;
    port.postMessage(message);
    Atomics.wait(signal, 0, 0, PATIENCE_MS);
    Atomics.store(signal, 0, 0);
    const answer = receiveMessageOnPort(port)?.message as Answer | undefined;
    if (!answer) this.end();
    return answer ?? { error: HUNG };
  }
}
