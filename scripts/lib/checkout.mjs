// Installs what the checkout itself needs.
import fs from 'node:fs';
import path from 'node:path';
import { checkout, readManifest, run } from './run.mjs';

const DEV = path.join(checkout, 'dev');
const INSTALLED = 'node_modules/.package-lock.json';

/** Installs a folder's dependencies, unless they are newer than its lockfile and than each of `others`. */
function installLocked(cwd, ...others) {
  const time = (file) => fs.statSync(path.resolve(cwd, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (['package-lock.json', ...others].some((file) => time(INSTALLED) < time(file)))
    run('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd });
}

export function installForBuild() {
  installLocked(checkout);
}

/** Also installs dev/, and links its packages and their commands into the checkout, where all code looks for them. */
export function installForTests() {
  installForBuild();
  // `npm install` in the checkout removes the links, and with them parts of the packages behind them.
  installLocked(DEV, path.join(checkout, INSTALLED));
  const own = (name) => path.join(checkout, 'node_modules', name);
  const theirs = (name) => path.join(DEV, 'node_modules', name);
  const isMissing = (name) => !fs.lstatSync(own(name), { throwIfNoEntry: false });
  for (const name of Object.keys(readManifest(DEV).devDependencies).filter(isMissing)) {
    fs.mkdirSync(path.dirname(own(name)), { recursive: true });
    fs.symlinkSync(theirs(name), own(name), 'junction');
    const { bin = {} } = readManifest(theirs(name));
    const commands = typeof bin === 'string' ? [path.basename(name)] : Object.keys(bin);
    // On Windows a command is three files.
    for (const file of commands.flatMap((command) =>
      ['', '.cmd', '.ps1'].map((end) => `.bin/${command}${end}`),
    )) {
      if (isMissing(file) && fs.existsSync(theirs(file))) fs.cpSync(theirs(file), own(file));
    }
  }
}
