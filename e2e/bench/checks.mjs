// Times `check`, the language server's first findings and the lint rules in a large project, against an earlier release.
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { workFolder } from '../../scripts/lib/package.mjs';
import { checkout, run } from '../../scripts/lib/run.mjs';
import { Editor } from '../../test/editor.cjs';
import { App } from '../support/app.mjs';
import { COUNT } from './apps.mjs';
import { appFiles, folderOf } from './generate.mjs';
import { interleave, report } from './measure.mjs';

const RELEASE = 'ac79a64';
const EDITED = `${folderOf(1)}/C1.jsx`;
const JSX = "{ files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }";

const cliIn = (folder) => path.join(folder, 'dist/cli/index.js');

function installRelease() {
  const folder = path.join(workFolder, `release-${RELEASE}`);
  if (fs.existsSync(cliIn(folder))) return folder;
  fs.rmSync(folder, { recursive: true, force: true });
  run('git', ['clone', '--quiet', '--no-checkout', checkout, folder]);
  run('git', ['checkout', '--quiet', RELEASE], { cwd: folder });
  run('npm', ['ci', '--no-audit', '--no-fund'], { cwd: folder, stdio: 'pipe' });
  return folder;
}

async function projectOf(files) {
  const app = new App({}, 'checks', fs.mkdtempSync(path.join(workFolder, 'checks-'))).write(files);
  // A file that has only just changed is read again on each look.
  await delay(2500);
  return app;
}

/** Wall seconds. Unless it `isWarm`, the work finds no cache. */
const timed = (app, work, isWarm) => async () => {
  if (!isWarm) app.write({ node_modules: null });
  const start = performance.now();
  await work();
  return { time: (performance.now() - start) / 1000 };
};

const command =
  (app, file, ...args) =>
  async () => {
    const [status] = await once(
      app.spawn([path.relative(app.folder, file).replace(/^(?!\.)/, './'), ...args]),
      'close',
    );
    if (status !== 0) throw new Error(app.log.slice(-2000));
  };

async function firstFindings(app, cli) {
  const editor = new Editor(app.folder, { cli, patience: 600_000 });
  await editor.type(EDITED, `${app.read(EDITED)}\nconst New = () => <p className="roto" />;`);
  await editor.findings(EDITED, 'typo');
  await editor.stop();
}

const templateFiles = (count) => ({
  'scoped-styles.config.json': '{ "scope": true }',
  'scoped-styles.globals.json': '{ "version": 1, "classes": {} }',
  ...Object.fromEntries(
    Array.from({ length: count }, (_item, n) => [
      [`src/c${n}/a.css`, `.card-${n}-body { top: 0 }`],
      [`src/c${n}/A.jsx`, "import './a.css'; export default ({ n }) => <p className={`card-${n}-body`} />;"],
    ]).flat(),
  ),
});

export async function checks() {
  const [ours, theirs] = [checkout, installRelease()].map(cliIn);
  const app = await projectOf({
    ...appFiles(COUNT * 10, 'strings'),
    'own.config.mjs': `export default [${JSX}];`,
    'one.config.mjs': `export default [${JSX}, { rules: { 'no-debugger': 'error' } }];`,
    'ours.config.mjs': `import { configs } from ${JSON.stringify(path.join(checkout, 'dist/eslint/index.js'))};
      export default [${JSX}, configs.recommended];`,
  });
  const row = async (title, contenders, target) => {
    const [first, second] = Object.values(await interleave(contenders));
    report(title, first.time, second.time, 's', target);
  };
  const check = (cli, where = app) => command(where, cli, 'check');
  const release = timed(app, check(theirs), true);
  await row(`check, cold / ${RELEASE}`, { ours: timed(app, check(ours)), release }, 1 / 2);
  const edit = () => app.write({ [EDITED]: ['Shelf', 'Shelf!'] });
  await row(
    `check after one edit / ${RELEASE}`,
    { ours: () => (edit(), timed(app, check(ours), true)()), release },
    1 / 5,
  );
  const [now, before] = [ours, theirs].map((cli) => timed(app, () => firstFindings(app, cli)));
  await row(`language server's first findings, cold / ${RELEASE}`, { now, before }, 1 / 3);
  const eslint = path.join(checkout, 'node_modules/eslint/bin/eslint.js');
  const [rules, alone, one] = ['ours', 'own', 'one'].map((name) =>
    timed(app, command(app, eslint, '-c', `${name}.config.mjs`, 'src')),
  );
  const linted = await interleave({ rules, alone, one });
  report('ESLint with the rules, cold / with no rule', linted.rules.time, linted.alone.time, 's', 2);
  report('the same / with only no-debugger', linted.rules.time, linted.one.time, 's', 2);

  const apps = [await projectOf(templateFiles(COUNT * 2)), await projectOf(templateFiles(COUNT / 5))];
  const [large, small] = apps.map((each) => timed(each, check(ours, each)));
  await row('check, 10 times the folders with a class template', { large, small }, 11);
  for (const { folder } of [app, ...apps]) fs.rmSync(folder, { recursive: true });
}
