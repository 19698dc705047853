// Serves the Next sample with the package as it is in this checkout. Arguments go to `next dev`.
import path from 'node:path';
import { installForBuild } from './lib/checkout.mjs';
import { install, pack } from './lib/package.mjs';
import { checkout, main, run } from './lib/run.mjs';

await main(async () => {
  const sample = path.join(checkout, 'apps/next');
  installForBuild();
  pack();
  await install(sample);
  // Next would take the checkout, which has a lockfile too, for the sample's workspace, and warn of that.
  const env = { NEXT_PRIVATE_OUTPUT_TRACE_ROOT: sample };
  run('npm', ['run', 'dev', '--', ...process.argv.slice(2)], { cwd: sample, env });
});
