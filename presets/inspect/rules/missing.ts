import { relativePath } from '../../core/base/paths';
import { exportKeys } from '../../core/modules/export-keys';
import type { Project } from '../../core/project/project';
import type { ClassIndex } from '../class-index';
import { respell } from '../editing/fixes';
import type { SheetEntry, Use } from '../entries';
import { emptyRules } from '../sheets/empty-rules';
import { isPattern } from '../words';
import type { Found } from './finding';
import { nearest } from './spelling';

/** Lookups of what a module does not export. */
export function find(index: ClassIndex, scripts = index.ownScripts()): Found[] {
  return scripts.flatMap(({ imports }) =>
    imports.flatMap((imported) => {
      const sheet = index.sheetOf(imported);
      if (!sheet) return [];
      const missing = imported.lookups.filter(({ word }) => !isPattern(word) && !sheet.keys.has(word));
      return missing.map((use) => ({ ...use.place, ...explain(index.project, sheet, use) }));
    }),
  );
}

function explain(
  project: Project,
  sheet: SheetEntry,
  use: Use,
): Pick<Found, 'message' | 'suggestion' | 'fixes'> {
  const { word } = use;
  const name = relativePath(project.root, sheet.file);
  if (hasEmptyRule(project, sheet, word))
    return {
      message: `the rule for "${word}" in ${name} is empty, so the compiler leaves the class out. Give it a declaration, or remove this lookup.`,
    };
  const suggestion = nearest(word, sheet.keys.keys(), 2);
  return {
    message: `${name} has no "${word}".${suggestion ? ` Did you mean "${suggestion}"?` : ''}`,
    suggestion,
    fixes: (text) => respell(text, use, suggestion),
  };
}

function hasEmptyRule(project: Project, { file, definitions }: SheetEntry, key: string): boolean {
  const written = project.cache.get(`empty rules ${file}`, () => emptyRules(project, file));
  const classes = written.filter((token) => token.startsWith('.')).map((token) => token.slice(1));
  const parents = [...classes, ...definitions.map(({ name }) => name)];
  const built = written
    .filter((token) => token.startsWith('&'))
    .flatMap((token) => parents.map((parent) => parent + token.slice(1)));
  return exportKeys([...classes, ...built], project.modulesFor(file).exportLocalsConvention).some(
    ([each]) => each === key,
  );
}
