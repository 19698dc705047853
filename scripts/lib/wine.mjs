// Sets up Node for Windows under Wine, on Linux.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { workFolder } from './package.mjs';
import { fromDebian, onPath } from './programs.mjs';
import { run } from './run.mjs';

const HOME = path.join(workFolder, 'wine');

export const WINE = '/usr/lib/wine/wine64';
export const WINE_ENV = { WINEPREFIX: path.join(HOME, 'prefix'), WINEDEBUG: '-all' };
export const NODE_EXE = path.join(HOME, 'node/node.exe');

/** Takes the place of `node`. */
export const WINDOWS_NODE = path.join(import.meta.dirname, 'windows-node.mjs');

/** With these, npm fetches the native packages for Windows. */
export const FOR_WINDOWS = {
  npm_config_os: 'win32',
  npm_config_cpu: 'x64',
  npm_config_ignore_scripts: 'true',
};

export const windowsPath = (file) => `Z:${file.replaceAll('/', '\\')}`;

/** Wine's processes leave their parent's group, so a server that a test has started may outlive it. */
function stopWine() {
  spawnSync(path.join(path.dirname(WINE), 'wineserver64'), ['--kill'], {
    env: { ...process.env, ...WINE_ENV },
  });
}

export function setUpWine() {
  process.once('exit', stopWine);
  const ready = path.join(HOME, 'ready');
  if (!fs.existsSync(WINE)) for (const name of ['wine', 'wine64']) fromDebian(name);
  if (!fs.existsSync(WINE) || !onPath('micromamba') || !onPath('ld'))
    throw new Error(
      "These tests need Debian's wine, wine64 and binutils, and micromamba to fetch conda-forge's Node for Windows.",
    );
  if (fs.existsSync(ready)) return;
  fs.mkdirSync(HOME, { recursive: true });
  const platform = ['--platform', 'win-64', '--channel', 'conda-forge'];
  run(
    'micromamba',
    ['create', '--quiet', '--yes', '--prefix', path.dirname(NODE_EXE), ...platform, 'nodejs=22'],
    { env: { CONDA_OVERRIDE_WIN: '10' }, stdio: 'pipe' },
  );
  for (const args of [
    ['wineboot', '--init'],
    ['winecfg', '-v', 'win10'],
  ])
    run(WINE, args, { env: WINE_ENV, stdio: 'ignore' });
  // Addons that are written in Rust take random bytes from a library that Wine 8 lacks. This one forwards to an older function.
  const definition = path.join(HOME, 'random.def');
  fs.writeFileSync(
    definition,
    'LIBRARY bcryptprimitives\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n',
  );
  const library = path.join(WINE_ENV.WINEPREFIX, 'drive_c/windows/system32/bcryptprimitives.dll');
  run('ld', ['-m', 'i386pep', '--shared', '--entry', '0', '--output', library, definition]);
  fs.writeFileSync(ready, '');
}
