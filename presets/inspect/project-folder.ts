import path from 'node:path';
import { PACKAGE } from '../core/base/own-package';
import { foldersUp, isInside } from '../core/base/paths';
import { isFile } from '../core/files/ask';
import { dependenciesOf, manifestIn } from '../core/files/packages';
import { hasConfigFile, nearestProject } from '../core/options/settings';
import { guessHost } from '../core/project/guess-host';

/**
 * The nearest project. A package that is no app and has no config is part of a project above it that has one. A file
 * below neither belongs to the one of `otherwise` that holds it, since its own folder could be a whole disk.
 */
export function projectFolderOf(file: string, otherwise: string[]): string | undefined {
  const nearest = nearestProject(path.dirname(file));
  if (hasConfigFile(nearest)) return nearest;
  if (!isFile(path.join(nearest, 'package.json'))) return otherwise.find((folder) => isInside(folder, file));
  const isApp =
    manifestIn(nearest)?.scripts ?? guessHost(nearest) ?? dependenciesOf(nearest).includes(PACKAGE);
  return isApp ? nearest : (foldersUp(nearest).find(hasConfigFile) ?? nearest);
}
