// Installs what the tests need and runs them. `e2e` or `compat` runs only those, and passes the rest to Playwright.
import { prepareInstalls } from '../e2e/support/installs.mjs';
import { installForTests } from './lib/checkout.mjs';
import { findChromium } from './lib/chromium.mjs';
import { pack } from './lib/package.mjs';
import { main, run } from './lib/run.mjs';

await main(async () => {
  const [only, ...rest] = process.argv.slice(2);
  installForTests();
  const tarball = pack();
  if (!only) {
    run('npx', ['publint', '--strict', tarball]);
    run('npx', ['attw', '--quiet', tarball]);
    run('npx', ['jest']);
  }
  const isCompat = only === 'compat';
  const env = { CHROMIUM_PATH: await findChromium(), ...(isCompat && { COMPAT: '1' }) };
  prepareInstalls(only);
  run('npx', ['playwright', 'test', ...rest], { env });
});
