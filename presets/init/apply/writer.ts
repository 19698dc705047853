/** The process that writes the edits and installs. It exits with 0 when all is done, and with 1 when all is undone. */
import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../core/base/errors';
import { foldersUp, relativePath } from '../../core/base/paths';
import { workspaceOf } from '../../core/files/packages';
import { LOCKFILES } from '../../verify/programs';
import { SIGNALS, start, type Started } from '../../verify/target/processes';
import { textOf } from '../draft';
import type { Job } from '.';

/** In CI, pnpm and Yarn refuse to change their lockfile unless they are told to. */
const FLAGS: Record<string, string[]> = { pnpm: ['--no-frozen-lockfile'] };
const ENV = { YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' };

const earlier = new Map<string, Buffer | null>();
let install: Started | undefined;

function bytesOf(file: string): Buffer | null {
  return fs.existsSync(file) ? fs.readFileSync(file) : null;
}

/** It writes in place, which keeps a file's mode and the links to it. */
function put(file: string, content: string | Buffer | null): void {
  if (content === null) fs.rmSync(file, { force: true });
  else fs.writeFileSync(file, content);
}

function undo(): never {
  install?.stop();
  let status = 1;
  for (const [file, content] of earlier)
    try {
      const now = bytesOf(file);
      if (now && content ? !now.equals(content) : now !== content) put(file, content);
    } catch {
      status = 2;
    }
  process.exit(status);
}

async function work({ root, changes, manager }: Job): Promise<void> {
  const changed = changes.find(({ file, before }) => textOf(file) !== before);
  if (changed) throw new Error(`${relativePath(root, changed.file)} changed while init ran. Run it again.`);
  const folders = foldersUp(root).slice(0, foldersUp(root).indexOf(workspaceOf(root) ?? root) + 1);
  const names = manager
    ? [...Object.keys(LOCKFILES), 'package.json', '.pnp.cjs', '.pnp.loader.mjs', '.yarnrc.yml']
    : [];
  const managed = folders.flatMap((folder) => names.map((name) => path.join(folder, name)));
  for (const file of managed) earlier.set(file, bytesOf(file));
  for (const { file, after } of changes) {
    earlier.set(file, bytesOf(file));
    put(file, after);
  }
  if (!manager) return;
  install = start(manager, ['install', ...(FLAGS[manager] ?? [])], root, ENV);
  if (!(await install.ended)) throw new Error(`"${manager} install" failed.\n\n${install.output()}\n`);
}

for (const event of ['disconnect', ...SIGNALS]) process.on(event, undo);
process.once('message', (job) => {
  work(job as Job).then(
    () => process.exit(0),
    (error: unknown) => process.send?.(messageOf(error), undo),
  );
});
