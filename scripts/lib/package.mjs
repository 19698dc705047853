import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { checkout, run, runBeside } from './run.mjs';

const digest = (text) => createHash('sha256').update(text).digest('hex').slice(0, 12);

/** Outside the checkout, so that nothing resolves through its node_modules by accident. */
export const workFolder =
  process.env.SCOPED_STYLES_WORK ??
  path.join(fs.realpathSync(os.tmpdir()), `scoped-styles-${digest(checkout)}`);

export const tarball = path.join(workFolder, 'scoped-style-presets.tgz');

export function pack() {
  fs.mkdirSync(workFolder, { recursive: true });
  // `prepare` builds.
  const output = run('npm', ['pack', '--silent', '--pack-destination', workFolder], { stdio: 'pipe' });
  fs.renameSync(path.join(workFolder, output.trim().split('\n').at(-1)), tarball);
  return tarball;
}

/** Installs a folder's dependencies and the packed package. While no dependency changes, it only unpacks that again. */
export async function install(folder, extras = [], env = {}) {
  const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '');
  const stampFile = path.join(folder, 'node_modules/.scoped-styles-stamp');
  const stamp = digest(
    [
      path.join(folder, 'package.json'),
      path.join(folder, 'package-lock.json'),
      path.join(checkout, 'package.json'),
    ].map(read) + extras,
  );
  const installed = path.join(folder, 'node_modules/scoped-style-presets');
  if (read(stampFile) !== stamp || !fs.existsSync(installed)) {
    console.log(`Installing in ${folder}`);
    await runBeside(
      'npm',
      ['install', '--no-save', '--no-audit', '--no-fund', '--prefer-offline', tarball, ...extras],
      {
        cwd: folder,
        env,
        stdio: 'pipe',
      },
    );
    fs.writeFileSync(stampFile, stamp);
  }
  for (const part of ['dist', 'static'])
    fs.rmSync(path.join(installed, part), { recursive: true, force: true });
  // Git's tar for Windows takes the `C:` of a path for a host, so the archive comes through its input.
  run('tar', ['-xzf', '-', '--strip-components=1'], {
    cwd: installed,
    input: fs.readFileSync(tarball),
    stdio: 'pipe',
  });
  fs.chmodSync(path.join(installed, 'dist/cli/index.js'), 0o755);
}

/** Copies a sample without what installing and building leave in it. */
export function copySample(name, folder) {
  const source = path.join(checkout, 'apps', name);
  const filter = (file) =>
    !/(^|[\\/])(node_modules|\.next|\.swc|\.umi[\w-]*|build|dist|next-env\.d\.ts)$/.test(
      path.relative(source, file),
    );
  fs.cpSync(source, folder, { recursive: true, filter });
}
