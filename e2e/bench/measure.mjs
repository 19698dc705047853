import { once } from 'node:events';
import fs from 'node:fs';

const TICKS_PER_SECOND = 100;
const PAGE_MB = 4096 / 1024 / 1024;
const POLL_MS = 40;
/** In the command line of a process that runs loaders for Turbopack. */
const LOADER_WORKER = /pool_entry|webpack-loaders/;

export const RUNS = Number(process.env.RUNS ?? 3);

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Follows a process and its group through Linux's /proc: CPU seconds, those of its loader workers, and the peak of their summed memory in MB. */
export async function measure(child) {
  const processes = new Map();
  const strangers = new Set();
  let memory = 0;
  const timer = setInterval(() => {
    let pages = 0;
    for (const id of fs.readdirSync('/proc').filter((name) => /^\d+$/.test(name) && !strangers.has(name))) {
      const fields = readStat(id);
      if (fields && Number(fields[2]) !== child.pid) strangers.add(id);
      else if (fields) {
        const [user, system, endedUser, endedSystem] = fields.slice(11, 15).map(Number);
        const parent = processes.get(id)?.parent ?? fields[1];
        const isWorker = processes.get(id)?.isWorker || LOADER_WORKER.test(readProc(id, 'cmdline'));
        processes.set(id, { parent, isWorker, own: user + system, ended: endedUser + endedSystem });
        pages += Number(fields[21]);
      }
    }
    memory = Math.max(memory, pages * PAGE_MB);
  }, POLL_MS);
  const [status] = await once(child, 'close');
  clearInterval(timer);
  const workers = [...processes.values()].filter(({ isWorker }) => isWorker);
  return {
    status,
    cpu: ticksBelow(processes, (parent) => !processes.has(parent)) / TICKS_PER_SECOND,
    workers: workers.reduce((sum, { own, ended }) => sum + own + ended, 0) / TICKS_PER_SECOND,
    memory,
  };
}

/**
 * A process may live between two looks, as the Sass compiler that a host starts for each sheet does. Linux adds its time
 * to the parent that waited for it. A child that nobody waited for is known only from the looks.
 */
function ticksBelow(processes, isParent) {
  let sum = 0;
  for (const [id, { parent, own, ended }] of processes) {
    if (!isParent(parent)) continue;
    const seen = ticksBelow(processes, (each) => each === id);
    sum += own + Math.max(ended, seen);
  }
  return sum;
}

function readProc(id, name) {
  try {
    return fs.readFileSync(`/proc/${id}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

function readStat(id) {
  const stat = readProc(id, 'stat');
  return stat && stat.split(') ').at(-1).split(' ');
}

/** Runs the contenders in turn, `runs` times over, and gives the median of each figure. */
export async function interleave(contenders, runs = RUNS) {
  const names = Object.keys(contenders);
  const results = Object.fromEntries(names.map((name) => [name, []]));
  for (let run = 0; run < runs; run++) {
    for (const name of run % 2 ? names.toReversed() : names) results[name].push(await contenders[name]());
  }
  const medians = (list) =>
    Object.fromEntries(Object.keys(list[0]).map((key) => [key, median(list.map((result) => result[key]))]));
  return Object.fromEntries(names.map((name) => [name, medians(results[name])]));
}

/** Prints one row: ours over theirs, and whether that is at most `target`. */
export function report(work, ours, theirs, unit, target) {
  const ratio = ours / theirs;
  const verdict =
    target === undefined ? '' : `at most ${target.toPrecision(3)}: ${ratio <= target ? 'met' : 'MISSED'}`;
  console.log(
    `| ${work} | ${Number(ours.toPrecision(3))} ${unit} | ${Number(theirs.toPrecision(3))} ${unit} | ${ratio.toPrecision(3)} | ${verdict} |`,
  );
}
