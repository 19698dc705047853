/** The process that loads a host's config. It then stays to run the functions in that config. */
import { stripVTControlCharacters } from 'node:util';
import { Worker } from 'node:worker_threads';
import { messageOf, PREFIX } from '../core/base/errors';
import { type HostReport, LISTENER, type Listening } from '../core/setup/host-report';
import { followInputs } from './config-inputs';
import { type Facts, factsOf } from './facts';
import { LOADERS } from './loaders';
import { type Answer, type AnyFunction, type Call, decode, encode, type Job } from './wire';

/** A config may loop for ever, and then hears of no disconnection. */
const END_WITH_PARENT = `setInterval(() => {
  try { process.kill(${process.ppid}, 0); } catch { process.kill(process.pid, 'SIGKILL'); }
}, 1000)`;

// Hosts and their plugins take a channel for a sign that they are a worker.
const send = process.send?.bind(process);
process.send = undefined;
let facts: Facts | undefined;

new Worker(END_WITH_PARENT, { eval: true }).unref();
process.on('disconnect', () => process.exit());
process.on('message', (message: Job | Call) => {
  void ('config' in message ? load(message) : call(message).catch(failure)).then((answer) => send?.(answer));
});

async function load({ config, mode }: Job): Promise<Answer> {
  const reports: HostReport[] = [];
  (globalThis as Listening)[LISTENER] = (report) => void reports.push(report);
  // As the host's own command would have them.
  process.argv = [process.execPath, config.host, '--mode', mode];
  const inputs = followInputs(config);
  try {
    const declared = await LOADERS[config.host](config, mode);
    facts = factsOf(config.host, reports);
    return { value: encode(facts), inputs: inputs(declared ?? []) };
  } catch (error) {
    return { ...failure(error), inputs: inputs([]) };
  }
}

async function call({ keys, args }: Call): Promise<Answer> {
  const at = (path: string[]): unknown =>
    path.reduce<unknown>((value, key) => Reflect.get(Object(value), key), facts);
  const result = await (at(keys) as AnyFunction).apply(at(keys.slice(0, -1)), decode<unknown[]>(args));
  return result instanceof Error ? failure(result) : { value: encode(result) };
}

function failure(error: unknown): Answer {
  const lines = stripVTControlCharacters(messageOf(error)).replace(PREFIX, '').split('\n');
  const [first = '', second = ''] = lines.map((line) => line.trim()).filter(Boolean);
  return { error: first.endsWith(':') ? `${first} ${second}` : first };
}
