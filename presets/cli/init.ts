import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { PREFIX, StyleError } from '../core/base/errors';
import { PACKAGE } from '../core/base/own-package';
import { foldersUp } from '../core/base/paths';
import { plan } from '../init';
import { App } from '../init/app';
import { apply } from '../init/apply';
import { refuseWhatGitCannotUndo } from '../init/apply/git';
import type { Change, Draft } from '../init/draft';
import { MANIFEST } from '../init/manifest';
import { findProgram, managerIn, managerOf } from '../verify/programs';
import { statusOf } from '../verify/target/processes';
import { paint } from './terminal';

export interface InitOptions {
  dryRun: boolean;
  install: boolean;
  force: boolean;
  /** The flags to pass on, if the pages are to be compared. */
  verify?: string[];
}

/** Gives the exit status. */
export async function init(folder: string, { dryRun, install, force, verify }: InitOptions): Promise<number> {
  const root = fs.existsSync(folder) ? fs.realpathSync(folder) : folder;
  const app = new App(root);
  const manager = managerOf(root) ?? managerIn(process.env.npm_config_user_agent) ?? 'npm';
  console.log(
    `Found ${[app.host.title, app.versionOf(app.host.package) ?? []].flat().join(' ')}, with ${manager}.`,
  );
  const draft = plan(app);
  const { changes, steps, hints } = draft;
  const listsPackages = changes.some(({ file }) => draft.nameOf(file) === MANIFEST);
  let status = 0;

  if (dryRun) for (const change of changes) process.stdout.write(`\n${diffOf(draft, change)}`);
  else if (changes.length > 0) {
    if (!force) refuseWhatGitCannotUndo(draft);
    const installs = install && listsPackages;
    if (installs && !findProgram([manager]))
      throw new StyleError(
        `this app uses ${manager}, which is not on PATH. Install it, or pass --no-install. Nothing was changed.`,
      );
    if (verify && (await runVerify(root, ['--save', ...verify])) !== 0) {
      console.error(`${PREFIX} The pages could not be recorded, so nothing was changed.`);
      return 2;
    }
    if (installs) console.log(`Installing with "${manager} install"`);
    await apply({ root, changes, manager: installs ? manager : undefined });
    if (verify) status = await runVerify(root, verify);
  }

  const isDone = !dryRun && changes.length > 0;
  const next = [
    ...(isDone && listsPackages && !install ? [`Run "${manager} install".`] : []),
    ...(status === 0
      ? []
      : [
          `${status === 1 ? 'Some pages changed' : 'The pages could not be compared'}, as shown above. The edits are in place: mend the cause and run "scoped-styles verify", or undo them with git.`,
        ]),
    ...(dryRun && changes.length > 0
      ? ['Run this without --dry-run. With --verify, it also proves that no page changed.']
      : []),
    ...(isDone && !verify ? [`Run "${manager} run build", look at the app, and commit.`] : []),
    ...hints,
    'Run "scoped-styles check" to find typos in class names, and classes that nothing uses.',
    'In a component, import \'./card.module.less\' or any other module, and write className="card".',
  ];
  if (changes.length === 0)
    console.log(`\nThere is nothing to change${verify ? ', and so nothing to compare' : ''}.`);
  printList(
    dryRun ? 'It would change' : 'Changed',
    changes.map(
      ({ file, before, after, what }) =>
        `${draft.nameOf(file)}${before === null ? ' (new)' : after === null ? ' (deleted)' : ''}: ${what.join('; ')}`,
    ),
  );
  printList('Options that the preset does not need', [...new Set(draft.dropped)]);
  printList('To do by hand', steps, 'yellow');
  printList('To try next', next);
  return status || Number(steps.length > 0);
}

function diffOf(draft: Draft, { file, before, after }: Change): string {
  const nameOf = (side: string, text: string | null): string =>
    text === null ? '/dev/null' : `${side}/${draft.nameOf(file)}`;
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(
    nameOf('a', before),
    nameOf('b', after),
    before ?? '',
    after ?? '',
    undefined,
    undefined,
    options,
  );
}

function printList(title: string, items: string[], color: 'bold' | 'yellow' = 'bold'): void {
  if (items.length === 0) return;
  console.log(`\n${paint(color, title)}`);
  for (const item of items) console.log(`  - ${item.replaceAll('\n', '\n      ')}`);
}

/** In a new process, since an install may have moved or replaced the files of this one. */
async function runVerify(root: string, flags: string[]): Promise<number> {
  const installed = foldersUp(root).map((folder) =>
    path.join(folder, 'node_modules', PACKAGE, 'dist/cli/index.js'),
  );
  const cli = [path.join(__dirname, 'index.js'), ...installed].find((file) => fs.existsSync(file)) ?? '';
  const child = spawn(process.execPath, [cli, 'verify', '--root', root, ...flags], { stdio: 'inherit' });
  return (await statusOf(child, (signal) => child.kill(signal))) ?? 2;
}
