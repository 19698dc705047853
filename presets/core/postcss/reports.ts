import path from 'node:path';
import { ask, glob } from '../files/ask';
import { note, REPORTED } from '../files/inputs';
import type { Project, Report } from '../project/project';

/** Notes what plugins or loaders say that they have read. What they do after a wait is seen in no other way. */
export function noteReports({ root, host }: Project, reports: Report[]): void {
  note([REPORTED]);
  for (const { type, file, dir, glob: pattern = '**' } of reports) {
    if (!type.endsWith('dependency')) continue;
    if (file) ask(type === 'build-dependency' ? 'package' : 'file', path.resolve(root, file));
    if (!dir) continue;
    const cwd = path.resolve(root, dir);
    // A host writes to these, so to watch them would never end.
    const outputs = (host.outputs ?? []).map((folder) => path.relative(cwd, folder));
    const ignore = ['**/node_modules', ...outputs.filter((folder) => folder && !folder.startsWith('..'))];
    for (const match of glob(pattern, { cwd, ignore })) ask('file', match);
  }
}
