import path from 'node:path';
import { PACKAGE } from '../core/base/own-package';
import { foldersUp } from '../core/base/paths';
import { dependenciesOf, manifestIn } from '../core/files/packages';
import { hasConfigFile, nearestProject } from '../core/options/settings';
import { guessHost } from '../core/project/guess-host';

/** The nearest project. A package that is no app and has no config is part of a project above it that has one. */
export function projectFolderOf(file: string): string {
  const nearest = nearestProject(path.dirname(file));
  if (hasConfigFile(nearest)) return nearest;
  const isApp =
    manifestIn(nearest)?.scripts ?? guessHost(nearest) ?? dependenciesOf(nearest).includes(PACKAGE);
  return isApp ? nearest : (foldersUp(nearest).find(hasConfigFile) ?? nearest);
}
