import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { checkout, NO_TELEMETRY } from '../../scripts/lib/run.mjs';
import { expect } from './fixtures.mjs';

/** Starts `scoped-styles verify` in a folder. `result` has its status and what it printed. */
export function startVerify(cwd, args, env, cli = path.join(checkout, 'dist/cli/index.js')) {
  const { FORCE_COLOR: _color, ...inherited } = process.env;
  const options = { cwd, env: { ...inherited, ...NO_TELEMETRY, ...env } };
  const child = spawn(process.execPath, [cli, 'verify', ...args], options);
  const printed = { stdout: '', stderr: '' };
  for (const name of Object.keys(printed))
    child[name].setEncoding('utf8').on('data', (text) => (printed[name] += text));
  return { child, printed, result: once(child, 'close').then(([status]) => ({ status, ...printed })) };
}

export const verify = (...args) => startVerify(...args).result;

export async function save(cwd, ...args) {
  const result = await verify(cwd, ['--save', ...args]);
  expect(result.status, result.stderr).toBe(0);
  return result.stdout;
}

/** Gives the differences from the record. */
export async function compare(cwd, ...args) {
  const { status, stdout, stderr } = await verify(cwd, ['--json', ...args]);
  expect(status, stderr).toBe(stdout === '[]\n' ? 0 : 1);
  return JSON.parse(stdout);
}

/** Holds the page at each address to the page at another. */
export async function expectSameLook(addresses, other) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'scoped-styles-look-'));
  try {
    // Nothing may escape the comparison.
    expect(await save(folder, other, '--pages', '1')).not.toMatch(/Left out|did not load/);
    for (const address of [addresses].flat()) expect(await compare(folder, address), address).toEqual([]);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** The commands of the processes that run in a folder, as Linux's /proc has them. */
export function processesIn(folder) {
  return fs.readdirSync('/proc').flatMap((id) => {
    try {
      const isThere = /^\d+$/.test(id) && `${fs.readlinkSync(`/proc/${id}/cwd`)}/`.startsWith(`${folder}/`);
      return isThere ? [fs.readFileSync(`/proc/${id}/cmdline`, 'utf8')] : [];
    } catch {
      return [];
    }
  });
}
