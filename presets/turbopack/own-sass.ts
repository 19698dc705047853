/** Where Turbopack's own Sass goes wrong, so that core must compile the sheet. */
import { familyOf, importsBeyondAlias, type Project, sourceText } from '../core';
import { SVG_FRAGMENT } from './fragments';

export function isBeyondOwnSass(project: Project, file: string): boolean {
  return hasFragment(project, file) || losesImports(project, file);
}

/** It drops a fragment before any loader could see it. */
function hasFragment(project: Project, file: string): boolean {
  if (familyOf(file) !== 'sass') return false;
  const text = sourceText(project, file);
  return (
    SVG_FRAGMENT.test(text) &&
    text.split('\n').some((line) => SVG_FRAGMENT.test(line) && !/\bformat\(/.test(line))
  );
}

/** On Windows, it cannot find the neighbours of a file that Turbopack has resolved for it, such as Bootstrap's. */
export function losesImports(project: Project, file: string): boolean {
  const isInUse = !project.host.ownModules && !project.alters('sass');
  return (
    process.platform === 'win32' && isInUse && familyOf(file) === 'sass' && importsBeyondAlias(project, file)
  );
}
