import { isInstalled } from '../../core/base/paths';
import { type ClassIndex, isGlobal } from '../class-index';
import type { Found } from './finding';

/** Classes of modules and scopes that nothing names, mapped or not. */
export function find(index: ClassIndex): Found[] {
  const imported = index
    .ownScripts()
    .flatMap(({ imports }) => imports.flatMap((each) => index.sheetOf(each) ?? []));
  return [...new Set(imported)]
    .flatMap(({ definitions }) => definitions)
    .flatMap((definition): Found[] => {
      const { name, kind } = definition;
      if (isGlobal(definition) || index.isUsed(definition)) return [];
      if (index.classes.get(name)?.references.some(({ target }) => !target)) return [];
      const [place] = definition.places();
      if (!place || isInstalled(index.project.root, place.file)) return [];
      const advice =
        kind === 'scoped' ? ' If a library renders it, keep it global, as `scoped-styles adopt` does.' : '';
      return [{ ...place, message: `no script uses the class "${name}".${advice}` }];
    });
}
