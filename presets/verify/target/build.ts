import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { StyleError } from '../../core/base/errors';
import { readOwn } from '../../core/files/write';
import { findProgram, managerOf } from '../programs';
import { NEXT_MANIFEST, readNextBuild } from './next';
import { start } from './processes';
import type { Listener } from './site';

const NAME_A_TARGET = 'name a folder of built files or an address, as in "scoped-styles verify dist"';

/**
 * Runs the app's `build` script, and gives the folder that it wrote. No host's config is read for that. A folder that
 * an earlier build left would hide every change, so a new index.html must show that it is this build's.
 */
export async function build(root: string, { say, warn }: Listener): Promise<string> {
  const place = { root, file: path.join(root, 'package.json') };
  if (!/"build"\s*:/.test(readOwn(place.file) ?? ''))
    throw new StyleError(`there is no "build" script. Add one, or ${NAME_A_TARGET}.`, place);
  const earlier = findOutputs(root);
  const named = managerOf(root) ?? 'npm';
  const manager = findProgram([named]) ? named : 'npm';
  say(`Building with "${manager} run build"`);
  const script = start(manager, ['run', 'build'], root);
  if (!(await script.ended))
    throw new StyleError(
      `"${manager} run build" failed. Mend the build, and try again.\n\n${script.output()}`,
    );

  const written = [...findOutputs(root)]
    .filter(([file, time]) => earlier.get(file) !== time)
    .map(([file]) => file);
  const foldersWith = (name: string): string[] =>
    outermost(written.filter((file) => path.basename(file) === name).map((file) => path.dirname(file)));
  const servers = foldersWith(NEXT_MANIFEST).filter((folder) => !readNextBuild(folder)?.isExport);
  const fresh = servers.length > 0 ? servers : foldersWith('index.html');
  // These two do not write a file again if it is unchanged, which leaves only their usual folders to go by.
  const usual = /\b(webpack|rspack)\b/i.test(script.output()) ? ['dist', 'build'] : [];
  const kept = usual
    .map((name) => path.join(root, name))
    .filter((each) => earlier.has(path.join(each, 'index.html')));
  const folders = fresh.length > 0 ? fresh : kept;
  const [folder] = folders;
  const names = folders.map((each) => path.relative(root, each)).join(' and ');
  if (!folder || folders.length > 1) {
    const reason = folder ? `leaves several sites: ${names}` : 'wrote no index.html in this project';
    throw new StyleError(`the "build" script ${reason}. Build the app, and ${NAME_A_TARGET}.`, place);
  }
  if (folders === kept)
    warn(
      `The build left the index.html in ${names} as it was. If it writes to another folder, name that one as the target.`,
    );
  return folder;
}

/** The files that mark a built site, each with the time of its last change. */
function findOutputs(root: string): Map<string, number> {
  const files = globSync(['**/index.html', `{*,.*,*/*,*/.*}/${NEXT_MANIFEST}`], {
    cwd: root,
    absolute: true,
    deep: 5,
    // A script may write a page into `public`, which the host then copies.
    ignore: ['**/node_modules', '.git', 'index.html', '{public,src}/*/**/index.html'],
  });
  return new Map(files.sort().map((file) => [path.resolve(file), fs.statSync(file).ctimeMs]));
}

function outermost(folders: string[]): string[] {
  return folders.filter((folder) => !folders.some((other) => folder.startsWith(other + path.sep)));
}
