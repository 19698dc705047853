// Measures the preset against what it replaces. Arguments name the sections to run; docs/performance.md has the method.
import { installForTests } from '../../scripts/lib/checkout.mjs';
import { pack } from '../../scripts/lib/package.mjs';
import { inLanes, main } from '../../scripts/lib/run.mjs';
import { installTasks } from '../support/installs.mjs';
import { COUNT } from './apps.mjs';
import { builds, sass, scale } from './builds.mjs';
import { dev } from './dev.mjs';
import { measureEditor } from './editor.mjs';
import { tools } from './tools.mjs';
import { verify } from './verify.mjs';

const SECTIONS = { tools, builds, sass, scale, dev, editor: () => measureEditor(COUNT * 10), verify };

await main(async () => {
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
  if (!wanted.every((name) => name in SECTIONS))
    throw new Error(`Usage: npm run bench -- [${Object.keys(SECTIONS).join('] [')}]`);
  if (process.platform !== 'linux')
    throw new Error("The benchmark reads CPU time from Linux's /proc. Run it on Linux.");
  installForTests();
  pack();
  await inLanes(2, installTasks('bench'));
  console.log('| Work | Preset | Against | Ratio | Target |\n| --- | --- | --- | --- | --- |');
  for (const name of wanted) await SECTIONS[name]();
});
