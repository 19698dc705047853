/** Sass's own rules for the file that an import names. Sass cannot be asked: it reads what it finds at once. */
import path from 'node:path';
import { relativePath } from '../../base/paths';
import { isFile } from '../../files/ask';
import { first } from '../../files/look-up';
import type { SheetReader } from '../../read/sheet-reader';
import { resolveFile } from '../../resolve/resolver';

const EXTENSION = /\.(sass|scss|css)$/;

/** The file at `base`, which may lack its extension and its `_`, or be a folder. Only `@import` takes `*.import.*`. */
export function findSassFile(root: string, base: string, fromImport: boolean): string | undefined {
  const [extension] = EXTENSION.exec(base) ?? [];
  const stems = extension ? [base.slice(0, -extension.length)] : [base, path.join(base, 'index')];
  const groups = extension ? [[extension]] : [['.sass', '.scss'], ['.css']];
  const names = stems.flatMap((stem) => (fromImport ? [`${stem}.import`, stem] : [stem]));
  return first(names, (name) =>
    first(groups, (extensions) => {
      const partial = path.join(path.dirname(name), `_${path.basename(name)}`);
      const files = extensions.flatMap((end) => [partial + end, name + end]).filter(isFile);
      if (files.length < 2) return files[0];
      const shown = files.map((file) => relativePath(root, file)).join(' and ');
      throw new Error(`this import is ambiguous: it may mean ${shown}. Rename one.`);
    }),
  );
}

/** What the host has found, what Sass finds in its load paths, or else what an alias or a package has. */
export function findElsewhere(
  reader: SheetReader,
  request: string,
  from: string,
  fromImport: boolean,
): string | undefined {
  const { project, loadPaths } = reader;
  const loaded =
    reader.foundByHost(request, from) ??
    first(loadPaths, (folder) => findSassFile(project.root, path.resolve(folder, request), fromImport));
  if (loaded) return loaded;
  const resolve = (spelling: string): string | undefined =>
    resolveFile(project, { request: spelling, from, kind: 'sass' });
  const file = resolve(request);
  if (!fromImport) return file;
  if (!file) return resolve(`${request}.import`) ?? resolve(`${request}/index.import`);
  const stem = file.replace(EXTENSION, '').replace(/_(?=[^\\/]*$)(?<=[\\/]_)/, '');
  return findSassFile(project.root, `${stem}.import`, false) ?? file;
}
