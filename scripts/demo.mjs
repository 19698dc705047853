// Serves the Next sample with the package as it is in this checkout. Arguments go to `next dev`.
import path from 'node:path';
import { install, pack } from './lib/package.mjs';
import { checkout, installOwn, main, run } from './lib/run.mjs';

await main(() => {
  const sample = path.join(checkout, 'apps/next');
  installOwn();
  pack();
  install(sample);
  run('npm', ['run', 'dev', '--', ...process.argv.slice(2)], { cwd: sample });
});
