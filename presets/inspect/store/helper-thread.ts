/** The other side of `Helper`. */
import { workerData } from 'node:worker_threads';
import { unlessBroken } from '../../core/base/errors';
import { unpack } from '../../core/options/portable';
import type { Options } from '../../core/options/types';
import type { Host } from '../../core/project/project';
import { openProject } from '../../core/setup/open-project';
import { readScript } from '../scripts/read-script';
import type { HelperData } from './helper';
import { keysOfScript, lastingEntries, pack } from './parcel';

const { setup, batches, next, port } = workerData as HelperData;
const [inline, host] = unpack<[Options | null, Host]>(setup);
const project = openProject(inline ?? undefined, host);
project.cache.startPass();

for (let at, batch; (batch = batches[(at = Atomics.add(next, 0, 1))]);) {
  // The main thread meets each mistake again, and reports it.
  for (const file of batch) unlessBroken(() => readScript(project, file));
  port.postMessage([at, pack(lastingEntries(project, batch.flatMap(keysOfScript)))]);
}
