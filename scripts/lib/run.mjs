import { spawnSync } from 'node:child_process';
import path from 'node:path';

export const checkout = path.resolve(import.meta.dirname, '../..');

export const NO_TELEMETRY = { NEXT_TELEMETRY_DISABLED: '1', DID_YOU_KNOW: 'none', SCARF_ANALYTICS: 'false' };

/** Runs a command to its end, and throws when it fails. */
export function run(command, args, { env, ...options } = {}) {
  // npm is a batch file on Windows, which only a shell can start.
  const shell = process.platform === 'win32' && /^np[mx]$/.test(command);
  const words = shell ? args.map((word) => `"${word}"`) : args;
  const result = spawnSync(command, words, {
    cwd: checkout,
    stdio: 'inherit',
    encoding: 'utf8',
    shell,
    // npm hands its scripts the checkout's .npmrc, whose setting must not reach an app's install.
    env: { ...process.env, npm_config_legacy_peer_deps: undefined, ...NO_TELEMETRY, ...env },
    ...options,
  });
  if (result.status === 0) return result.stdout;
  throw new Error(
    `${command} ${args.join(' ')} failed.\n${result.error ?? ''}${result.stdout ?? ''}${result.stderr ?? ''}`,
  );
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
