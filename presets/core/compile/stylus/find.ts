import path from 'node:path';
import { SHEET } from '../../base/languages';
import { glob, isFile } from '../../files/ask';
import { manifestIn } from '../../files/packages';
import type { SheetReader } from '../../read/sheet-reader';
import { isLocal } from '../../syntax/urls';
import type { Stylus } from './types';

/** Stylus takes a folder's name for a pattern too, and so finds nothing in one such as `[id]`. */
const PATTERN = /[*?[\]{}()!]/;

/** On Windows, Stylus puts this before each path that it finds. */
const LONG_PATH = /^\/\/\?\/(?=[a-z]:)/i;

/** The files that an import loads, where `false` is an empty one. Stylus searches `folders` from the last. */
export function findImported(
  reader: SheetReader,
  { utils }: Stylus,
  request: string,
  from: string,
  folders: string[],
): (string | false)[] {
  const isCss = request.endsWith('.css');
  if (isCss && !isLocal(request)) return [];
  const name = isCss || /\.styl$/i.test(request) ? request : `${request}.styl`;
  const canAsk = !PATTERN.test(request) && !folders.some((folder) => PATTERN.test(folder));
  const own = canAsk
    ? (utils.find(name, folders, reader.file) ?? utils.lookupIndex(request, folders, reader.file))
    : undefined;
  return reader.guard(() => {
    // Stylus searches out of sight, so the same places are noted here.
    const searched = search(name, request, folders);
    for (const folder of searched.length > 0 ? [] : folders)
      manifestIn(path.resolve(folder, 'node_modules', request));
    // A package's `main` may be a script.
    const files =
      own?.filter((file) => SHEET.test(file)).map((file) => path.resolve(file.replace(LONG_PATH, ''))) ??
      searched;
    if (files.length > 1) return files.map((file) => reader.locate(file, from) ?? false);
    const file = reader.locate(request, from, 'stylus', files[0]);
    return file === undefined ? [] : [file];
  });
}

/** Stylus's own order, with folders taken as they are spelled. */
function search(name: string, request: string, folders: string[]): string[] {
  for (const pattern of [name, `${request}/index.styl`, `${request}/${path.basename(name)}`]) {
    for (const cwd of folders.toReversed()) {
      const found = PATTERN.test(request)
        ? glob(pattern, { cwd: path.resolve(cwd) })
        : [path.resolve(cwd, pattern)].filter(isFile);
      if (found.length > 0) return found;
    }
  }
  return [];
}
