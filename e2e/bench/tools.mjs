// The section for work that needs no host. Each contender runs in a process of its own.
import fs from 'node:fs';
import path from 'node:path';
import { App } from '../support/app.mjs';
import { COUNT } from './apps.mjs';
import { appFiles, largeFiles, smallComponentFiles } from './generate.mjs';
import { interleave, report } from './measure.mjs';

/** Runs each of `works`, which in-process.cjs names, in a project with these files. */
function compare(files, works) {
  const app = new App({ install: 'rivals' }, 'bench').write(files);
  fs.cpSync(path.join(import.meta.dirname, 'in-process.cjs'), app.at('work.cjs'));
  const run = (work) => async () => {
    const { status, output } = await app.run(['./work.cjs', ...work.split(' ')]);
    if (status !== 0) throw new Error(output);
    return JSON.parse(output.trim().split('\n').at(-1));
  };
  return interleave(Object.fromEntries(works.map((work) => [work, run(work)])));
}

export async function tools() {
  const usual = await compare(appFiles(COUNT, 'strings'), [
    'transformScript',
    'babel',
    'register',
    'requireHook',
  ]);
  const small = await compare(smallComponentFiles(COUNT), ['transformScript', 'babel']);
  for (const [title, { transformScript, babel }] of Object.entries({
    'one component': usual,
    '6 small ones': small,
  }))
    report(`transformScript on ${title} / Babel plugin`, transformScript.ms, babel.ms, 'ms', 1 / 30);
  report('register / css-modules-require-hook', usual.register.ms, usual.requireHook.ms, 'ms');

  const files = { ...largeFiles('usual', 1000), ...largeFiles('large', 10_000) };
  for (const [work, title] of Object.entries({
    sheet: 'rules of one sheet',
    script: 'constants of one script',
  })) {
    const [usualSize, large] = Object.values(await compare(files, [`${work} usual`, `${work} large`]));
    report(`10 times the ${title}`, large.ms, usualSize.ms, 'ms', 11);
    report(`10 times the ${title}, peak memory`, large.memory, usualSize.memory, 'MB', 11);
  }
}
