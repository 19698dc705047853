// Measures the preset against what it replaces. Arguments name the sections or rows to run; docs/performance.md has the method.
import { spawnSync } from 'node:child_process';
import { installForTests } from '../../scripts/lib/checkout.mjs';
import { pack } from '../../scripts/lib/package.mjs';
import { inLanes, main } from '../../scripts/lib/run.mjs';
import { installTasks } from '../support/installs.mjs';
import { COUNT } from './apps.mjs';
import { builds, singleRows } from './builds.mjs';
import { checks } from './checks.mjs';
import { dev } from './dev.mjs';
import { measureEditor } from './editor.mjs';
import { sass } from './sass.mjs';
import { scale } from './scale.mjs';
import { tools } from './tools.mjs';
import { verify } from './verify.mjs';

const SECTIONS = { tools, builds, sass, scale, dev, checks, editor: () => measureEditor(COUNT * 10), verify };
const WORKS = { ...SECTIONS, ...singleRows };

await main(async () => {
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
  if (!wanted.every((name) => name in WORKS))
    throw new Error(`Usage: npm run bench -- [${Object.keys(WORKS).join('] [')}]`);
  if (process.platform !== 'linux')
    throw new Error("The benchmark reads CPU time from Linux's /proc. Run it on Linux.");
  if (wanted.some((name) => /^(builds|vite:)/.test(name)) && spawnSync('valgrind', ['--version']).error)
    throw new Error("The benchmark counts Vite's instructions with valgrind. Install it.");
  installForTests();
  pack();
  await inLanes(2, installTasks('bench'));
  console.log('| Work | Preset | Against | Ratio | Target |\n| --- | --- | --- | --- | --- |');
  for (const name of wanted) await WORKS[name]();
});
