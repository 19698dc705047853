/** A second thread that reads scripts. Nothing waits for it, so if it fails, reading only takes longer. */
import os from 'node:os';
import path from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { MANIFEST } from '../../core/base/own-package';
import { findUnportable, pack } from '../../core/options/portable';
import type { Project } from '../../core/project/project';
import { unpack } from './parcel';

export interface HelperData {
  /** The project's inline options and its host, packed. */
  setup: string;
  batches: string[][];
  /** The first batch that neither thread has taken. */
  next: Int32Array;
  port: MessagePort;
}

const THREAD = path.join(MANIFEST, '../dist/inspect/store/helper-thread.js');
/** With fewer, this thread is done before the other has started. */
const FEWEST = 400;
const BATCH = 20;

export class Helper {
  /** The scripts that neither thread has finished. */
  private readonly open: Set<string>;
  private readonly batches: string[][] = [];
  private readonly next = new Int32Array(new SharedArrayBuffer(4));
  private readonly port: MessagePort;

  /** `undefined` where it would not help, or the options cannot reach it. */
  static start(project: Project, scripts: string[]): Helper | undefined {
    // No compiler runs there.
    const setup = [project.inline, { ...project.host, compilers: undefined }];
    const isOfUse = project.host.indexDir && scripts.length >= FEWEST && os.availableParallelism() > 1;
    return isOfUse && !findUnportable(setup) ? new Helper(project, scripts, pack(setup)) : undefined;
  }

  private constructor(
    private readonly project: Project,
    scripts: string[],
    setup: string,
  ) {
    this.open = new Set(scripts);
    for (let at = 0; at < scripts.length; at += BATCH) this.batches.push(scripts.slice(at, at + BATCH));
    const { port1, port2 } = new MessageChannel();
    const workerData: HelperData = { setup, batches: this.batches, next: this.next, port: port2 };
    const resourceLimits = { maxYoungGenerationSizeMb: 192 };
    // What the config file prints has been printed once.
    new Worker(THREAD, {
      workerData,
      transferList: [port2],
      execArgv: [],
      resourceLimits,
      stdout: true,
      stderr: true,
    })
      .on('error', () => {})
      .unref();
    this.port = port1;
  }

  /** Until the project's cache has `script`, this thread takes later ones, and gives each to `read`. */
  workUntil(script: string, read: (script: string) => void): void {
    while (this.open.has(script)) {
      const { message } = receiveMessageOnPort(this.port) ?? {};
      const [at, parcel] = (message ?? [Atomics.add(this.next, 0, 1)]) as [number, string?];
      const batch = this.batches[at];
      if (!batch) return;
      if (parcel) unpack(this.project, parcel);
      else batch.forEach(read);
      for (const done of batch) this.open.delete(done);
    }
  }
}
