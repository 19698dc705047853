// Installs what a suite needs and runs it. The first argument names the suite; the rest go to its last runner.
import path from 'node:path';
import { installTasks, nodeBinary, NODES } from '../e2e/support/installs.mjs';
import { installForTests } from './lib/checkout.mjs';
import { findChromium } from './lib/chromium.mjs';
import { pack, tarball } from './lib/package.mjs';
import { inLanes, main, run, runBeside } from './lib/run.mjs';

const UNIT = [
  () => runBeside('npx', ['jest']),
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
  const env = { CHROMIUM_PATH: await findChromium(), SUITE: suite };
  // Jest takes one core, and the installs the other.
  await inLanes(2, [...(['quick', 'all'].includes(suite) ? UNIT : []), ...installTasks(suite)]);
  if (suite === 'compat') await inLanes(2, NODES.map(unitTestsOn));
  run('npx', ['playwright', 'test', ...rest], { env });
});
