// Installs what a suite needs and runs it. The first argument names the suite; the rest go to its last runner.
import path from 'node:path';
import { installTasks, nodeBinary, NODES } from '../e2e/support/installs.mjs';
import { installForTests } from './lib/checkout.mjs';
import { findChromium } from './lib/chromium.mjs';
import { pack, tarball } from './lib/package.mjs';
import { inLanes, main, run, runBeside } from './lib/run.mjs';
import { runUnitTestsOnWindows } from './lib/windows-checkout.mjs';
import { setUpWine } from './lib/wine.mjs';

/** In parts, so that the core which has done the installs takes some too. */
const [FIRST_PART, ...OTHER_PARTS] = [1, 2, 3, 4, 5].map(
  (part) => () => runBeside('npx', ['jest', `--shard=${part}/5`]),
);

const UNIT = [
  ...OTHER_PARTS,
  () => runBeside('npx', ['publint', '--strict', tarball], { stdio: 'pipe' }),
  () => runBeside('npx', ['attw', tarball], { stdio: 'pipe' }),
];

const unitTestsOn = (major) => () => {
  // For the commands that tests start by name.
  const PATH = path.dirname(nodeBinary(major)) + path.delimiter + process.env.PATH;
  return runBeside(nodeBinary(major), ['node_modules/jest/bin/jest.js'], { env: { PATH } });
};

await main(async () => {
  const [suite, ...rest] = process.argv.slice(2);
  installForTests();
  pack();
  if (suite === 'unit') return run('npx', ['jest', ...rest]);
  if (suite.startsWith('windows')) setUpWine();
  if (suite === 'windows-unit') return runUnitTestsOnWindows(rest);
  const env = { CHROMIUM_PATH: await findChromium(), SUITE: suite };
  const installs = installTasks(suite);
  await inLanes(2, ['quick', 'all'].includes(suite) ? [FIRST_PART, ...installs, ...UNIT] : installs);
  if (suite === 'compat') await inLanes(2, NODES.map(unitTestsOn));
  run('npx', ['playwright', 'test', ...rest], { env });
  if (suite === 'windows' && rest.length === 0) runUnitTestsOnWindows([]);
});
