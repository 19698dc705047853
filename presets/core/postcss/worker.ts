/** The thread on which PostCSS runs for a caller that cannot wait. */
import { type MessagePort, workerData } from 'node:worker_threads';
import { type PostcssRequest, runPostcss } from './run';

const { port, signal } = workerData as { port: MessagePort; signal: Int32Array };

port.on('message', (request: PostcssRequest) => {
  // If a plugin's promise never settles, the thread then ends, and that wakes the caller too.
  port.unref();
  void runPostcss(request).then((result) => {
    port.postMessage(result);
    port.ref();
    Atomics.store(signal, 0, 1);
    Atomics.notify(signal, 0);
  });
});
