// Runs the unit tests with Node for Windows, in a copy of the checkout that has the native packages for Windows.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { workFolder } from './package.mjs';
import { checkout, readManifest, run } from './run.mjs';
import { FOR_WINDOWS, WINDOWS_NODE } from './wine.mjs';

const OUTER = path.join(workFolder, 'windows-unit');
const COPY = path.join(OUTER, 'checkout');

/** The first two need links in a process of their own, and the others have shell scripts or need Git. */
const LEFT_OUT = ['warm\\.test', 'layers\\.test', 'chromium\\.test', 'cli.init\\.test'];

export function runUnitTestsOnWindows(args) {
  const sources = run('git', ['ls-files', '--cached', '--others', '--exclude-standard'], { stdio: 'pipe' })
    .trim()
    .split('\n');
  fs.mkdirSync(COPY, { recursive: true });
  for (const name of fs.readdirSync(COPY).filter((each) => each !== 'node_modules'))
    fs.rmSync(path.join(COPY, name), { recursive: true });
  for (const file of [...sources, 'dist'].filter((each) => fs.existsSync(path.join(checkout, each))))
    fs.cpSync(path.join(checkout, file), path.join(COPY, file), { recursive: true });

  // Under Wine, Node takes a link for a folder, and looks for a package's own dependencies above that. So dev/ is installed above the copy.
  installLocked(path.join(checkout, 'dev'), OUTER);
  installLocked(checkout, COPY);
  const links = Object.keys(readManifest(OUTER).devDependencies).map((name) => [
    name,
    path.join(OUTER, 'node_modules', name),
  ]);
  for (const [name, target] of links) {
    const link = path.join(COPY, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    if (!fs.existsSync(link)) fs.symlinkSync(target, link);
  }
  report(runJest(args));
}

function runJest(args) {
  const results = path.join(COPY, 'results.json');
  const jest = [
    path.join(OUTER, 'node_modules/jest/bin/jest.js'),
    '--maxWorkers=2',
    '--json',
    '--outputFile',
    results,
  ];
  // The results say whether it has failed.
  spawnSync(WINDOWS_NODE, [...jest, ...args, '--testPathIgnorePatterns', ...LEFT_OUT], {
    cwd: COPY,
    stdio: 'ignore',
  });
  return JSON.parse(fs.readFileSync(results, 'utf8'));
}

/** Wine cannot make a link, so a test that stops there shows nothing. */
function report({ numPassedTests, testResults }) {
  const failures = testResults.flatMap(({ name, status, message, assertionResults }) => {
    const failed = assertionResults.filter((each) => each.status === 'failed');
    if (status === 'failed' && failed.length === 0) return [`${name}\n${message}`];
    return failed.map(
      ({ fullName, failureMessages }) => `${name}: ${fullName}\n${failureMessages.join('\n')}`,
    );
  });
  const real = failures.filter((text) => !/ENOTSUP.*symlink/.test(text));
  console.log(
    `On Windows, ${numPassedTests} unit tests passed, ${real.length} failed, and ${failures.length - real.length} need a link.`,
  );
  if (real.length > 0 || numPassedTests === 0) throw new Error(real.join('\n\n'));
}

function installLocked(from, cwd) {
  const stamp = path.join(cwd, 'node_modules/.scoped-styles-lock');
  const lock = fs.readFileSync(path.join(from, 'package-lock.json'), 'utf8');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === lock) return;
  for (const file of ['package.json', 'package-lock.json'])
    fs.cpSync(path.join(from, file), path.join(cwd, file));
  run('npm', ['ci', '--legacy-peer-deps', '--no-audit', '--no-fund'], {
    cwd,
    env: FOR_WINDOWS,
    stdio: 'pipe',
  });
  fs.writeFileSync(stamp, lock);
}
