import { type OwnModule, PACKAGE } from '../base/own-package';
import type { SheetUse } from './sheet-uses';
import type { Script } from './tree/script';

export const SCOPE_QUERY = 'folder-scope';

export interface Link {
  /** What to import. `false` drops the import. */
  request: string | false;
  /** Finds the sheet's classes, when the host's module exports more than those and cannot say which. */
  findClasses?(): string[] | undefined;
  /** The key under which the host's module exports such a class, where that may not be its name. */
  keyOf?(name: string): string;
  /** Set when the host's module has no `default` under `require`. */
  lacksDefault?: boolean;
  /** Names to write into the script, in place of the import's bindings. */
  inline?: { names: Record<string, string>; classes: Record<string, string> };
}

/** How a host serves sheets to scripts. */
export interface Linker {
  link(use: SheetUse, script: Script): Link;
  own(module: OwnModule, script: Script): string;
  /** Set when a type checker reads the result. */
  typed?: boolean;
  /** Set when a coverage tool reads the result. */
  hidesHelpers?: boolean;
  /** Set when scripts run with no `require`, so that one of a sheet must become an import. */
  lacksRequire?: boolean;
  /** Set when the host redirects other imports than those of sheets itself. */
  redirectsScripts?: boolean;
  /** Matches the requests of those sheets that must be linked in a dependency's script too. */
  dependencySheets?: RegExp;
}

/** Marks each import with a query that a rule can match. */
export const queryLinker: Linker = {
  link({ request, role, byName, site }, { project }) {
    const query = `?${project.settings.moduleQuery}`;
    if (role === 'scoped') return { request: `${request}?${SCOPE_QUERY}` };
    return {
      request: role === 'module' && (!byName || site.request.includes(query)) ? request + query : request,
    };
  },
  own: (module) => `${PACKAGE}/${module}`,
};
