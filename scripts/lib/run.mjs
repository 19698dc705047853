import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';

export const checkout = path.resolve(import.meta.dirname, '../..');

export const readManifest = (folder) =>
  JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));

export const NO_TELEMETRY = {
  NEXT_TELEMETRY_DISABLED: '1',
  STORYBOOK_DISABLE_TELEMETRY: '1',
  DID_YOU_KNOW: 'none',
  SCARF_ANALYTICS: 'false',
};

// npm hands its scripts the checkout's .npmrc, whose setting must not reach an app's install.
delete process.env.npm_config_legacy_peer_deps;

function spawnArguments(command, args, { env, ...options } = {}) {
  // npm is a batch file on Windows, which only a shell can start.
  const shell = process.platform === 'win32' && /^np[mx]$/.test(command);
  const words = shell ? args.map((word) => `"${word}"`) : args;
  const all = { ...process.env, ...NO_TELEMETRY, ...env };
  return [command, words, { cwd: checkout, stdio: 'inherit', encoding: 'utf8', shell, env: all, ...options }];
}

const failure = (command, args, output) => new Error(`${command} ${args.join(' ')} failed.\n${output}`);

/** Runs a command to its end, and throws when it fails. */
export function run(command, args, options) {
  const { status, error, stdout, stderr } = spawnSync(...spawnArguments(command, args, options));
  if (status === 0) return stdout;
  throw failure(command, args, [error, stdout, stderr].join(''));
}

/** The same for a command that others run beside. */
export async function runBeside(command, args, options) {
  const child = spawn(...spawnArguments(command, args, options));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (data) => (output += data));
  const [status] = await once(child, 'close');
  if (status !== 0) throw failure(command, args, output);
}

/** Runs tasks in order, `lanes` at a time. After a failure it starts no more. */
export async function inLanes(lanes, tasks) {
  const waiting = [...tasks];
  const errors = [];
  const work = async () => {
    while (waiting.length > 0 && errors.length === 0)
      await waiting
        .shift()()
        .catch((error) => errors.push(error));
  };
  await Promise.all(Array.from({ length: lanes }, work));
  if (errors.length > 0) throw errors[0];
}

/** Runs a script's body, and prints a failure without a stack. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
