/** Any PostCSS plugin may be asynchronous, and Jest, `require` and Babel cannot wait. So they block on a worker. */
import path from 'node:path';
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  SHARE_ENV,
  Worker,
} from 'node:worker_threads';
import { MANIFEST } from '../base/own-package';
import type { PostcssRequest, PostcssResult } from './run';

const WORKER = path.join(MANIFEST, '../dist/core/postcss/worker.js');
/** A blocked thread hears no events, so the worker itself must say that it ends, even if it fails to load. */
const START = `
  const { signal, file } = require('node:worker_threads').workerData;
  process.on('exit', () => (Atomics.store(signal, 0, 1), Atomics.notify(signal, 0)));
  require(file);`;

let thread: { port: MessagePort; signal: Int32Array } | undefined;

export function runPostcssBlocking(request: PostcssRequest): PostcssResult {
  const { port, signal } = (thread ??= startThread());
  port.postMessage(request);
  Atomics.wait(signal, 0, 0);
  Atomics.store(signal, 0, 0);
  const result = receiveMessageOnPort(port)?.message as PostcssResult | undefined;
  if (result) return result;
  thread = undefined;
  const reason =
    'a PostCSS plugin ended without an answer. Look for one that exits, or never settles its promise.';
  return { inputs: [], reports: [], outcome: { reason } };
}

function startThread(): NonNullable<typeof thread> {
  const { port1, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(START, {
    eval: true,
    env: SHARE_ENV,
    execArgv: [],
    workerData: { port: port2, signal, file: WORKER },
    transferList: [port2],
  });
  // The caller has been told by then.
  worker.on('error', () => {}).unref();
  return { port: port1, signal };
}
