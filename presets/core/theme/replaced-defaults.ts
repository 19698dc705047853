import { packageNameOf } from '../files/packages';
import { warnOnce } from '../project/log';
import type { SheetReader } from '../read/sheet-reader';

/** A token may share its name with a package's variable by chance, and then changes that package unasked. */
export function warnOfReplaced(reader: SheetReader, file: string, variable: string): void {
  const { project } = reader;
  if (project.settings.warnings?.tokens === false || !reader.isForeign(file)) return;
  warnOnce(
    `a token replaces the default of ${variable} in ${packageNameOf(file)}. If that is not meant, rename the token; if it is, set "warnings.tokens" to false.`,
    project,
  );
}
