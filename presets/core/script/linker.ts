import type { SheetExports } from '../../runtime/sheet';
import { type OwnModule, PACKAGE } from '../base/own-package';
import type { Steps } from '../base/steps';
import { planSheet } from '../plan/plan';
import type { Importer, SheetUse } from './sheet-uses';

export const SCOPE_QUERY = 'folder-scope';

/** A module's names, known while the script is rewritten. */
export interface Constants {
  /** What the module exports. */
  exports: SheetExports;
  /** What to import for its CSS alone. */
  requests: string[];
  /** An export that each use of a name must mention, where the bundler leaves out the CSS of a module that no kept code uses. */
  anchor?: string;
  /** Set when a bare import must bring the CSS even so. */
  hasGlobalRules?: boolean;
}

export interface Link {
  /** What to import. `false` drops the import. */
  request: string | false;
  /** Finds the sheet's classes, when the host's module exports more than those and cannot say which. */
  findClasses?(): Steps<string[] | undefined>;
  /** Set in production, for a module that the host names: finds every class of it. `undefined` where that is in doubt. */
  findAllClasses?(): Steps<string[] | undefined>;
  /** What to import for those lookups, where that is not `request`. */
  classesRequest?: string;
  /** The key under which the host's module exports such a class, where that may not be its name. */
  keyOf?(name: string): string;
  /** Code for the table that class strings map by, given the variable that holds the module. Left out, the runtime finds it. */
  tableOf?(name: string): string;
  /** Set when the host's module has no `default` under `require`. */
  lacksDefault?: boolean;
  /** Names to write into the script, in place of the import's bindings. */
  inline?: { names: Record<string, string>; classes: Record<string, string> };
  /** Set in production, where a script may follow its sheet's names. `undefined` where they cannot be known yet. */
  findConstants?(): Steps<Constants | undefined>;
}

/** How a host serves sheets to scripts. */
export interface Linker {
  link(use: SheetUse, script: Importer): Link;
  own(module: OwnModule, script: Importer): string;
  /** The request for the table of the scope that this sheet is in. Without one, each script that needs it gets a copy. */
  scopeTable?(sheet: string, script: Importer): string | undefined;
  /** Set when `link` only answers, so that it can be asked whether a script need be parsed at all. */
  skipsIdle?: boolean;
  /** Set when a type checker reads the result. */
  typed?: boolean;
  /** Set when a coverage tool reads the result. */
  hidesHelpers?: boolean;
  /** Set when scripts run with no `require`, so that one of a sheet must become an import. */
  lacksRequire?: boolean;
  /** Set when the host leaves out a module's CSS unless a script uses its export. */
  dropsUnused?: boolean;
  /** Set when the host redirects other imports than those of sheets itself. */
  redirectsScripts?: boolean;
  /** Matches the requests of those sheets that must be linked in a dependency's script too. */
  dependencySheets?: RegExp;
}

/** Marks each import with a query that a rule can match. */
export const queryLinker: Linker = {
  link({ request, role, asked, site }, { project }) {
    const query = `?${project.settings.moduleQuery}`;
    if (role === 'scoped') return { request: `${request}?${SCOPE_QUERY}` };
    const needsQuery =
      role === 'module' && (site.request.includes(query) || !planSheet(project, asked).isModuleByName);
    return { request: needsQuery ? request + query : request };
  },
  own: (module) => `${PACKAGE}/${module}`,
};
