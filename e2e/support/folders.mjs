// For tests that make an install of their own.
import fs from 'node:fs';
import path from 'node:path';
import { workFolder } from '../../scripts/lib/package.mjs';
import { checkout, run } from '../../scripts/lib/run.mjs';
import { test as base } from './fixtures.mjs';

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async folder({}, use) {
    const folder = fs.mkdtempSync(path.join(workFolder, 'install-'));
    await use(folder);
    fs.rmSync(folder, { recursive: true, force: true });
  },
});

const PNPM = path.join(checkout, 'node_modules/pnpm/bin/pnpm.cjs');

/** Runs a command, and gives its output. */
export function quietly(cwd, command, ...args) {
  if (command === 'pnpm') return quietly(cwd, 'node', PNPM, ...args);
  return run(command, args, { cwd, stdio: 'pipe' });
}

/** A Git repository in `folder` with the checkout's files as they are now, and nothing installed. */
export function copyCheckout(folder) {
  const clone = path.join(folder, 'clone');
  const files = quietly(
    checkout,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ).split('\0');
  for (const file of files.filter((name) => name && fs.existsSync(path.join(checkout, name)))) {
    fs.cpSync(path.join(checkout, file), path.join(clone, file), { preserveTimestamps: true });
  }
  commitAll(clone);
  return clone;
}

/** Commits a folder's files, to a new repository if it has none. */
export function commitAll(folder) {
  const git = (...args) =>
    quietly(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args);
  git('init');
  git('add', '.');
  git('commit', '--message=Files');
}
