/** Opens a project for a tool as the app's host has it. */
import path from 'node:path';
import { StyleError } from '../core/base/errors';
import { digest } from '../core/base/hash';
import { memo } from '../core/base/lists';
import { relativePath } from '../core/base/paths';
import { ask, realPath } from '../core/files/ask';
import { Cache } from '../core/files/cache';
import { type Input, Inputs, note, record } from '../core/files/inputs';
import type { Options } from '../core/options/types';
import { warnOnce } from '../core/project/log';
import type { Host, HostName, Project } from '../core/project/project';
import { openProject } from '../core/setup/open-project';
import { hostConfigsIn } from './configs';
import type { Facts } from './facts';
import { HUNG, Session } from './session';
import { fileFor, readStored, store, type Stored } from './stored';
import { decode, encode, IN_CHILD, type Job } from './wire';

/** What a config came to, as plain data, which can go to Jest's workers. */
export interface Followed {
  job: Job;
  value: string;
}

/** A config that hangs is not waited for again by the commands that follow at once. */
const HUNG_FOR_MS = 60_000;

const loaded = new Cache();
const sessions = new Map<string, Session>();
const revived = new WeakMap<Followed, Facts>();

/** The tool's own options and `host` count over those of the app's host. */
export function openAsHostDoes(
  inline: Options | undefined,
  host: Host,
  followed: Followed | null = followHost(inline, host) ?? null,
): Project {
  if (!followed) return openProject(inline, host);
  const facts = factsIn(followed);
  const sass = { ...facts.host.compilers?.sass, ...host.compilers?.sass };
  return openProject((facts.options ?? inline) && { ...facts.options, ...inline }, {
    ...host,
    ...facts.host,
    // The option is read from the folder of the config that has it.
    root: inline?.root ? host.root : facts.host.root,
    compilers: { ...facts.host.compilers, sass },
  });
}

/** `undefined` where no config in the folder has the preset, or the user has turned this off. */
export function followHost(inline: Options | undefined, host: Host, except?: HostName): Followed | undefined {
  const root = realPath(path.resolve(host.root, inline?.root ?? '.'));
  const configs = process.env[IN_CHILD] ? [] : hostConfigsIn(root).filter((config) => config.host !== except);
  if (configs.length === 0 || !openProject(inline, host).settings.hostConfig) return undefined;
  for (const config of configs) {
    const job: Job = { config, mode: host.production ? 'production' : 'development' };
    const followed = loaded.get(JSON.stringify(job), () => load(job));
    if (followed) return factsIn(followed).options?.hostConfig === false ? undefined : followed;
  }
  return undefined;
}

export function factsIn(followed: Followed): Facts {
  return memo(revived, followed, () => revive(followed));
}

function load(job: Job): Followed | undefined {
  const { root, file: config } = job.config;
  const file = fileFor(job, path.join(root, 'node_modules/.cache/scoped-styles'));
  sessionFor(job).end();
  const stored = readStored(file) ?? loadAfresh(job, file);
  note(stored.inputs as Input[]);
  if (stored.error)
    warnOnce(
      `${relativePath(root, config)} did not load, so its options and aliases are not followed: ${stored.error.replace(/\.$/, '')}. Mend it, or set "hostConfig: false" in scoped-styles.config.js.`,
    );
  if (!stored.value || !decode(stored.value)) return undefined;
  const followed = { job, value: stored.value };
  const facts = revive(followed, keptAnswers(file, stored));
  // A cache's name holds the rule's text, which must then stand for the config.
  const text = (): string => digest(String(stored.inputs));
  if (facts.host.modulesByName) facts.host.modulesByName.toString = text;
  revived.set(followed, facts);
  return followed;
}

function loadAfresh(job: Job, file: string): Stored {
  const known = new Inputs();
  record(known, () => ask('file', job.config.file));
  const session = sessionFor(job);
  const show = (text: string): unknown => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`);
  show(`Loading ${path.basename(job.config.file)}`);
  const stored: Stored = { inputs: known.list(), ...session.load() };
  show('');
  if (!stored.value?.includes('"$function"')) session.end();
  // What a failed config lacks, such as a package, is not among its inputs.
  if (!stored.error) store(file, stored);
  else if (stored.error === HUNG) store(file, { ...stored, until: Date.now() + HUNG_FOR_MS });
  return stored;
}

function sessionFor(job: Job): Session {
  return memo(sessions, JSON.stringify(job), () => new Session(job));
}

type Remember = (file: string, work: () => unknown) => unknown;

/** The host's rule is asked of every sheet, and would otherwise have each command load the config. */
function keptAnswers(file: string, stored: Stored): Remember {
  const answers = (stored.answers ??= {});
  let isOwed = false;
  return (sheet, work) => {
    if (sheet in answers) return answers[sheet];
    if (!isOwed) process.once('exit', () => store(file, stored));
    isOwed = true;
    return (answers[sheet] = work());
  };
}

function revive({ job, value }: Followed, remember: Remember = (_file, work) => work()): Facts {
  const { root, file } = job.config;
  return decode<Facts>(value, (keys) => {
    const call = (...args: unknown[]): unknown => {
      const answer = sessionFor(job).call({ keys, args: encode(args) });
      if (answer.value !== undefined) return decode(answer.value);
      throw new StyleError(`the function "${keys.slice(1).join('.')}" failed: ${answer.error}`, {
        root,
        file,
      });
    };
    const isRule = keys.join() === 'host,modulesByName';
    return isRule ? (sheet) => remember(String(sheet), () => call(sheet)) : call;
  });
}
