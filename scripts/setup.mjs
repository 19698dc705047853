// Installs what the tests, lint and an editor need.
import { installForTests } from './lib/checkout.mjs';
import { main } from './lib/run.mjs';

await main(installForTests);
